// What must hold of a call's inputs for a clause to succeed. Eyelog has no cut, so two clauses keep
// each other out by their conditions: `[]` against `[_ | _]`, `lt(A, B)` against `ge(A, B)`, or
// `even(N)` against `not(even(N))`.
import { print } from "#runtime/eyelog/terms/print.js";
import type { Clause, Pattern, Variable } from "../../program.js";
import { principalOf } from "../principal.js";
import { type DirectStep, inputsOf, type Mode, outputsOf } from "./function.js";

export interface Condition {
  /** What it is about. Clauses that ask the same of the same inputs have the same number. */
  readonly subject: number;
  /** The outermost symbol that a value must have, or a set of the outcomes below. */
  readonly allowed: string | number;
  /** How many steps have succeeded once it is known to hold. */
  readonly after: number;
}

// How two terms can compare. `1` and `1.0` are level but not the same.
const [LESS, SAME, LEVEL, GREATER] = [1, 2, 4, 8];
const ANY_ORDER = LESS | SAME | LEVEL | GREATER;
const [FAILS, SUCCEEDS] = [1, 2];

const COMPARISONS: Readonly<Record<string, number>> = {
  lt: LESS,
  le: ANY_ORDER - GREATER,
  gt: GREATER,
  ge: ANY_ORDER - LESS,
  neq: ANY_ORDER - SAME,
};

/** The conditions of the clauses of one function. */
export class Conditions {
  private readonly numbers = new Map<string, number>();
  private readonly integers = new Map<number, number>();
  /** The two values that each comparison is about. */
  private readonly pairs = new Map<number, readonly [number, number]>();
  private values = new Map<Variable, number>();
  private found: Condition[] = [];
  private after = 0;

  constructor(private readonly mode: Mode) {}

  of({ head }: Clause, steps: readonly DirectStep[]): Condition[] {
    this.values = new Map();
    this.found = [];
    this.after = 0;
    inputsOf(head, this.mode).forEach((arg, at) => this.match(arg, this.numberOf("input", at)));
    for (const step of steps) {
      this.after++;
      this.step(step);
    }
    return this.found;
  }

  /** Whether the two cannot both hold. */
  conflict(first: Condition, second: Condition): boolean {
    if (first.subject !== second.subject)
      return this.refutes(first, second) || this.refutes(second, first);
    return typeof first.allowed === "string"
      ? first.allowed !== second.allowed
      : (first.allowed & (second.allowed as number)) === 0;
  }

  /** `N` being `0` refutes `gt(N, 1)`. */
  private refutes(equality: Condition, comparison: Condition): boolean {
    const [same, compared] = [this.pairs.get(equality.subject), this.pairs.get(comparison.subject)];
    if (!same || !compared || equality.allowed !== SAME) return false;
    const integerOf = (value: number): number | undefined =>
      this.integers.get(value === same[0] ? same[1] : value === same[1] ? same[0] : value) ??
      this.integers.get(value);
    const [left, right] = compared.map(integerOf);
    if (left === undefined || right === undefined) return false;
    const order = left < right ? LESS : left > right ? GREATER : SAME;
    return (order & (comparison.allowed as number)) === 0;
  }

  private step(step: DirectStep): void {
    const { args } = step.goal;
    if (step.kind === "match") return this.match(step.pattern, this.valueOf(step.value));
    if (step.kind === "not") return this.negation(step.steps);
    if (step.kind === "member")
      return void this.succeeds(this.numberOf("member", ...this.valuesOf(args)));
    if (step.kind !== "builtin") {
      const { mode } = step;
      const inputs = this.valuesOf(inputsOf(args, mode));
      const call = this.succeeds(this.numberOf("call", mode.predicate.key, mode.outputs, inputs));
      return outputsOf(args, mode).forEach((arg, at) =>
        this.match(arg, this.numberOf("output", call, mode.takesFirst, at)),
      );
    }
    const { name } = step.goal.builtin;
    const inputs = this.valuesOf(step.inputs);
    if (name in COMPARISONS) return this.compare(inputs[0]!, inputs[1]!, COMPARISONS[name]!);
    if (name === "notMember") return this.require(this.numberOf("member", ...inputs), FAILS);
    const call = this.succeeds(this.numberOf("builtin", name, inputs));
    if (step.output) this.match(step.output, this.numberOf("output", call, 0));
  }

  /** A lone test is turned round. Anything more only tells that its parts do not all hold. */
  private negation(steps: readonly DirectStep[]): void {
    const { found } = this;
    this.found = [];
    for (const step of steps) this.step(step);
    const inner = this.found;
    this.found = found;
    // Matching a constant asks for its symbol and then for the constant, which says it all.
    const isConstant =
      steps.length === 1 && steps[0]!.kind === "match" && steps[0]!.pattern.kind === "constant";
    const last = inner.length === 1 || isConstant ? inner.at(-1)! : undefined;
    if (last && this.pairs.has(last.subject))
      return this.require(last.subject, ANY_ORDER - (last.allowed as number));
    if (last?.allowed === SUCCEEDS) return this.require(last.subject, FAILS);
    this.require(
      this.numberOf(
        "all",
        inner.map(({ subject, allowed }) => [subject, allowed]),
      ),
      FAILS,
    );
  }

  private match(pattern: Pattern, value: number): void {
    if (pattern.kind === "variable" && !this.values.has(pattern))
      return void this.values.set(pattern, value);
    const principal = principalOf(pattern);
    if (principal) this.require(value, principal.key);
    if (pattern.kind === "compound") {
      pattern.args.forEach((arg, at) => this.match(arg, this.numberOf("part", value, at)));
    } else if (pattern.kind === "list") {
      const [first, ...items] = pattern.items;
      this.match(first!, this.numberOf("part", value, 0));
      this.match(
        items.length > 0 ? { ...pattern, items } : pattern.tail,
        this.numberOf("part", value, 1),
      );
    } else {
      this.compare(value, this.valueOf(pattern), SAME);
    }
  }

  private compare(left: number, right: number, allowed: number): void {
    if (left > right) {
      const mirrored = (allowed & LESS ? GREATER : 0) | (allowed & GREATER ? LESS : 0);
      return this.compare(right, left, mirrored | (allowed & (SAME | LEVEL)));
    }
    const subject = this.numberOf("order", left, right);
    this.pairs.set(subject, [left, right]);
    this.require(subject, allowed);
  }

  private succeeds(subject: number): number {
    this.require(subject, SUCCEEDS);
    return subject;
  }

  private require(subject: number, allowed: string | number): void {
    this.found.push({ subject, allowed, after: this.after });
  }

  private valuesOf(patterns: readonly Pattern[]): number[] {
    return patterns.map((pattern) => this.valueOf(pattern));
  }

  private valueOf(pattern: Pattern): number {
    if (pattern.kind === "variable") return this.values.get(pattern)!;
    if (pattern.kind === "compound")
      return this.numberOf("compound", pattern.name, this.valuesOf(pattern.args));
    if (pattern.kind === "list")
      return this.numberOf("list", this.valuesOf([...pattern.items, pattern.tail]));
    const number = this.numberOf("constant", print(pattern.value));
    if (typeof pattern.value === "number") this.integers.set(number, pattern.value);
    return number;
  }

  private numberOf(...parts: readonly unknown[]): number {
    const key = JSON.stringify(parts);
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key)!;
  }
}

/** Whether `wanted` holds whenever one of `given` does. */
export function isImplied(wanted: Condition, given: readonly Condition[]): boolean {
  return given.some(
    ({ subject, allowed }) =>
      subject === wanted.subject &&
      (typeof allowed === "string"
        ? allowed === wanted.allowed
        : (allowed & ~(wanted.allowed as number)) === 0),
  );
}
