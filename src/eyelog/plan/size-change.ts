// Size-change analysis: how the arguments move on each way round a recursive group.
import type { Goal, Pattern, Predicate } from "../program.js";
import type { RecursiveCall } from "./recursion.js";
import { type AnswerSizes, leastGap } from "./sizes.js";

type Direction = "shrinks" | "grows" | "falls" | "rises";

/** A way from a predicate back to itself, repeated until more repetition tells nothing new. */
export interface Lap {
  readonly predicate: Predicate;
  /** The arguments that are sure to change on it. */
  readonly moves: readonly { readonly position: number; readonly direction: Direction }[];
}

/** How an argument of a later call compares with one of an earlier call. */
interface Change {
  readonly direction: Direction;
  readonly from: number;
  readonly to: number;
  /** Otherwise the two may be level. */
  readonly isStrict: boolean;
}

/** All that is known of a chain of calls. */
interface Chain {
  readonly caller: Predicate;
  readonly callee: Predicate;
  readonly changes: readonly Change[];
}

/** The analysis is exponential at worst. Past this many chains, nothing is taken to be known. */
const MAX_CHAINS = 500;

export function lapsOf(calls: readonly RecursiveCall[], sizes: AnswerSizes): Lap[] {
  const chains =
    calls.length > MAX_CHAINS ? undefined : allChains(calls.map((call) => chainOf(call, sizes)));
  if (!chains) return calls.map(({ caller }) => ({ predicate: caller, moves: [] }));
  return chains
    .filter(
      (chain) => chain.caller === chain.callee && keyOf(joined(chain, chain)) === keyOf(chain),
    )
    .map(({ caller, changes }) => ({
      predicate: caller,
      moves: changes
        .filter(({ from, to, isStrict }) => from === to && isStrict)
        .map(({ from, direction }) => ({ position: from, direction })),
    }));
}

function chainOf({ caller, clause, goal }: RecursiveCall, sizes: AnswerSizes): Chain {
  const earlier = clause.body.slice(0, clause.body.indexOf(goal));
  const given = sizes.after(earlier);
  const changes: Change[] = [];
  clause.head.forEach((before, from) => {
    const offsets = offsetsFrom(before, earlier);
    goal.args.forEach((after, to) => {
      const note = (direction: Direction, amount: number): void => {
        if (amount >= 0) changes.push({ direction, from, to, isStrict: amount > 0 });
      };
      note("shrinks", leastGap(after, before, given));
      note("grows", leastGap(before, after, given));
      note("rises", offsets.get(after) ?? NaN);
      note("falls", -(offsets.get(after) ?? NaN));
    });
  });
  return { caller, callee: goal.predicate, changes };
}

/** The variables that `add` and `sub` have set at a fixed distance from `origin`. */
function offsetsFrom(origin: Pattern, goals: readonly Goal[]): Map<Pattern, number> {
  const offsets = new Map([[origin, 0]]);
  const integerIn = (pattern: Pattern): number =>
    pattern.kind === "constant" && typeof pattern.value === "number" ? pattern.value : NaN;
  for (const goal of goals) {
    if (goal.kind !== "builtin" || !["add", "sub"].includes(goal.builtin.name)) continue;
    const [left, right, result] = goal.args as readonly [Pattern, Pattern, Pattern];
    const sign = goal.builtin.name === "add" ? 1 : -1;
    const offset = offsets.has(left)
      ? offsets.get(left)! + sign * integerIn(right)
      : (sign > 0 ? (offsets.get(right) ?? NaN) : NaN) + integerIn(left);
    if (!Number.isNaN(offset) && !offsets.has(result)) offsets.set(result, offset);
  }
  return offsets;
}

function allChains(calls: readonly Chain[]): Chain[] | undefined {
  const chains = new Map(calls.map((call) => [keyOf(call), call]));
  const distinctCalls = [...chains.values()];
  for (const chain of chains.values()) {
    if (chains.size > MAX_CHAINS) return undefined;
    for (const call of distinctCalls.filter(({ caller }) => caller === chain.callee)) {
      const longer = joined(chain, call);
      if (!chains.has(keyOf(longer))) chains.set(keyOf(longer), longer);
    }
  }
  return [...chains.values()];
}

function joined(first: Chain, second: Chain): Chain {
  const changes = new Map<string, Change>();
  for (const { direction, from, to: middle, isStrict } of first.changes) {
    for (const next of second.changes) {
      if (next.direction !== direction || next.from !== middle) continue;
      const key = `${direction} ${from} ${next.to}`;
      if (!changes.get(key)?.isStrict)
        changes.set(key, { direction, from, to: next.to, isStrict: isStrict || next.isStrict });
    }
  }
  return { caller: first.caller, callee: second.callee, changes: [...changes.values()] };
}

function keyOf({ caller, callee, changes }: Chain): string {
  const parts = changes.map((change) => Object.values(change).join(" "));
  return JSON.stringify([caller.key, callee.key, parts.sort()]);
}
