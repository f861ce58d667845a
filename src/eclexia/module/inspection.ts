// Questions about code that has been generated already.
import type { Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";

const { SyntaxKind } = ts;

export function isNothing(expression: ts.Expression): boolean {
  return ts.isIdentifier(expression) && expression.text === "undefined";
}

export function endsInJump(statements: Statements): boolean {
  const last = statements.at(-1);
  if (!last) return false;
  if (ts.isBlock(last)) return endsInJump(last.statements);
  if (ts.isIfStatement(last))
    return [last.thenStatement, last.elseStatement].every((side) => side && endsInJump([side]));
  return (
    ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last)
  );
}

/** A name, or a chain of fields from one: it may be written twice at no cost. */
export function isReference(value: ts.Expression): boolean {
  return pathOf(value) !== undefined;
}

export function pathOf(value: ts.Expression): [ts.Identifier, ...string[]] | undefined {
  if (ts.isIdentifier(value)) return [value];
  if (!ts.isPropertyAccessExpression(value) && !ts.isElementAccessExpression(value))
    return undefined;
  const step = ts.isPropertyAccessExpression(value) ? value.name : value.argumentExpression;
  const isFixed = ts.isPropertyAccessExpression(value) || ts.isLiteralExpression(step);
  const path = isFixed ? pathOf(value.expression) : undefined;
  return path && [...path, (step as ts.LiteralExpression).text];
}

export function isLiteral(value: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(value)) return isLiteral(value.operand);
  const isBoolean = value.kind === SyntaxKind.TrueKeyword || value.kind === SyntaxKind.FalseKeyword;
  return isBoolean || ts.isLiteralExpression(value);
}

/** Without a call, an expression can neither fail nor do anything. */
export function hasCall(node: ts.Node): boolean {
  if (ts.isArrowFunction(node)) return false;
  return ts.isCallExpression(node) || (ts.forEachChild(node, hasCall) ?? false);
}

/** Whether it only adds, subtracts, multiplies and divides references and literals. */
export function isArithmetic(value: ts.Expression): boolean {
  if (ts.isParenthesizedExpression(value)) return isArithmetic(value.expression);
  if (!ts.isBinaryExpression(value)) return isReference(value) || isLiteral(value);
  const isOperator = /^[-+*/%]$/.test(ts.tokenToString(value.operatorToken.kind)!);
  return isOperator && isArithmetic(value.left) && isArithmetic(value.right);
}

/** TypeScript reads the list `a < b, c > (d)` as a call of `a`. */
export function couldEndTypeArguments(value: ts.Expression): boolean {
  if (ts.isConditionalExpression(value)) return couldEndTypeArguments(value.condition);
  if (!ts.isBinaryExpression(value)) return false;
  if (value.operatorToken.kind !== SyntaxKind.GreaterThanToken)
    return couldEndTypeArguments(value.left);
  let first = value.right;
  while (ts.isBinaryExpression(first)) first = first.left;
  return !isReference(first) && !isLiteral(first) && !ts.isCallExpression(first);
}
