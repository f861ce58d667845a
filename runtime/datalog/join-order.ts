import { builtOn, type Columns } from "./columns.js";
import { Rows } from "./rows.js";
import { type Sample, sampleRows } from "./sample.js";
import type { Store } from "./store.js";

/** A rule's positive clauses, and the orders that its function has loops for. */
export interface Join {
  /** Each column's variable, or "_" for one that is ignored, or "=" for a known value. */
  readonly clauses: readonly (readonly string[])[];
  /** Clause numbers, with the name of a computed variable at the point where it is known. */
  readonly orders: readonly (readonly (number | string)[])[];
  /** For each order, the clauses of which it reads only a range. */
  readonly ranges?: readonly (readonly number[])[];
  /** The clause that reads only the last round's rows. */
  readonly delta?: number;
}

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
const INDEXING_COST = 3;
const SORTING_COST = 20;

/** Estimating would cost more than a round with fewer new rows than this. */
const ROWS_WORTH_A_CHOICE = 1024;

/** Picks the order with the least estimated work for the rows as they are now. */
export function cheapestOrder(
  store: Store,
  join: Join,
  sources: readonly Source[],
  deltaCount = 0,
): number {
  let history = store.notes.get(join) as JoinHistory | undefined;
  if (!history) {
    history = { choice: 0, rounds: 0, rowsSinceChoice: 0 };
    store.notes.set(join, history);
  }
  history.rounds++;
  history.rowsSinceChoice += deltaCount;
  const roundsDoubled = (history.rounds & (history.rounds - 1)) === 0;
  if (roundsDoubled || history.rowsSinceChoice >= ROWS_WORTH_A_CHOICE) {
    const costs = join.orders.map((order) => costOf(order, join, sources, deltaCount, history));
    history.choice = Math.max(costs.indexOf(Math.min(...costs)), 0);
    history.rowsSinceChoice = 0;
  }
  return (store.lastOrder = history.choice);
}

function costOf(
  order: readonly (number | string)[],
  join: Join,
  sources: readonly Source[],
  deltaCount: number,
  history: JoinHistory,
): number {
  /** How many distinct values each bound variable may have. */
  const spread = new Map([["=", 1]]);
  let bindings = 1;
  let cost = 0;
  const ranges = join.ranges?.[join.orders.indexOf(order)];
  for (const step of order) {
    if (typeof step === "string") {
      spread.set(step, bindings);
      continue;
    }
    const source = sources[step]!;
    const sample = sampleOf(source);
    const variables = join.clauses[step]!;
    const columnsWhere = (test: (name: string) => boolean): number[] =>
      variables.flatMap((name, column) => (name !== "_" && test(name) ? [column] : []));
    const key = columnsWhere((name) => spread.has(name));
    const open = columnsWhere((name) => !spread.has(name));
    const isDelta = step === join.delta && step === order[0];
    const count = isDelta ? deltaCount : (source as Rows | Changing).count;

    cost += bindings * LOOKUP_COST;
    let matches = count;
    if (key.length > 0) {
      const keysAsked = key.reduce(
        (product, column) => product * spread.get(variables[column]!)!,
        1,
      );
      matches /= Math.max(sample.distinct(key), keysAsked);
      // An index serves later rounds too, so the longer a recursion has run the less it weighs.
      const isReady = isDelta || isIndexed(source, key, open);
      if (!isReady) cost += (count * INDEXING_COST) / Math.sqrt(history.rounds);
    }
    if (ranges?.includes(step)) {
      // Nothing is known of a range, but that it leaves out most rows.
      matches = Math.min(matches, Math.sqrt(matches));
      cost += (count * SORTING_COST) / Math.sqrt(history.rounds);
    }
    bindings *= open.length === 0 ? Math.min(matches, 1) : matches;
    cost += bindings;
    for (const column of [...key, ...open]) {
      const name = variables[column]!;
      spread.set(
        name,
        Math.min(spread.get(name) ?? Infinity, sample.distinct([column]), Math.max(bindings, 1)),
      );
    }
  }
  return cost;
}

function sampleOf(source: Source): Sample {
  if (source instanceof Rows) return sampleRows(source);
  if ("sample" in source) return source.sample();
  return sampleRows(source.seeds ?? new Rows(source.rows.store, "", source.rows.arity));
}

function isIndexed(source: Source, key: Columns, wanted: Columns): boolean {
  if (source instanceof Rows)
    return Boolean(builtOn(source.indexes, key) ?? builtOn(source.sets, [...key, ...wanted]));
  return "sample" in source && source.isIndexedBy(key, wanted);
}
