import { type Binding, variables } from "./declarations.js";
import { binary, type Operand } from "./expressions.js";
import ts from "./typescript.cjs";

const { factory } = ts;

export type Statements = readonly ts.Statement[];

export function statement(expression: ts.Expression): ts.Statement {
  return factory.createExpressionStatement(expression);
}

export function block(body: Statements): ts.Block {
  return factory.createBlock(body, true);
}

export function assignment(target: ts.Expression, value: Operand): ts.Statement {
  return statement(binary(target, "=", value));
}

export function ifThen(
  condition: ts.Expression,
  consequence: ts.Statement,
  otherwise?: ts.Statement,
): ts.Statement {
  return factory.createIfStatement(condition, consequence, otherwise);
}

export function forLoop(
  counters: readonly Binding[],
  condition: ts.Expression,
  update: ts.Expression,
  body: Statements,
): ts.Statement {
  return factory.createForStatement(variables("let", counters), condition, update, block(body));
}

export function whileLoop(condition: ts.Expression, body: Statements): ts.Statement {
  return factory.createWhileStatement(condition, block(body));
}

export function labelled(label: ts.Identifier, body: ts.Statement): ts.Statement {
  return factory.createLabeledStatement(label, body);
}

export function breaks(label?: ts.Identifier): ts.Statement {
  return factory.createBreakStatement(label);
}

export function continues(): ts.Statement {
  return factory.createContinueStatement();
}

export function returns(value?: ts.Expression): ts.Statement {
  return factory.createReturnStatement(value);
}

export function throws(error: ts.Expression): ts.Statement {
  return factory.createThrowStatement(error);
}

const paragraphStarts = new WeakSet<ts.Node>();

/** The statements of all groups, to be printed with a blank line between one group and the next. */
export function paragraphs(groups: readonly Statements[]): Statements {
  const filled = groups.filter((group) => group.length > 0);
  for (const [first] of filled.slice(1)) paragraphStarts.add(first!);
  return filled.flat();
}

export function startsParagraph(node: ts.Node): boolean {
  return paragraphStarts.has(node);
}
