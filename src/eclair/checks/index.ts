import { type Diagnostic, hasErrors, inSourceOrder } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../diagnostics/source.js";
import type { ParsedProgram } from "../parse.js";
import type { Program } from "../program.js";
import { isPlainFact } from "../syntax.js";
import { checkBestValues } from "./best-values.js";
import type { CheckContext } from "./context.js";
import { checkCycles, dependenciesOf } from "./cycles.js";
import { checkGrounding } from "./grounding.js";
import { checkGrowth } from "./growth.js";
import { checkQuery, collectQueries } from "./queries.js";
import { resolveScopes } from "./scopes.js";
import { collectSignatures } from "./signatures.js";
import { checkTypes } from "./types.js";
import { checkSingletons, checkUnusedProgram } from "./unused.js";
import { checkSize, checkUsage } from "./usage.js";

const DECLARED_NAME = /^\W*(?:def|decl|extern|(?<=@)\w+)\s+([\p{L}\p{N}_]+)/u;

export function check(
  parsed: ParsedProgram,
  firstSource: SourceFile,
): { program: Program; diagnostics: Diagnostic[] } {
  const diagnostics = [...parsed.diagnostics];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const program: Program = {
    signatures: collectSignatures(parsed.declarations, report),
    rules: parsed.declarations
      .filter((declaration) => declaration.kind === "rule")
      .filter((rule) => checkSize(rule, report)),
    queries: collectQueries(parsed.declarations, report),
  };
  const brokenNames = new Set(parsed.brokenText.map((text) => DECLARED_NAME.exec(text)?.[1]));
  const context: CheckContext = {
    ...program,
    report,
    isExcused: (name) => parsed.isIncomplete || brokenNames.has(name),
  };

  for (const rule of program.rules) {
    const reportedBefore = diagnostics.length;
    const isPlain = isPlainFact(rule);
    if (!isPlain) resolveScopes(rule);
    checkUsage(rule, context);
    checkTypes(rule, context);
    if (isPlain) continue;
    checkGrounding(rule, context);
    // In a rule with an error, a lone variable is usually that error's echo.
    if (diagnostics.length === reportedBefore) checkSingletons(rule, context);
  }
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
