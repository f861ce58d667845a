// The text and types with which the runtime turns a rule's matches into proofs.
import { portableName, positionAt, type Span, textOf } from "../../diagnostics/source.js";
import { array, object, type Operand, text } from "../../emit/expressions.js";
import ts from "../../emit/typescript.cjs";
import { describeHead, describeRule, oneLine } from "../describe.js";
import type { Expression, Literal, Relation, Term } from "../rules.js";
import { type Guide, operandsOf } from "./guides.js";

type Entry = readonly [string, Operand];

/** Without the main file's folder, which would differ from machine to machine. */
export function placeOf(span: Span | undefined): { file: string; line: number } {
  if (!span) return { file: "", line: 0 };
  const { source, start } = span;
  return { file: portableName(source), line: positionAt(source, start).line };
}

export function describeGuide(
  { rule, variables, clauses, attempt }: Omit<Guide, "proof">,
  tableOf: (relation: Relation) => ts.Identifier,
): Entry[] {
  const { file, line } = placeOf(rule.origin);
  const clauseText = ({ origin = rule.head.origin }: Literal): ts.Expression =>
    text(origin ? oneLine(textOf(origin)) : describeHead(rule.head));
  const describeClause = (literal: Literal): ts.Expression => {
    if (literal.kind === "atom" && !literal.negated)
      return object([["premise", tableOf(literal.relation)]]);
    const kind =
      literal.kind === "atom"
        ? "negation"
        : literal.kind === "comparison" && !literal.isTest
          ? "comparison"
          : "constraint";
    return object([
      ["kind", text(kind)],
      ["clause", clauseText(literal)],
      ["types", array(operandsOf(literal).map(typeOf))],
    ]);
  };
  const written = object([
    ["rule", text(oneLine(describeRule(rule)))],
    ["file", text(file)],
    ["line", line],
  ]);
  return [
    ["head", tableOf(rule.head.relation)],
    ...(rule.origin ? [["written", written] as const] : []),
    [
      "variables",
      array(variables.map((each) => array([text(each.written ?? each.name), typeOf(each)]))),
    ],
    ["clauses", array(clauses.map(describeClause))],
    ...(attempt ? [["steps", array([...attempt.literals.values()].map(clauseText))] as const] : []),
  ];
}

function typeOf(value: Expression | Term): ts.Expression {
  return value.kind === "wildcard" ? ts.factory.createNull() : text(value.type);
}
