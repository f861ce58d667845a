import { type Diagnostic, hasErrors, inSourceOrder } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../diagnostics/source.js";
import type { ParsedProgram } from "../parse.js";
import type { Program } from "../program.js";
import type { CheckContext } from "./context.js";
import { checkGrounding } from "./grounding.js";
import { checkNegation } from "./negation.js";
import { collectSignatures } from "./signatures.js";
import { checkTypes } from "./types.js";
import { checkSingletons, checkUnusedProgram } from "./unused.js";
import { checkUsage } from "./usage.js";

const DECLARED_NAME = /^\W*(?:def|decl|extern|(?<=@)\w+)\s+([\p{L}\p{N}_]+)/u;

export function check(
  parsed: ParsedProgram,
  firstSource: SourceFile,
): { program: Program; diagnostics: Diagnostic[] } {
  const diagnostics = [...parsed.diagnostics];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const program: Program = {
    signatures: collectSignatures(parsed.declarations, report),
    rules: parsed.declarations.filter((declaration) => declaration.kind === "rule"),
  };
  const excused = new Set(parsed.brokenText.flatMap((text) => DECLARED_NAME.exec(text)?.[1] ?? []));
  const context: CheckContext = { ...program, report, excused };

  for (const rule of program.rules) {
    const reportedBefore = diagnostics.length;
    if (!checkUsage(rule, context)) continue;
    checkTypes(rule, context);
    checkGrounding(rule, context);
    // In a rule with an error, a lone variable is usually that error's echo.
    if (diagnostics.length === reportedBefore) checkSingletons(rule, context);
  }
  checkNegation(context);
  if (!hasErrors(parsed.diagnostics)) checkUnusedProgram(context, firstSource);
  return { program, diagnostics: inSourceOrder(diagnostics) };
}
