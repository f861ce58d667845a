import { id, type Operand, operand, propertyName } from "./expressions.js";
import ts from "./typescript.cjs";

const { factory, NodeFlags } = ts;

export type Statements = readonly ts.Statement[];

export function statement(expression: ts.Expression): ts.Statement {
  return factory.createExpressionStatement(expression);
}

export function block(body: Statements): ts.Block {
  return factory.createBlock(body, true);
}

export function declareConst(
  name: ts.BindingName,
  value: Operand,
  type?: ts.TypeNode,
): ts.Statement {
  const declaration = factory.createVariableDeclaration(name, undefined, type, operand(value));
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], NodeFlags.Const),
  );
}

export function declareLet(name: ts.Identifier, value: Operand): ts.Statement {
  return factory.createVariableStatement(undefined, letList([[name, value]]));
}

/** `{ property: name }` on the left of a declaration. */
export function objectPattern(
  bindings: readonly (readonly [property: string, name: ts.Identifier])[],
): ts.BindingName {
  return factory.createObjectBindingPattern(
    bindings.map(([property, name]) =>
      factory.createBindingElement(
        undefined,
        property === name.text ? undefined : propertyName(property),
        name,
      ),
    ),
  );
}

export function ifThen(condition: ts.Expression, consequence: ts.Statement): ts.Statement {
  return factory.createIfStatement(condition, consequence);
}

export function forLoop(
  counters: readonly (readonly [ts.Identifier, Operand])[],
  condition: ts.Expression,
  update: ts.Expression,
  body: Statements,
): ts.Statement {
  return factory.createForStatement(letList(counters), condition, update, block(body));
}

export function whileLoop(condition: ts.Expression, body: Statements): ts.Statement {
  return factory.createWhileStatement(condition, block(body));
}

export function continues(): ts.Statement {
  return factory.createContinueStatement();
}

export function returns(value?: ts.Expression): ts.Statement {
  return factory.createReturnStatement(value);
}

export function parameter(
  name: ts.Identifier | string,
  type?: ts.TypeNode,
  initial?: ts.Expression,
): ts.ParameterDeclaration {
  const binding = typeof name === "string" ? id(name) : name;
  return factory.createParameterDeclaration(
    undefined,
    undefined,
    binding,
    undefined,
    type,
    initial,
  );
}

export function optionalParameter(name: string, type: ts.TypeNode): ts.ParameterDeclaration {
  const optional = factory.createToken(ts.SyntaxKind.QuestionToken);
  return factory.createParameterDeclaration(undefined, undefined, id(name), optional, type);
}

export interface FunctionParts {
  readonly name: ts.Identifier;
  readonly parameters: readonly ts.ParameterDeclaration[];
  readonly result: ts.TypeNode;
  readonly body: Statements;
  readonly exported?: boolean;
}

export function declareFunction({
  name,
  parameters,
  result,
  body,
  exported,
}: FunctionParts): ts.Statement {
  const modifiers = exported ? [exportModifier()] : undefined;
  return factory.createFunctionDeclaration(
    modifiers,
    undefined,
    name,
    undefined,
    parameters,
    result,
    block(body),
  );
}

export function exportModifier(): ts.Modifier {
  return factory.createModifier(ts.SyntaxKind.ExportKeyword);
}

function letList(
  bindings: readonly (readonly [ts.Identifier, Operand])[],
): ts.VariableDeclarationList {
  return factory.createVariableDeclarationList(
    bindings.map(([name, value]) =>
      factory.createVariableDeclaration(name, undefined, undefined, operand(value)),
    ),
    NodeFlags.Let,
  );
}
