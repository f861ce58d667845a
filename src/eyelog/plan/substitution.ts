// Unifies patterns while compiling.
import { print } from "#runtime/eyelog/terms/print.js";
import { type Clause, type Pattern, type Variable, variablesIn, within } from "../program.js";
import { argumentPatterns, principalOf } from "./principal.js";

/** Bindings can double a pattern at each step, so no variable may stand for more than this. */
const MAX_OCCURRENCES = 16;
const MAX_PARTS = 24;

/** Whether a clause is fit to be copied: it has small patterns, and no goals inside others. */
export function isShallow({ head, body }: Clause): boolean {
  const patterns = [...head, ...body.flatMap(({ args }) => args)];
  return (
    body.every((goal) => !("body" in goal)) &&
    patterns.every((pattern) => within([pattern]).length <= MAX_PARTS)
  );
}

export class Substitution {
  private readonly values = new Map<Variable, Pattern>();

  /** Whether each pair unifies. It cannot tell if a term would be cyclic or large. */
  unifyAll(lefts: readonly Pattern[], rights: readonly Pattern[]): boolean | undefined {
    for (const [at, left] of lefts.entries()) {
      const outcome = this.unify(this.apply(left), this.apply(rights[at]!));
      if (!outcome) return outcome;
    }
    return true;
  }

  applyAll(patterns: readonly Pattern[]): Pattern[] {
    return patterns.map((pattern) => this.apply(pattern));
  }

  /** The clause has to be shallow. */
  applyToClause(clause: Clause): Clause {
    const head = this.applyAll(clause.head);
    const body = clause.body.map((goal) => ({ ...goal, args: this.applyAll(goal.args) }));
    const variables = [...new Set(variablesIn([...head, ...body.flatMap(({ args }) => args)]))];
    return { ...clause, head, body, variables };
  }

  private apply(pattern: Pattern): Pattern {
    if (pattern.kind === "constant") return pattern;
    if (pattern.kind === "compound") return { ...pattern, args: this.applyAll(pattern.args) };
    if (pattern.kind === "list")
      return { ...pattern, items: this.applyAll(pattern.items), tail: this.apply(pattern.tail) };
    return this.values.get(pattern) ?? pattern;
  }

  private unify(left: Pattern, right: Pattern): boolean | undefined {
    if (left === right) return true;
    if (right.kind === "variable") return this.bind(right, left);
    if (left.kind === "variable") return this.bind(left, right);
    if (left.kind === "constant" && right.kind === "constant")
      return print(left.value) === print(right.value);
    return (
      principalOf(left)!.key === principalOf(right)!.key &&
      this.unifyAll(argumentPatterns(left), argumentPatterns(right))
    );
  }

  private bind(variable: Variable, value: Pattern): true | undefined {
    if (variablesIn([value]).includes(variable)) return undefined;
    this.values.set(variable, value);
    for (const [bound, earlier] of this.values) this.values.set(bound, this.apply(earlier));
    const isSmall = (each: Pattern): boolean => variablesIn([each]).length <= MAX_OCCURRENCES;
    return [...this.values.values()].every(isSmall) || undefined;
  }
}
