// Chooses among the orders of a join, by estimating how many rows each would visit and index.
import { hasBuckets } from "./bucket-index.js";
import { builtOn, type Columns } from "./columns.js";
import { type Join, type Route, routesOf } from "./join.js";
import { Rows } from "./rows.js";
import { type Sample, sampleRows } from "./sample.js";
import type { Store } from "./store.js";

/** What has been learnt about one join during a run. */
interface JoinHistory {
  choice: number;
  rounds: number;
  rowsSinceChoice: number;
}

/** A relation that is still changing, and so knows best what it holds. */
export interface Changing {
  readonly count: number;
  sample(): Sample;
  /** Whether the values in `wanted` can be found by `key` without building anything. */
  isIndexedBy(key: Columns, wanted: Columns): boolean;
}

/** Of a slice only the delta is read, and its seeds are the best guide to what that holds. */
type Source = Rows | Changing | { readonly seeds?: Rows | undefined; readonly rows: Rows };

// Costs are relative to visiting one row.
const LOOKUP_COST = 2;
/** For each row and each column of the key. */
const INDEXING_COST = 3;
const SORTING_COST = 20;
/** For each result of an order that is not grouped. */
const LISTING_COST = 3;

/** Estimating would cost more than a join, or a round of one, over fewer rows than this. */
const ROWS_WORTH_A_CHOICE = 1024;

/** Picks the order with the least estimated work for the rows as they are now. */
export function cheapestOrder(
  store: Store,
  join: Join,
  sources: readonly Source[],
  deltaCount = 0,
): number {
  if (isTooSmallToMatter(join, sources, deltaCount)) return (store.lastOrder = 0);
  let history = store.notes.get(join) as JoinHistory | undefined;
  if (!history) {
    history = { choice: 0, rounds: 0, rowsSinceChoice: 0 };
    store.notes.set(join, history);
  }
  history.rounds++;
  history.rowsSinceChoice += deltaCount;
  const roundsDoubled = (history.rounds & (history.rounds - 1)) === 0;
  if (roundsDoubled || history.rowsSinceChoice >= ROWS_WORTH_A_CHOICE) {
    // An index serves later rounds too, so the longer a recursion has run the less it weighs.
    const buildWeight = 1 / Math.sqrt(history.rounds);
    const costs = routesOf(join).map((route, order) => {
      const resultCost = join.groups?.[order]!.length === 0 ? LISTING_COST : 0;
      return costOf(route, sources, deltaCount, buildWeight, resultCost);
    });
    history.choice = Math.max(costs.indexOf(Math.min(...costs)), 0);
    history.rowsSinceChoice = 0;
  }
  return (store.lastOrder = history.choice);
}

/** Two clauses have the same matches in either order. With more, any order may try all combinations. */
function isTooSmallToMatter(
  { ranges }: Join,
  sources: readonly Source[],
  deltaCount: number,
): boolean {
  const onlyAdds = sources.length <= 2 && !ranges;
  let work = 1;
  for (const source of sources) {
    const count = "count" in source ? source.count : deltaCount;
    work = onlyAdds ? work + count : work * Math.max(count, 1);
  }
  return work < ROWS_WORTH_A_CHOICE;
}

function costOf(
  route: Route,
  sources: readonly Source[],
  deltaCount: number,
  buildWeight: number,
  resultCost: number,
): number {
  /** How many distinct values each bound variable may have. */
  const spread = [1];
  let bindings = 1;
  let cost = 0;
  for (const visit of route) {
    cost += bindings * LOOKUP_COST;
    if (typeof visit === "number") {
      spread[visit] = bindings;
      continue;
    }
    const { key, open, uses, isDelta, groupedBy } = visit;
    const source = sources[visit.clause]!;
    const sample = sampleOf(source);
    const count = isDelta ? deltaCount : (source as Rows | Changing).count;

    let matches = count;
    if (key.length > 0) {
      let keysAsked = 1;
      for (let i = 0; i < key.length; i++) keysAsked *= spread[uses[i]!.variable]!;
      matches /= Math.max(sample.distinct(key), keysAsked);
    }
    const indexed = groupedBy ?? key;
    if (indexed.length > 0 && !isDelta && !isIndexed(source, indexed, open))
      cost += count * INDEXING_COST * indexed.length * buildWeight;
    if (visit.isRange) {
      // Nothing is known of a range, but that it leaves out most rows.
      matches = Math.min(matches, Math.sqrt(matches));
      cost += count * SORTING_COST * buildWeight;
    }
    bindings *= open.length === 0 ? Math.min(matches, 1) : matches;
    cost += bindings;
    for (const { column, variable } of uses) {
      const most = Math.min(sample.distinct(column), Math.max(bindings, 1));
      spread[variable] = Math.min(spread[variable] ?? Infinity, most);
    }
  }
  return cost + bindings * resultCost;
}

function sampleOf(source: Source): Sample {
  if (source instanceof Rows) return sampleRows(source);
  if ("sample" in source) return source.sample();
  return sampleRows(source.seeds ?? new Rows(source.rows.store, "", source.rows.arity));
}

function isIndexed(source: Source, key: Columns, wanted: Columns): boolean {
  if (!(source instanceof Rows)) return "sample" in source && source.isIndexedBy(key, wanted);
  return (
    Boolean(builtOn(source.indexes, key) ?? builtOn(source.sets, [...key, ...wanted])) ||
    hasBuckets(source, key)
  );
}
