import { documented } from "../../emit/comments.js";
import { exportNames } from "../../emit/declarations.js";
import { type TypedModule, printModule } from "../../emit/print.js";
import ts from "../../emit/typescript.cjs";
import type { EmitOptions } from "../../language.js";
import type { Extern } from "../externs.js";
import type { Program } from "../program.js";
import { constantName, declareConstant } from "./constants.js";
import { Module } from "./context.js";
import { emitExport, emitRunner, exportedName } from "./exports.js";
import { emitExterns } from "./externs.js";
import { functionName } from "./functions.js";
import { emitRecursions } from "./overflow.js";
import { declareSettings, emitLedger } from "./resources.js";
import { nameExportedType } from "./types.js";

const { factory } = ts;

/** With `externs`, the module exports those in place of the program's own items. */
export function emitModule(
  program: Program,
  options: EmitOptions,
  externs?: readonly Extern[],
): TypedModule {
  const module = new Module(externs ? { ...program, exports: [] } : program, options.runtime);
  if (externs) module.name("externs", module, "externs");
  nameDefinitions(module);
  for (const constant of program.constants) module.add("start", declareConstant(module, constant));
  for (const resource of program.resources) module.add("start", declareSettings(module, resource));
  for (const definition of module.exports) emitExport(module, definition);
  emitRunner(module);
  if (externs) emitExterns(module, module.name("externs", module, "externs"), externs);
  module.complete();
  emitRecursions(module);
  emitLedger(module, options.profile ?? false);
  module.complete();

  const statements = [...module.statements()];
  if (!statements.some(isExport)) statements.push(exportNames([]));
  if (program.doc?.trim()) statements.unshift(moduleComment(program.doc));
  return printModule(program.sources, statements);
}

/** The author's names are given out first, and of those the exported ones. */
function nameDefinitions(module: Module): void {
  const { functions, constants } = module.program;
  const valueNames = new Set<string>();
  for (const definition of module.exports) {
    if (definition.kind === "function" || definition.kind === "constant")
      valueNames.add(exportedName(module, definition).text);
  }
  for (const definition of module.exports) {
    if (definition.kind === "function" || definition.kind === "constant") continue;
    if (definition.kind !== "trait") nameExportedType(module, definition, valueNames);
  }
  for (const definition of functions) if (!definition.owner) functionName(module, definition);
  for (const constant of constants) constantName(module, constant);
}

function isExport(statement: ts.Statement): boolean {
  return (
    ts.isExportDeclaration(statement) ||
    (ts.canHaveModifiers(statement) && ts.getModifiers(statement) !== undefined)
  );
}

function moduleComment(doc: string): ts.Statement {
  const holder = factory.createNotEmittedStatement(factory.createEmptyStatement());
  return documented(holder, `${doc}\n\n@module`);
}
