// Syntax in the form that a person would choose for it.
import type { Signature } from "../../emit/declarations.js";
import { id, negated, operand, orAbsent } from "../../emit/expressions.js";
import { block, ifThen, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { endsInJump } from "./inspection.js";

const { factory } = ts;

export const nothing = (): ts.Expression => id("undefined");

export function float(value: number): ts.Expression {
  return Object.is(value, -0) ? negated(operand(0)) : operand(value);
}

export function ifElse(test: ts.Expression, yes: Statements, no: Statements = []): ts.Statement {
  const isLoneJump = yes.length === 1 && !ts.isIfStatement(yes[0]!) && endsInJump(yes);
  if (no.length === 0) return ifThen(test, isLoneJump ? yes[0]! : block(yes));
  const chains = no.length === 1 && (ts.isIfStatement(no[0]!) || ts.isBlock(no[0]!));
  return ifThen(test, block(yes), chains ? no[0] : block(no));
}

export function lambda(
  { generics = [], parameters = [], result }: Partial<Signature>,
  body: Statements,
): ts.Expression {
  const [only] = body;
  const returned = body.length === 1 && ts.isReturnStatement(only!) ? only.expression : undefined;
  const code = returned ?? block(body);
  return factory.createArrowFunction(
    undefined,
    orAbsent(generics),
    parameters,
    result,
    undefined,
    code,
  );
}
