// Unifies patterns while compiling.
import { print } from "#runtime/eyelog/terms/print.js";
import { type Pattern, type Variable, variablesIn } from "../program.js";
import { argumentPatterns, principalOf } from "./principal.js";

/** Bindings can double a pattern at each step, so no variable may stand for more than this. */
const MAX_OCCURRENCES = 16;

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
