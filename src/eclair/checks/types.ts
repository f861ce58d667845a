import type { ValueType } from "../../datalog/rules.js";
import { syntax } from "../../diagnostics/catalogue/common.js";
import { hole, typeMismatch } from "../../diagnostics/catalogue/eclair.js";
import { withArticle } from "../../diagnostics/catalogue/eclair-phrases.js";
import type { Span } from "../../diagnostics/source.js";
import { conversionOf, INTEGER_RANGES, typeNamed } from "../program.js";
import {
  type Aggregate,
  type Application,
  type Body,
  type Expression,
  type NumberLiteral,
  type Rule,
  simpleClausesOf,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

/** The type of one or more expressions that must agree, as a node of a union-find forest. */
interface Slot {
  sameAs?: Slot;
  type?: ValueType;
  /** Set where the type is known to be a number: the one that it is if nothing else says. */
  fallback?: "u32" | "i32";
  /** The use that gave a variable its type. */
  origin?: Reason;
  /** A conflict is reported once, however often its variable recurs. */
  isBlamed?: boolean;
}

interface Reason {
  readonly span: Span;
  readonly message: string;
}

const NEEDS_NUMBERS = "arithmetic needs numbers; use an `@extern` to work on strings";

/** Infers the type of each expression in a rule, and reports conflicts and holes. */
export function checkTypes({ heads, body }: Rule, context: CheckContext): void {
  const inference = new Inference(context);
  inference.body(body, heads);
  inference.finish();
}

class Inference {
  private readonly variables = new Map<string, { name: string; slot: Slot }>();
  private readonly slots: (readonly [Expression, Slot])[] = [];

  constructor(private readonly context: CheckContext) {}

  body(body: Body, heads: readonly Application[] = []): void {
    const clauses = simpleClausesOf(body);
    // Atoms go first, so that a conflict is blamed on a use rather than on a declared column.
    for (const clause of [...clauses, ...heads]) {
      if (clause.kind !== "comparison")
        this.arguments(clause.kind === "negation" ? clause.atom : clause);
    }
    for (const clause of clauses) {
      if (clause.kind === "comparison")
        this.unify(clause.left, this.infer(clause.left), clause.right, this.infer(clause.right));
    }
  }

  finish(): void {
    for (const [expression, slot] of this.slots) {
      const type = typeOf(slot);
      expression.type = type ?? "u32";
      if (expression.kind === "number") this.checkRange(expression, expression.type);
      if (expression.kind !== "hole") continue;
      const fitting = [...this.variables.values()].filter(
        (other) => !type || (typeOf(other.slot) ?? type) === type,
      );
      this.context.report(
        hole.at(expression.span, { type, fitting: [...new Set(fitting.map(({ name }) => name))] }),
      );
    }
  }

  private infer(expression: Expression): Slot {
    const slot = this.slotOf(expression);
    this.slots.push([expression, slot]);
    return slot;
  }

  private slotOf(expression: Expression): Slot {
    switch (expression.kind) {
      case "number":
        return expression.isFloat
          ? { type: "f64" }
          : { fallback: expression.value < 0 ? "i32" : "u32" };
      case "string":
        return { type: "string" };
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
    if (!value) return { type: "u32" };
    if (operator === "min" || operator === "max") return this.infer(value);
    const slot = this.number(value);
    return operator === "mean" ? { type: "f64" } : slot;
  }

  private call(application: Application): Slot {
    const { signatures } = this.context;
    const converted = conversionOf(application, signatures);
    if (converted) {
      for (const argument of application.args) this.number(argument);
      return { type: converted };
    }
    this.arguments(application);
    const signature = signatures.get(application.name.text);
    return { type: signature?.kind === "extern" ? typeNamed(signature.result) : undefined };
  }

  private arguments({ name, args }: Application): void {
    const fields = this.context.signatures.get(name.text)?.fields;
    args.forEach((argument, position) => {
      // With an argument too many or too few, there is no telling which column each was meant for.
      const field = fields?.length === args.length ? fields[position] : undefined;
      const type = typeNamed(field?.type);
      const slot = rootOf(this.infer(argument));
      if (!field || !type) return;
      if (agree(slot, { type })) settle(slot, type, argument);
      else
        this.conflict(argument, slot, type, {
          span: field.span,
          message: `declared as \`${type}\` here`,
        });
    });
  }

  private number(expression: Expression, fallback: "u32" | "i32" = "u32"): Slot {
    const slot = rootOf(this.infer(expression));
    if (slot.type === "string") {
      this.conflict(expression, slot, "u32", undefined, NEEDS_NUMBERS);
      return { fallback };
    }
    if (slot.fallback !== "i32") slot.fallback = fallback;
    return slot;
  }

  private unify(left: Expression, leftSlot: Slot, right: Expression, rightSlot: Slot): void {
    const [first, second] = [rootOf(leftSlot), rootOf(rightSlot)];
    if (!agree(first, second)) {
      const expected = typeOf(first)!;
      const reason = first.origin ?? {
        span: left.span,
        message: `this is ${withArticle(expected)}`,
      };
      if (!first.isBlamed) this.conflict(right, second, expected, reason);
    } else if (first.type) settle(second, first.type, right);
    else if (second.type) settle(first, second.type, left);
    else if (first !== second) {
      if (second.fallback !== "i32") second.fallback = first.fallback ?? second.fallback;
      first.sameAs = second;
    }
  }

  private conflict(
    use: Expression,
    slot: Slot,
    expected: ValueType,
    reason: Reason | undefined,
    advice?: string,
  ): void {
    if (slot.isBlamed) return;
    slot.isBlamed = true;
    const found = typeOf(slot)!;
    const reasons = [slot.origin, reason].filter((each) => each !== undefined);
    const hint =
      advice ??
      (found !== "string" && expected !== "string"
        ? `convert it with \`${expected}(...)\``
        : undefined);
    this.context.report(typeMismatch.at(use.span, { expected, found, reasons, hint }));
  }

  private checkRange({ value, span }: NumberLiteral, type: ValueType): void {
    const [least, most] =
      type === "u32" || type === "i32"
        ? INTEGER_RANGES[type]
        : [-Number.MAX_VALUE, Number.MAX_VALUE];
    if (value >= least && value <= most) return;
    const hint = `its values go from ${least} to ${most}`;
    this.context.report(
      syntax.at(span, { message: `this number does not fit in ${withArticle(type)}`, hint }),
    );
  }
}

function agree(a: Slot, b: Slot): boolean {
  if (a.type && b.type) return a.type === b.type;
  return !((a.type === "string" && b.fallback) || (b.type === "string" && a.fallback));
}

function settle(slot: Slot, type: ValueType, use: Expression): void {
  if (slot.type) return;
  slot.type = type;
  if (use.kind === "variable")
    slot.origin = { span: use.span, message: `\`${use.name}\` is ${withArticle(type)} here` };
}

function typeOf(slot: Slot): ValueType | undefined {
  const { type, fallback } = rootOf(slot);
  return type ?? fallback;
}

function rootOf(slot: Slot): Slot {
  let root = slot;
  while (root.sameAs) root = root.sameAs;
  return root;
}
