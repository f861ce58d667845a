import { hole, typeMismatch } from "../../diagnostics/catalogue/eclair.js";
import type { Span } from "../../diagnostics/source.js";
import { type Type, typeNamed } from "../program.js";
import type { Application, Clause, Expression, Rule } from "../syntax.js";
import type { CheckContext } from "./context.js";

/** The type of one or more expressions that must agree, as a node of a union-find forest. */
interface Slot {
  sameAs?: Slot;
  type?: Type;
  /** The use that gave a variable its type. */
  origin?: { readonly span: Span; readonly message: string };
}

/** Infers the types of a rule's variables, and reports conflicts and holes. */
export function checkTypes({ head, body }: Rule, context: CheckContext): void {
  const inference = new Inference(context);
  // Atoms go first, so that a conflict is blamed on a use rather than on a declared column.
  for (const clause of body) if (clause.kind !== "comparison") inference.clause(clause);
  inference.clause(head);
  for (const clause of body) if (clause.kind === "comparison") inference.clause(clause);
  inference.reportHoles();
}

class Inference {
  private readonly variables = new Map<string, Slot>();
  private readonly holes: { span: Span; slot: Slot }[] = [];
  /** A variable's conflict is reported once, however often the variable recurs. */
  private readonly blamed = new Set<Slot>();

  constructor(private readonly context: CheckContext) {}

  clause(clause: Clause): void {
    if (clause.kind === "application") this.arguments(clause);
    else if (clause.kind === "negation") this.arguments(clause.atom);
    else if (clause.operator === "=" || clause.operator === "!=")
      this.unify(clause.left, clause.right);
    else this.numbers(clause, "only numbers can be ordered; strings have `=` and `!=`");
  }

  reportHoles(): void {
    for (const { span, slot } of this.holes) {
      const { type } = rootOf(slot);
      const fitting = [...this.variables]
        .filter(([, other]) => !type || (rootOf(other).type ?? type) === type)
        .map(([name]) => name);
      this.context.report(hole.at(span, { type, fitting }));
    }
  }

  private infer(expression: Expression): Slot {
    switch (expression.kind) {
      case "number":
        return { type: "u32" };
      case "string":
        return { type: "string" };
      case "wildcard":
        return {};
      case "hole": {
        const slot: Slot = {};
        this.holes.push({ span: expression.span, slot });
        return slot;
      }
      case "variable":
        if (!this.variables.has(expression.name)) this.variables.set(expression.name, {});
        return rootOf(this.variables.get(expression.name)!);
      case "arithmetic":
        this.numbers(expression, "arithmetic needs numbers; use an `@extern` to work on strings");
        return { type: "u32" };
      case "application": {
        this.arguments(expression);
        const signature = this.context.signatures.get(expression.name.text);
        return { type: signature?.kind === "extern" ? typeNamed(signature.result) : undefined };
      }
    }
  }

  private arguments({ name, args }: Application): void {
    const fields = this.context.signatures.get(name.text)?.fields;
    args.forEach((argument, position) => {
      // With an argument too many or too few, there is no telling which column each was meant for.
      const field = fields?.length === args.length ? fields[position] : undefined;
      const type = typeNamed(field?.type);
      if (field && type) this.expect(argument, type, { declared: field.span });
      else this.infer(argument);
    });
  }

  private numbers({ left, right }: { left: Expression; right: Expression }, hint: string): void {
    this.expect(left, "u32", { hint });
    this.expect(right, "u32", { hint });
  }

  private expect(
    expression: Expression,
    expected: Type,
    why: { declared?: Span; hint?: string },
  ): void {
    const slot = this.infer(expression);
    if (!slot.type) return settle(slot, expected, expression);
    if (slot.type === expected || this.blamed.has(slot)) return;
    this.blamed.add(slot);
    const declared = why.declared && {
      span: why.declared,
      message: `declared as \`${expected}\` here`,
    };
    const reasons = [slot.origin, declared].filter((reason) => reason !== undefined);
    this.context.report(
      typeMismatch.at(expression.span, { expected, found: slot.type, reasons, hint: why.hint }),
    );
  }

  private unify(left: Expression, right: Expression): void {
    const [first, second] = [this.infer(left), this.infer(right)].map(rootOf) as [Slot, Slot];
    if (first.type && second.type) {
      if (first.type === second.type || this.blamed.has(first) || this.blamed.has(second)) return;
      const other = first.origin ?? { span: left.span, message: `this is a \`${first.type}\`` };
      const reasons = second.origin ? [other, second.origin] : [other];
      const hint = "both sides of a comparison must have the same type";
      this.context.report(
        typeMismatch.at(right.span, { expected: first.type, found: second.type, reasons, hint }),
      );
    } else if (first.type) settle(second, first.type, right);
    else if (second.type) settle(first, second.type, left);
    else if (first !== second) first.sameAs = second;
  }
}

function settle(slot: Slot, type: Type, use: Expression): void {
  slot.type = type;
  if (use.kind === "variable")
    slot.origin = { span: use.span, message: `\`${use.name}\` is a \`${type}\` here` };
}

function rootOf(slot: Slot): Slot {
  return slot.sameAs ? rootOf(slot.sameAs) : slot;
}
