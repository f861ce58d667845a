// Finds the type of each expression in a rule by unification, and reports where two disagree.
import { BUILTINS, placeAt, takes } from "../../datalog/builtins.js";
import { type BaseType, isInteger, isNumber } from "../../datalog/types.js";
import { typeMismatch } from "../../diagnostics/catalogue/eclair.js";
import { withArticle } from "../../diagnostics/catalogue/eclair-phrases.js";
import {
  type Aggregate,
  type Application,
  type Body,
  type Expression,
  simpleClausesOf,
} from "../syntax.js";
import { isNamed, PLAIN_TYPES, spell, type Type } from "../types.js";
import type { CheckContext } from "./context.js";
import { agree, learn, type Reason, rootOf, type Slot, slotFor, typeOf } from "./slots.js";

export class Inference {
  /** Each expression that has been met, innermost first. */
  readonly slots = new Map<Expression, Slot>();
  readonly variables = new Map<string, { name: string; slot: Slot }>();
  /** Those that must be integers. That can be checked only once their types are known. */
  private readonly integers: Expression[] = [];

  constructor(private readonly context: CheckContext) {}

  body(body: Body, heads: readonly Application[] = []): void {
    const clauses = simpleClausesOf(body);
    // Atoms go first, so that a conflict is blamed on a use rather than on a declared column.
    const tests: Application[] = [];
    for (const clause of [...clauses, ...heads]) {
      if (clause.kind === "comparison") continue;
      const atom = clause.kind === "negation" ? clause.atom : clause;
      if (atom.builtin) tests.push(atom);
      else this.arguments(atom);
    }
    for (const test of tests) this.infer(test);
    for (const clause of clauses) {
      if (clause.kind === "comparison")
        this.unify(clause.left, this.infer(clause.left), clause.right, this.infer(clause.right));
    }
  }

  checkIntegers(): void {
    for (const expression of this.integers) {
      const slot = this.slotOf(expression);
      if (slot.base && !isInteger(slot.base))
        this.conflict(expression, slot, PLAIN_TYPES.u32, undefined, "an integer is needed here");
    }
  }

  slotOf(expression: Expression): Slot {
    return rootOf(this.slots.get(expression)!);
  }

  private infer(expression: Expression): Slot {
    const slot = this.fresh(expression);
    this.slots.set(expression, slot);
    return rootOf(slot);
  }

  private fresh(expression: Expression): Slot {
    switch (expression.kind) {
      case "number":
        return expression.isFloat
          ? { base: "f64" }
          : { fallback: expression.value < 0 ? "i32" : "u32" };
      case "string":
        return { base: "string" };
      case "word":
        return expression.value === null ? { mayBeNull: true } : { base: "bool" };
      case "wildcard":
      case "hole":
        return {};
      case "variable":
        if (!this.variables.has(expression.id))
          this.variables.set(expression.id, { name: expression.name, slot: {} });
        return this.variables.get(expression.id)!.slot;
      case "negative":
        return this.number(expression.operand, "i32");
      case "arithmetic": {
        const { left, right } = expression;
        const slot = this.number(left);
        this.unify(left, slot, right, this.number(right));
        return slot;
      }
      case "aggregate":
        return this.aggregate(expression);
      case "application":
        return this.call(expression);
    }
  }

  private aggregate({ operator, value, body }: Aggregate): Slot {
    this.body(body);
    if (operator === "min" || operator === "max") return this.infer(value!);
    if (operator === "sum") return this.number(value!);
    if (operator === "mean") this.number(value!);
    else if (value) this.infer(value);
    return slotFor(operator === "mean" ? PLAIN_TYPES.f64 : PLAIN_TYPES.u32);
  }

  private call(application: Application): Slot {
    const { convertsTo, builtin, args, name } = application;
    if (builtin) return this.builtin(application);
    if (convertsTo) {
      for (const argument of args) {
        if (isNumber(convertsTo.base)) this.number(argument, "u32", convertsTo);
        else this.require(argument, { base: convertsTo.base });
      }
      return slotFor(convertsTo);
    }
    this.arguments(application);
    const signature = this.context.signatures.get(name.text);
    const result = signature?.kind === "extern" ? signature.result : undefined;
    return slotFor(result?.meaning, result?.isOptional);
  }

  /** A built-in takes a named type for its base. Only a result of type "T" keeps the name. */
  private builtin({ builtin, args }: Application): Slot {
    const description = BUILTINS[builtin!];
    const { over, result } = description;
    if (!takes(description, args.length)) {
      for (const argument of args) this.infer(argument);
      return {};
    }
    let first: Expression | undefined;
    args.forEach((argument, position) => {
      const place = placeAt(description, position);
      if (place !== "T" && place !== "count") return this.require(argument, { base: place });
      const types = place === "T" ? over! : (["u32"] as const);
      const slot = types.every(isNumber) ? this.number(argument) : this.infer(argument);
      if (types.every(isInteger)) this.integers.push(argument);
      if (place === "T") this.unify((first ??= argument), this.slotOf(first), argument, slot);
    });
    return result === "T" ? this.slotOf(first!) : slotFor(PLAIN_TYPES[result]);
  }

  private arguments({ name, args }: Application): void {
    const fields = this.context.signatures.get(name.text)?.fields;
    args.forEach((argument, position) => {
      // With an argument too many or too few, there is no telling which column each was meant for.
      const field = fields?.length === args.length ? fields[position] : undefined;
      if (!field?.type.meaning) return void this.infer(argument);
      const { type, span } = field;
      const message = `declared as \`${spell(type)}\` here`;
      this.require(argument, slotFor(type.meaning, type.isOptional), { span, message });
    });
  }

  private require(expression: Expression, wanted: Slot, reason?: Reason): void {
    const slot = this.infer(expression);
    if (agree(slot, wanted)) settle(slot, wanted, expression);
    else this.conflict(expression, slot, typeOf(wanted)!, reason);
  }

  private number(expression: Expression, fallback: "u32" | "i32" = "u32", meant?: Type): Slot {
    const slot = this.infer(expression);
    if (slot.base && !isNumber(slot.base)) {
      const advice = slot.base === "string" && !meant ? NEEDS_NUMBERS : undefined;
      this.conflict(expression, slot, meant ?? PLAIN_TYPES.u32, undefined, advice);
      return { fallback };
    }
    learn(slot, { fallback });
    return slot;
  }

  private unify(left: Expression, leftSlot: Slot, right: Expression, rightSlot: Slot): void {
    const [first, second] = [rootOf(leftSlot), rootOf(rightSlot)];
    if (first === second) return;
    if (agree(first, second)) {
      settle(second, first, right);
      settle(first, second, left);
      second.origin ??= first.origin;
      first.sameAs = second;
    } else if (!first.isBlamed) {
      const expected = typeOf(first)!;
      const message = `this is ${withArticle(expected.name)}`;
      this.conflict(right, second, expected, first.origin ?? { span: left.span, message });
    }
  }

  private conflict(
    use: Expression,
    slot: Slot,
    expected: Type,
    reason: Reason | undefined,
    advice?: string,
  ): void {
    if (slot.isBlamed) return;
    slot.isBlamed = true;
    const found = typeOf(slot)!;
    const reasons = [slot.origin, reason].filter((each) => each !== undefined);
    const hint = advice ?? howToConvert(found, expected);
    this.context.report(
      typeMismatch.at(use.span, { expected: expected.name, found: found.name, reasons, hint }),
    );
  }
}

const NEEDS_NUMBERS = "arithmetic needs numbers; `cat(a, b)` joins strings";

function settle(slot: Slot, other: Slot, use: Expression): void {
  if (!slot.type && other.type && use.kind === "variable")
    slot.origin = {
      span: use.span,
      message: `\`${use.name}\` is ${withArticle(other.type.name)} here`,
    };
  learn(slot, other);
}

function howToConvert(found: Type, expected: Type): string {
  const [from, to]: [BaseType, BaseType] = [found.base, expected.base];
  if (from === to || (isNumber(from) && isNumber(to))) {
    const isSlip = isNamed(found) && isNamed(expected);
    return `${isSlip ? "if this is meant, " : ""}convert it with \`${expected.name}(...)\``;
  }
  if (to === "bool") return "a `bool` is `true` or `false`";
  if (to === "string") return "`to_string(...)` gives its text";
  if (from === "string") return `\`to_${to}(...)\` reads a number from text`;
  return "a `bool` is no number; compare it with `true` or `false`";
}
