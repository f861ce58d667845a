// Warns of statements that do not mean what they seem to. A line break ends a statement, so in
//   let total = a * 100
//     - b
// the second line is a statement of its own, whose value is thrown away.
import { leadingOperator, unusedValue } from "../../diagnostics/catalogue/eclexia.js";
import { textOf } from "../../diagnostics/source.js";
import { Purity } from "../analysis/purity.js";
import type { FunctionDefinition } from "../program.js";
import type { Statement } from "../syntax.js";
import { bindingsOf, descendants, type Expression } from "../tree.js";
import { isUnit, kindOf } from "../types.js";
import type { Context } from "./context.js";

/** A statement that starts with an operator, and the one before it, as written and as checked. */
export interface LineStart {
  readonly operator: string;
  readonly written: Statement;
  readonly node: Expression;
  readonly previous: Expression;
}

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

/** Whether such a line could go on from the one before depends on types, which are known later. */
export function noteLineStarts(
  context: Context,
  statements: readonly Statement[],
  nodes: readonly Expression[],
): void {
  statements.forEach((written, position) => {
    const { source, start } = written.span;
    const operator = source.text[start]!;
    // `*p = 1` cannot be the second half of a product.
    if (position === 0 || !"-*&|".includes(operator) || written.kind === "assign") return;
    const gap = source.text.slice(statements[position - 1]!.span.end, start).replace(COMMENTS, "");
    if (gap.trim() !== "") return;
    const [previous, node] = [nodes[position - 1]!, nodes[position]!];
    context.lineStarts.push({ operator, written, node, previous });
  });
}

export function checkLineStarts(context: Context): Set<Expression> {
  const involved = new Set<Expression>();
  for (const line of context.lineStarts.filter(couldContinue)) {
    const { source, start } = line.written.span;
    context.report(leadingOperator, { source, start, end: start + 1 }, line);
    involved.add(line.previous).add(line.node);
  }
  return involved;
}

function couldContinue({ operator, written, node, previous }: LineStart): boolean {
  const left = kindOf(lastOperand(previous).type);
  if (left !== "int" && !(left === "float" && "-*".includes(operator))) return false;
  const variables = descendants(node).flatMap((each) =>
    each.kind === "variable" ? [each.variable] : [],
  );
  const text = textOf(written.span);
  // With a space after it, an operator is written as if it stood between two operands.
  if (/^.\s/.test(text)) return true;
  // `|x| x + 1` is a closure, and `*count` reads a `&mut` parameter.
  const dereferenced = /^\*([\p{L}\p{N}_]+)/u.exec(text)?.[1];
  if (operator === "|" || variables.some(({ name, lent }) => lent && name === dereferenced))
    return false;
  // After `let x = ...`, the line `-x` cannot be part of what defines `x`.
  const defined = previous.kind === "let" ? bindingsOf(previous.pattern) : [];
  return !variables.some((variable) => defined.includes(variable));
}

/** What an operator on the next line would have to its left. */
function lastOperand(node: Expression): Expression {
  switch (node.kind) {
    case "let":
    case "assign":
    case "return":
    case "break":
      return node.value ? lastOperand(node.value) : node;
    case "binary":
      return lastOperand(node.right);
    case "range":
      return lastOperand(node.end);
    case "closure":
      return lastOperand(node.body);
    default:
      return node;
  }
}

/** `code` is all of the program's. `warned` are the statements that have a warning already. */
export function checkUnusedValues(
  context: Context,
  functions: readonly FunctionDefinition[],
  code: readonly (readonly Expression[])[],
  warned: ReadonlySet<Expression>,
): void {
  const purity = new Purity(functions);
  const statements = code
    .flatMap((roots) => descendants(...roots))
    .flatMap((node) => (node.kind === "block" ? node.statements : []));
  for (const statement of statements) {
    const results = resultsOf(statement);
    // In `if c { items.pop() } else { None }`, the `None` only makes the types agree.
    if (warned.has(statement) || !results.every((result) => purity.isPure(result))) continue;
    const unused = results.find((result) => !isUnit(result.type) && !warned.has(result));
    if (unused) context.report(unusedValue, unused.span, undefined);
  }
}

/** The expressions that can give a statement its value. */
function resultsOf(node: Expression): Expression[] {
  if (node.diverges) return [];
  if (node.kind === "block") return node.value ? resultsOf(node.value) : [];
  if (node.kind === "match") return node.arms.flatMap(({ body }) => resultsOf(body));
  if (node.kind !== "if") return [node];
  return node.otherwise ? [...resultsOf(node.then), ...resultsOf(node.otherwise)] : [];
}
