// Predicates whose clauses are data: the text of the rows, and a function for each shape of rule.
import { commented } from "../../emit/comments.js";
import { declareFunction } from "../../emit/declarations.js";
import { array, call, text } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import { withOrigin } from "../../emit/origin.js";
import { returns, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { PredicatePlan } from "../plan/index.js";
import type { Shape } from "../plan/layout.js";
import { callArguments } from "./call-arguments.js";
import { ClauseCompiler } from "./clause.js";
import { DEPTH, type EyelogModule, M, NEXT } from "./context.js";
import { excerpt } from "./excerpt.js";
import {
  argumentNames,
  backtracks,
  outcomeType,
  parametersIn,
  parametersOf,
} from "./signatures.js";
import { emitArrival } from "./arrival.js";

/** Up to this many rows get a line each. Every tool is slow on a node for each of many more. */
const MAX_LINES = 200;

export function emitRowText(rows: readonly string[]): ts.Expression {
  const size = Math.ceil(rows.length / MAX_LINES);
  const chunks: string[] = [];
  for (let at = 0; at < rows.length; at += size) chunks.push(rows.slice(at, at + size).join(" "));
  return array(chunks.map(text), chunks.length > 1);
}

export function emitShape(
  name: ts.Identifier,
  plan: PredicatePlan,
  { clause, parameters, count }: Shape,
  module: EyelogModule,
): Statements {
  const scope = new Scope(module.scope);
  const args = argumentNames(plan.predicate, scope);
  const compiler = new ClauseCompiler(plan, clause, scope, module, parameters);
  const given = parameters.map((variable) => compiler.terms.nameOf(variable));
  const body = [...compiler.neck(args, backtracks), ...compiler.rest(args)];
  const declaration = declareFunction({
    name,
    parameters: parametersIn(body, [M, DEPTH, ...args, ...given, NEXT], compiler.scope, module),
    result: outcomeType(module),
    body,
  });
  const others = count > 1 ? `\nand ${count - 1} more, which differ from it in constants` : "";
  return [
    withOrigin(commented(declaration, excerpt(clause.span) + others), clause.span),
    ...compiler.continuations,
  ];
}

/** The procedure of a predicate whose rows may need tabling. */
export function emitTabledRows(plan: PredicatePlan, module: EyelogModule): Statements {
  const { descriptor, procedure } = module.namesOf(plan.predicate);
  if (!procedure) return [];
  const args = argumentNames(plan.predicate, new Scope(module.scope));
  const body = [...emitArrival(plan, callArguments(args, module), module)];
  if (!body.some(ts.isReturnStatement)) {
    const solveRows = module.runtime.value("solveRows");
    body.push(returns(call(solveRows, [M, descriptor, DEPTH, array(args), NEXT])));
  }
  const parameters = parametersOf([M, DEPTH, ...args, NEXT], module);
  return [declareFunction({ name: procedure, parameters, result: outcomeType(module), body })];
}
