// A pattern becomes a test of its subject, and declarations for its variables.
import { declareConst, declareLet } from "../../emit/declarations.js";
import { array, binary, conditional, element, member, not, text } from "../../emit/expressions.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { bindingsOf, type Of, type Pattern, type Variable } from "../tree.js";
import { definitionOf, isUnit, kindOf, partsOf, type Type } from "../types.js";
import { deliver, needsStatements } from "./control.js";
import { copied } from "./copies.js";
import { keptValue, literal, repeated, valueOf, widened } from "./expressions.js";
import type { Frame } from "./frame.js";
import { hasCall } from "./inspection.js";
import { inheritRange, rangeOf, within } from "./ranges.js";
import { payloadName, typeNode } from "./types.js";

export function emitLet(frame: Frame, { pattern, value }: Of<"let">): void {
  if (pattern.kind === "wildcard" || value.diverges) return deliver(frame, value, "discard");
  if (pattern.kind !== "binding") return destructure(frame, pattern, valueOf(frame, value));
  const { variable } = pattern;
  if (value.kind === "repeat" && frame.module.flagArrays.has(variable))
    return declare(frame, variable, repeated(frame, value, true));
  const owned = frame.module.mutation.variableOwns(variable);
  if (owned || isUnit(variable.type) || !needsStatements(value))
    return declare(frame, variable, keptValue(frame, value, owned));
  const name = named(frame, variable);
  frame.emit(declareLet([name, undefined, typeNode(frame, variable.type)]));
  deliver(frame, value, name);
}

/** For a pattern that cannot fail. */
export function destructure(frame: Frame, pattern: Pattern, value: ts.Expression): void {
  const isWhole = pattern.kind === "binding";
  bindPattern(frame, pattern, isWhole ? value : subjectOf(frame, value, pattern.type, false));
}

/** Makes a value fit to be tested part by part. A tuple that is written out is never built. */
export function subjectOf(
  frame: Frame,
  value: ts.Expression,
  type: Type,
  mayChange: boolean,
): ts.Expression {
  if (ts.isArrayLiteralExpression(value) && kindOf(type) === "tuple") {
    const parts = partsOf(type);
    // A later item may change an earlier one.
    const isActive = mayChange || value.elements.some(hasCall);
    return array(value.elements.map((item, i) => subjectOf(frame, item, parts[i]!, isActive)));
  }
  const wide = widened(frame, value, type);
  return mayChange ? frame.stable(wide, type, "subject") : frame.repeatable(wide, type, "subject");
}

export function isFixed({ module: { mutation } }: Frame, variable: Variable): boolean {
  return !mutation.isReassigned(variable) && !mutation.variableOwns(variable);
}

/** Absent if the pattern matches everything. */
export function testOf(
  frame: Frame,
  pattern: Pattern,
  subject: ts.Expression,
): ts.Expression | undefined {
  switch (pattern.kind) {
    case "wildcard":
    case "binding":
      return undefined;
    case "literal":
      if (typeof pattern.value === "boolean") return pattern.value ? subject : not(subject);
      frame.narrowing.note(subject, true);
      return binary(subject, "===", literal(frame, pattern.value));
    case "or": {
      const tests = pattern.items.map((item) => testOf(frame, item, subject));
      return tests.includes(undefined) ? undefined : joined("||", tests);
    }
    default: {
      const parts = pattern.items.map((item, i) =>
        testOf(frame, item, partOf(pattern, subject, i)),
      );
      if (pattern.kind === "product" || pattern.variant.owner.variants.length === 1)
        return joined("&&", parts);
      frame.narrowing.note(subject, true);
      return joined("&&", [
        binary(member(subject, "type"), "===", text(pattern.variant.name)),
        ...parts,
      ]);
    }
  }
}

export function joined(
  operator: "&&" | "||",
  tests: readonly (ts.Expression | undefined)[],
): ts.Expression | undefined {
  return tests.reduce(
    (all, test) => (all && test ? binary(all, operator, test) : (all ?? test)),
    undefined,
  );
}

export function bindPattern(frame: Frame, pattern: Pattern, subject: ts.Expression): void {
  for (const variable of bindingsOf(pattern).filter(({ mentioned }) => mentioned)) {
    const { type } = variable;
    const source = sourceOf(frame, variable, pattern, subject);
    const value = definitionOf(type)?.kind === "enum" ? widened(frame, source, type) : source;
    const owned = frame.module.mutation.variableOwns(variable);
    declare(frame, variable, owned ? copied(frame, value, type) : value);
  }
}

function sourceOf(
  frame: Frame,
  variable: Variable,
  pattern: Pattern,
  subject: ts.Expression,
): ts.Expression {
  if (!("items" in pattern)) return subject;
  if (pattern.kind !== "or") {
    const position = pattern.items.findIndex((item) => bindingsOf(item).includes(variable));
    return sourceOf(frame, variable, pattern.items[position]!, partOf(pattern, subject, position));
  }
  const from = ([first, ...rest]: readonly Pattern[]): ts.Expression => {
    if (!first) return frame.call("unreachable", []);
    const test = testOf(frame, first, subject);
    const source = sourceOf(frame, variable, first, subject);
    return test ? conditional(test, source, from(rest)) : source;
  };
  return from(pattern.items);
}

function partOf(pattern: Pattern, subject: ts.Expression, position: number): ts.Expression {
  if (pattern.kind === "variant") return member(subject, payloadName(pattern.variant, position));
  const struct = definitionOf(pattern.type);
  if (struct) return member(subject, struct.fields[position]!.name);
  return ts.isArrayLiteralExpression(subject)
    ? subject.elements[position]!
    : element(subject, position);
}

/** Gives a variable its name in the generated code. */
export function named(frame: Frame, variable: Variable): ts.Identifier {
  const name = within(frame.module.smallInts.rangeOf(variable), frame.local(variable.name));
  frame.variables.set(variable, name);
  if (frame.module.mutation.isReassigned(variable)) frame.reassigned.add(name);
  return name;
}

function declare(frame: Frame, variable: Variable, value: ts.Expression): void {
  const name = named(frame, variable);
  const isConstant = !frame.reassigned.has(name);
  // A closure and a new collection spell out their own types.
  if (
    isConstant &&
    (ts.isArrowFunction(value) ||
      ts.isNewExpression(value) ||
      frame.module.flagArrays.has(variable))
  )
    return frame.emit(declareConst(name, value));
  if (isConstant && !rangeOf(name)) inheritRange(name, value);
  const type = rangeOf(name) ? keywordType("number") : typeNode(frame, variable.type);
  frame.emit(isConstant ? declareConst(name, value, type) : declareLet([name, value, type]));
}
