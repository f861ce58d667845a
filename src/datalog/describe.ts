// Rules as text, for plans and comments. Nothing here becomes code, or tells two things apart:
// that is the job of identity.ts.
import { textOf } from "../diagnostics/source.js";
import {
  atomsOf,
  type Aggregate,
  type Expression,
  type Head,
  type Literal,
  type Relation,
  type Rule,
  type Term,
} from "./rules.js";

export function describeRelation({ name, part }: Relation): string {
  return part ? `${part} ${name}` : name;
}

/** The rule as its author wrote it, if anyone did. */
export function describeRule({ head, body, origin }: Rule): string {
  if (origin) return textOf(origin);
  return `${describeHead(head)} :- ${body.map(describeLiteral).join(", ")}.`;
}

/** Where demand has changed a rule's clauses, the rule as it runs. */
export function describeRestricted(rule: Rule): string[] {
  const relations = [rule.head, ...atomsOf(rule)].map(({ relation }) => relation);
  const isChanged =
    rule.origin && relations.some(({ part }) => part === "demanded" || part === "reached");
  return isChanged ? [`runs as ${describeRule({ ...rule, origin: undefined })}`] : [];
}

export function describeHead({ relation, args }: Head): string {
  return `${describeRelation(relation)}(${describeAll(args)})`;
}

export function describeLiteral(literal: Literal): string {
  if (literal.kind === "comparison") {
    return `${describeValue(literal.left)} ${literal.operator} ${describeValue(literal.right)}`;
  }
  if (literal.kind === "aggregate")
    return `${describeValue(literal.result)} = ${describeAggregate(literal)}`;
  if (literal.kind === "enumeration")
    return `${describeValue(literal.result)} = ${literal.builtin}(${describeAll(literal.args)})`;
  const sign = literal.negated ? "!" : "";
  if (literal.kind === "atom") {
    return `${sign}${describeRelation(literal.relation)}(${describeAll(literal.terms)})`;
  }
  const call = `${sign}${literal.extern}(${describeAll(literal.args)})`;
  return literal.result ? `${describeValue(literal.result)} = ${call}` : call;
}

function describeAggregate({ operator, alternatives }: Aggregate): string {
  const value = alternatives[0]?.value;
  const bodies = alternatives.map(({ body }) => body.map(describeLiteral).join(", "));
  return `${operator}${value ? ` ${describeOperand(value)}` : ""} : { ${bodies.join("; ")} }`;
}

export function describeValue(value: Expression | Term): string {
  switch (value.kind) {
    case "variable":
      return value.name;
    case "constant":
      return typeof value.value === "string" ? JSON.stringify(value.value) : String(value.value);
    case "conversion":
      return `${value.type}(${describeValue(value.operand)})`;
    case "builtin":
      return `${value.builtin}(${describeAll(value.args)})`;
    case "wildcard":
      return "_";
    case "arithmetic":
      return `${describeOperand(value.left)} ${value.operator} ${describeOperand(value.right)}`;
  }
}

export function describeAll(values: readonly (Expression | Term)[]): string {
  return values.map(describeValue).join(", ");
}

function describeOperand(operand: Expression): string {
  return operand.kind === "arithmetic" ? `(${describeValue(operand)})` : describeValue(operand);
}

const STRING_OR_GAP = /("(?:[^"\\\n]|\\.)*")|(?:\s|\/\/.*|\/\*[^]*?\*\/)+/g;

/** Source text without its comments and line breaks. */
export function oneLine(text: string): string {
  return text.replace(STRING_OR_GAP, (_, string?: string) => string ?? " ");
}
