// The syntax that Eclexia's modules need beyond the shared helpers.
import { id, type Operand, operand, text } from "../../emit/expressions.js";
import { block, exportModifier, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";

const { factory, NodeFlags, SyntaxKind } = ts;

export const nothing = (): ts.Expression => id("undefined");

export function isNothing(expression: ts.Expression): boolean {
  return ts.isIdentifier(expression) && expression.text === "undefined";
}

export function float(value: number): ts.Expression {
  return Object.is(value, -0) ? negated(operand(0)) : operand(value);
}

export function bigint(value: bigint): ts.Expression {
  return value < 0 ? negated(bigint(-value)) : factory.createBigIntLiteral(`${value}n`);
}

export function negated(value: ts.Expression): ts.Expression {
  return factory.createPrefixMinus(value);
}

export function cast(value: ts.Expression, type: ts.TypeNode): ts.Expression {
  // Unlike the factory's other operators, this one adds no parentheses of its own.
  const isLoose =
    ts.isBinaryExpression(value) || ts.isConditionalExpression(value) || ts.isArrowFunction(value);
  return factory.createAsExpression(
    isLoose ? factory.createParenthesizedExpression(value) : value,
    type,
  );
}

export function conditional(test: ts.Expression, yes: Operand, no: Operand): ts.Expression {
  return factory.createConditionalExpression(test, undefined, operand(yes), undefined, operand(no));
}

export function assignment(target: ts.Expression, value: ts.Expression): ts.Statement {
  return factory.createExpressionStatement(factory.createAssignment(target, value));
}

export function declareVariable(
  name: ts.Identifier,
  type: ts.TypeNode,
  value?: ts.Expression,
): ts.Statement {
  return factory.createVariableStatement(undefined, letList(name, type, value));
}

export function letList(
  name: ts.Identifier,
  type: ts.TypeNode | undefined,
  value?: ts.Expression,
): ts.VariableDeclarationList {
  const declaration = factory.createVariableDeclaration(name, undefined, type, value);
  return factory.createVariableDeclarationList([declaration], NodeFlags.Let);
}

export function exportConst(
  name: ts.Identifier,
  type: ts.TypeNode | undefined,
  value: ts.Expression,
): ts.Statement {
  const declaration = factory.createVariableDeclaration(name, undefined, type, value);
  return factory.createVariableStatement(
    [exportModifier()],
    factory.createVariableDeclarationList([declaration], NodeFlags.Const),
  );
}

/** `export { local as name }`, for a name that JavaScript or the runtime has taken. */
export function exportAs(local: ts.Identifier, name: string, isType: boolean): ts.Statement {
  const specifier = factory.createExportSpecifier(false, local, id(name));
  return factory.createExportDeclaration(
    undefined,
    isType,
    factory.createNamedExports([specifier]),
  );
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

export function ifElse(test: ts.Expression, yes: Statements, no: Statements = []): ts.Statement {
  const isLoneJump = yes.length === 1 && !ts.isIfStatement(yes[0]!) && endsInJump(yes);
  if (no.length === 0) return factory.createIfStatement(test, isLoneJump ? yes[0]! : block(yes));
  const chains = no.length === 1 && (ts.isIfStatement(no[0]!) || ts.isBlock(no[0]!));
  return factory.createIfStatement(test, block(yes), chains ? no[0] : block(no));
}

export interface Signature {
  readonly generics: readonly ts.TypeParameterDeclaration[];
  readonly parameters: readonly ts.ParameterDeclaration[];
  readonly result: ts.TypeNode;
}

export function functionDeclaration(
  name: ts.Identifier,
  { generics, parameters, result }: Signature,
  body: Statements,
  exported = false,
): ts.Statement {
  return factory.createFunctionDeclaration(
    exported ? [exportModifier()] : undefined,
    undefined,
    name,
    orAbsent(generics),
    parameters,
    result,
    block(body),
  );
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

export function orAbsent<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export function literalType(value: string): ts.TypeNode {
  return factory.createLiteralTypeNode(text(value));
}

export function bigintType(): ts.TypeNode {
  return factory.createKeywordTypeNode(SyntaxKind.BigIntKeyword);
}

export function plainTupleType(items: readonly ts.TypeNode[]): ts.TypeNode {
  return ts.setEmitFlags(factory.createTupleTypeNode(items), ts.EmitFlags.SingleLine);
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
