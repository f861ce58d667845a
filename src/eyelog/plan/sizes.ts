// Compares the sizes of terms, where a size is a count of symbols, without knowing the terms.
import { argumentsOf, isCompound, type Term } from "#runtime/eyelog/terms/term.js";
import {
  type Clause,
  type Goal,
  isGroundFact,
  type Pattern,
  type Predicate,
  type Variable,
  within,
} from "../program.js";

/** In every answer, the argument at `small` is at least `gap` smaller than the one at `large`. */
type Bound = readonly [small: number, large: number, gap: 0 | 1];

/** The same between two patterns. */
export interface Inequality {
  readonly small: Pattern;
  readonly large: Pattern;
  readonly gap: number;
}

const OF_BUILTINS: Readonly<Record<string, readonly Bound[]>> = {
  "eq/2": [
    [0, 1, 0],
    [1, 0, 0],
  ],
  "append/3": [
    [0, 2, 0],
    [1, 2, 0],
  ],
  "rest/2": [[1, 0, 1]],
  "member/2": [[0, 1, 1]],
  "nth0/3": [[2, 1, 1]],
  "reverse/2": [[1, 0, 0]],
  "sort/2": [[1, 0, 0]],
};

/** How many predicates and inequalities one line of reasoning may pass through. */
const MAX_STEPS = 4;
const MAX_CLAUSES = 32;

/** Works out what holds of the answers of helpers, such as that `select/3` shortens a list. */
export class AnswerSizes {
  private readonly known = new Map<Predicate, readonly Bound[]>();
  private depth = 0;

  /** What holds once the goals have succeeded. */
  after(goals: readonly Goal[]): Inequality[] {
    return goals.flatMap((goal) =>
      this.boundsOf(goal).map(([small, large, gap]) => ({
        small: goal.args[small]!,
        large: goal.args[large]!,
        gap,
      })),
    );
  }

  private boundsOf(goal: Goal): readonly Bound[] {
    if (goal.kind === "builtin") return OF_BUILTINS[goal.builtin.key] ?? [];
    if (goal.kind !== "call") return [];
    return this.known.get(goal.predicate) ?? this.infer(goal.predicate);
  }

  /** By induction: assumes every bound, and drops those that some clause does not keep. */
  private infer(predicate: Predicate): readonly Bound[] {
    const { clauses, arity } = predicate;
    // Facts may be added to, and calls to others that are being inferred must not be trusted.
    if (clauses.length > MAX_CLAUSES || clauses.every(isGroundFact) || this.depth >= MAX_STEPS)
      return [];
    const positions = Array.from({ length: arity }, (_, at) => at);
    let bounds = positions.flatMap((small) =>
      positions.flatMap((large): Bound[] =>
        small === large ? [] : ([1, 0] as const).map((gap) => [small, large, gap]),
      ),
    );
    this.depth++;
    this.known.set(predicate, []);
    for (const { body } of clauses) this.after(body);
    for (let count = Infinity; bounds.length < count;) {
      count = bounds.length;
      this.known.set(predicate, bounds);
      bounds = clauses.reduce((kept, clause) => this.keptBy(clause, kept), bounds);
    }
    this.depth--;
    return bounds;
  }

  private keptBy({ head, body }: Clause, bounds: readonly Bound[]): Bound[] {
    const given = this.after(body);
    return bounds.filter(
      ([small, large, gap]) => leastGap(head[small]!, head[large]!, given) >= gap,
    );
  }
}

/** How much smaller than `large` the size of `small` is sure to be. Negative if it may be larger. */
export function leastGap(small: Pattern, large: Pattern, given: readonly Inequality[]): number {
  let budget = 64;
  const search = (difference: Size, steps: number): number => {
    const owed = [...difference.counts].find(([, count]) => count < 0)?.[0];
    // Each variable stands for at least one symbol.
    if (!owed) return [...difference.counts.values()].reduce((a, b) => a + b, difference.symbols);
    let best = -1;
    for (const { small, large, gap } of given) {
      if (small !== owed || steps === 0 || best > 0 || budget-- <= 0) continue;
      const replaced = plus(plus(difference, small, 1), large, -1);
      best = Math.max(best, search({ ...replaced, symbols: replaced.symbols + gap }, steps - 1));
    }
    return best;
  };
  return search(plus(plus({ symbols: 0, counts: new Map() }, large, 1), small, -1), MAX_STEPS);
}

/** Some symbols, and a multiple of each variable's size. */
interface Size {
  readonly symbols: number;
  readonly counts: ReadonlyMap<Variable, number>;
}

function plus(size: Size, pattern: Pattern, sign: 1 | -1): Size {
  const counts = new Map(size.counts);
  let { symbols } = size;
  for (const part of within([pattern])) {
    if (part.kind === "variable") counts.set(part, (counts.get(part) ?? 0) + sign);
    else if (part.kind === "constant") symbols += sign * symbolsIn(part.value);
    else symbols += sign * (part.kind === "list" ? part.items.length : 1);
  }
  return { symbols, counts };
}

function symbolsIn(term: Term): number {
  let count = 0;
  for (const pending = [term]; pending.length > 0; count++) {
    const part = pending.pop()!;
    if (isCompound(part)) pending.push(...argumentsOf(part));
  }
  return count;
}
