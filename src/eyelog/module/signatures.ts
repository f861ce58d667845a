// The parameters and results of generated functions.
import { parameter } from "../../emit/declarations.js";
import { id } from "../../emit/expressions.js";
import type { Scope } from "../../emit/names.js";
import { returns, type Statements } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Predicate } from "../program.js";
import { CLAUSES, DEPTH, type EyelogModule, M, NEXT } from "./context.js";

const { factory } = ts;

/** Any name but those that every function has is that of a term. */
function typed(name: ts.Identifier, { runtime }: EyelogModule): ts.TypeNode {
  if (name === M) return runtime.type("Machine");
  if (name === DEPTH || name === CLAUSES) return keywordType("number");
  return runtime.type(name === NEXT ? "Step" : "Cell");
}

export function parametersOf(
  names: readonly ts.Identifier[],
  module: EyelogModule,
): ts.ParameterDeclaration[] {
  return names.map((name) => parameter(name, typed(name, module)));
}

/** The same, with an underscore before each name that `body` does not mention. */
export function parametersIn(
  body: Statements,
  names: readonly ts.Identifier[],
  scope: Scope,
  module: EyelogModule,
): ts.ParameterDeclaration[] {
  const used = identifiersIn(body);
  return names.map((name) =>
    parameter(used.has(name) ? name : scope.fresh(`_${name.text}`), typed(name, module)),
  );
}

/** The step that follows, or nothing to backtrack. */
export function outcomeType({ runtime }: EyelogModule): ts.TypeNode {
  return factory.createUnionTypeNode([runtime.type("Step"), keywordType("undefined")]);
}

export function backtracks(): ts.Statement {
  return returns(id("undefined"));
}

/** The identifiers that some code mentions. Each local has one node, so they compare by identity. */
export function identifiersIn(code: Statements): Set<ts.Node> {
  const found = new Set<ts.Node>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) found.add(node);
    else ts.forEachChild(node, visit);
  };
  code.forEach(visit);
  return found;
}

export function argumentNames({ arity }: Pick<Predicate, "arity">, scope: Scope): ts.Identifier[] {
  return Array.from({ length: arity }, (_, at) => scope.fresh(`arg${at + 1}`));
}
