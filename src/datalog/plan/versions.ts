// Plans one rule. A recursive rule gets a "version" for each of its recursive clauses, in which that
// clause reads only the last round's rows, so that no round repeats the work of an earlier one.
//
//   p(x, z) :- p(x, y), link(y, w), p(w, z).
//
// has the versions "new p(x, y), link, p" and "new p(w, z), link, p", each with a few join orders.
import { distinctBy } from "../identity.js";
import type { Optimizations } from "../optimizations.js";
import { type Atom, isPositiveAtom, type Relation, type Rule } from "../rules.js";
import { recursiveAtoms } from "../strata.js";
import { variablesOf } from "../variables.js";
import { withBuckets } from "./buckets.js";
import { withGathering } from "./gathering.js";
import { guardCalls } from "./guards.js";
import { withLookAhead } from "./look-ahead.js";
import { type Candidate, candidateOrders, inFixedOrder, type OrderRequest } from "./orders.js";
import type { Order, Storage, Version } from "./plan.js";
import { withRanges } from "./ranges.js";
import { appending, mayBeOneToOne, onlyFilters } from "./row-list.js";
import { withRunningTotals } from "./running-totals.js";
import { schedule, type ScheduleRequest } from "./schedule.js";
import { passThrough } from "./word-union.js";

const MAX_ORDERS = 8;
const MAX_ORDERS_PER_DELTA = 6;
/** Long rules get fewer orders, to keep their code within about this many loops. */
const LOOPS_PER_RULE = 160;

export interface VersionContext {
  readonly relations: ReadonlySet<Relation>;
  readonly storage: Storage;
  readonly optimizations: Optimizations;
}

/** One version for each recursive atom, or a single one for a rule that has none. */
export function planVersions(written: Rule, context: VersionContext): Version[] {
  const { relations, storage, optimizations } = context;
  const { rule, guards } = guardCalls(written, relations);
  const deltas = inFixedOrder(recursiveAtoms(rule, relations));
  const loops = rule.body.filter(isPositiveAtom).length * Math.max(deltas.length, 1);
  const most = deltas.length > 0 ? MAX_ORDERS_PER_DELTA : MAX_ORDERS;
  const limit = optimizations.has("join-order")
    ? Math.max(Math.min(Math.floor(LOOPS_PER_RULE / loops), most), 1)
    : 1;
  const unites = storage.kind === "packed" && deltas.length > 0 && optimizations.has("word-union");
  const through = unites
    ? passThrough(rule, storage.packedColumns.get(rule.head.relation)!)
    : undefined;

  return (deltas.length > 0 ? deltas : [undefined]).map((delta) => {
    const carried = delta && carriedBy(delta, storage);
    const known = carried?.variables ?? [];
    const request: ScheduleRequest = {
      rule,
      guards,
      optimizations,
      delta,
      carried,
      passThrough: through,
      grouped: false,
    };
    const wanted: OrderRequest = {
      body: rule.body,
      known,
      first: delta,
      passedOn: through?.variable,
      limit,
    };
    const candidates = candidateOrders(wanted);
    if (delta && !carried && limit > 1)
      candidates.push(...avoidingCrossProducts(candidates, wanted));
    const orders = distinctOrders(
      candidates.flatMap(({ atoms }) => scheduleFor(context, request, atoms)),
    );
    // If any order can add whole sets, the others are dropped: they would need a further index.
    const uniting = orders.filter(({ steps }) => steps.at(-1)!.kind === "union");
    const gathering =
      storage.kind === "packed" && optimizations.has("gathering")
        ? distinctOrders(uniting.map((order) => withGathering(order, rule, storage.packedColumns)))
        : uniting;
    const refined = (uniting.length > 0 ? gathering : orders).map((order) =>
      refine(order, context),
    );
    return { rule, delta, carried: known, orders: refined };
  });
}

/** An order of the atoms can become two orders of steps, which keep out duplicates in different ways. */
function scheduleFor(
  { storage, optimizations }: VersionContext,
  request: ScheduleRequest,
  atoms: readonly Atom[],
): Order[] {
  const plain = schedule(request, atoms);
  if (storage.kind === "list") return [appending(plain)];
  if (storage.kind !== "scratch") return [plain];
  const grouped = schedule({ ...request, grouped: true }, atoms);
  if (!optimizations.has("row-list")) return [grouped];
  if (onlyFilters(plain) || !grouped.steps.some(({ kind }) => kind === "groups"))
    return [appending(plain)];
  return optimizations.has("join-order") && mayBeOneToOne(plain)
    ? [grouped, appending(plain)]
    : [grouped];
}

/** Applies the optimizations that change single steps. Each leaves less for the next to work on. */
function refine(order: Order, { relations, optimizations }: VersionContext): Order {
  let refined = order;
  if (optimizations.has("running-totals")) refined = withRunningTotals(refined);
  if (optimizations.has("range")) refined = withRanges(refined, relations);
  if (optimizations.has("buckets")) refined = withBuckets(refined, relations);
  if (optimizations.has("look-ahead")) refined = withLookAhead(refined);
  return refined;
}

function carriedBy(delta: Atom, storage: Storage): ScheduleRequest["carried"] {
  if (storage.kind !== "per-key") return undefined;
  const columns = storage.slices.get(delta.relation)!.keyColumns;
  return { columns, variables: variablesOf(columns.map((column) => delta.terms[column]!)) };
}

/**
 * Orders that do not start at the delta. In `p(x) :- q(x), p(x * 2)`, a new row of `p` does not say
 * which `x` it belongs to, so starting there would pair it with every row of `q`.
 */
function avoidingCrossProducts(
  [deltaFirst]: readonly Candidate[],
  wanted: OrderRequest,
): Candidate[] {
  if (deltaFirst!.crossProducts === 0) return [];
  return candidateOrders({ ...wanted, first: undefined })
    .filter(({ crossProducts }) => crossProducts < deltaFirst!.crossProducts)
    .slice(0, 2);
}

export function distinctOrders(orders: readonly Order[]): readonly Order[] {
  return orders.length === 1 ? orders : distinctBy(orders, ({ steps }) => steps);
}
