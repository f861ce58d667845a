// The engine reports a stack overflow without a place in the program. Code that a host or start-up
// enters catches it, and finds the function to blame in the table `recursions`.
import type { Span } from "../../diagnostics/source.js";
import { declareConst } from "../../emit/declarations.js";
import { array } from "../../emit/expressions.js";
import { block, type Statements, throws } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { Module } from "./context.js";
import type { Frame } from "./frame.js";
import { functionName } from "./functions.js";

const { factory } = ts;

/** `entry` is blamed if no function is. */
export function explainingOverflow(
  frame: Frame,
  entry: Span,
  work: Statements,
  ending?: ts.Block,
): ts.Statement {
  const { module } = frame;
  const error = frame.local("error");
  const recursions = module.require(recursionsName(module));
  const explained = frame.call("explained", [error, module.site(entry), recursions]);
  const handler = factory.createCatchClause(error, block([throws(explained)]));
  return factory.createTryStatement(block(work), handler, ending);
}

function recursionsName(module: Module): ts.Identifier {
  return module.name("recursions", module, "recursions");
}

/** Once the module is complete, as only the functions that it holds are listed. */
export function emitRecursions(module: Module): void {
  const name = recursionsName(module);
  if (!module.has(name)) return;
  const entries = [...module.program.recursive]
    .filter((definition) => module.has(functionName(module, definition)))
    .map((definition) => array([functionName(module, definition), module.site(definition.span)]));
  module.add("tables", [
    declareConst(name, array(entries, true), module.runtime.type("Recursions")),
  ]);
}
