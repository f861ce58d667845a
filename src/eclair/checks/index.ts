import { type Diagnostic, hasErrors, inSourceOrder } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../diagnostics/source.js";
import type { ParsedProgram } from "../parse.js";
import type { Program } from "../program.js";
import { checkBestValues } from "./best-values.js";
import type { CheckContext } from "./context.js";
import { checkCycles, dependenciesOf } from "./cycles.js";
import { checkGrowth } from "./growth.js";
import { checkQuery, collectQueries } from "./queries.js";
import { checkRule } from "./rule.js";
import { collectSignatures } from "./signatures.js";
import { resolveTypes } from "./type-declarations.js";
import { checkUnusedProgram } from "./unused.js";
import { checkSize } from "./usage.js";

const DECLARED_NAME = /^\W*(?:def|decl|extern|(?<=@)\w+)\s+([\p{L}\p{N}_]+)/u;

export function check(
  parsed: ParsedProgram,
  firstSource: SourceFile,
): { program: Program; diagnostics: Diagnostic[] } {
  const diagnostics = [...parsed.diagnostics];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const brokenNames = new Set(parsed.brokenText.map((text) => DECLARED_NAME.exec(text)?.[1]));
  const isExcused = (name: string): boolean => parsed.isIncomplete || brokenNames.has(name);
  const types = resolveTypes(parsed.declarations, { report, isExcused });
  const program: Program = {
    namedTypes: parsed.declarations.filter((declaration) => declaration.kind === "type"),
    signatures: collectSignatures(parsed.declarations, report),
    rules: parsed.declarations
      .filter((declaration) => declaration.kind === "rule")
      .filter((rule) => checkSize(rule, report)),
    queries: collectQueries(parsed.declarations, report),
  };
  const context: CheckContext = { ...program, types, report, isExcused };

  for (const rule of program.rules) checkRule(rule, context);
  for (const query of program.queries) checkQuery(query, context);
  const dependencies = dependenciesOf(program);
  checkCycles(dependencies, context);
  // These two follow values through whole recursions, which makes sense only in a sound program.
  if (!hasErrors(diagnostics)) checkBestValues(dependencies, context);
  if (!hasErrors(diagnostics)) checkGrowth(dependencies, context);
  const hasQuery = parsed.declarations.some(({ kind }) => kind === "query");
  if (!hasErrors(parsed.diagnostics)) checkUnusedProgram(context, firstSource, hasQuery);
  return { program, diagnostics: inSourceOrder(diagnostics) };
}
