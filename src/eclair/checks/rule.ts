import { type Field, isPlainFact, type Rule } from "../syntax.js";
import type { CheckContext } from "./context.js";
import { checkGrounding } from "./grounding.js";
import { resolveNames } from "./names.js";
import { checkNulls } from "./nulls.js";
import { resolveScopes } from "./scopes.js";
import { checkSuspicions } from "./suspicions.js";
import { checkTypes } from "./types.js";
import { checkUsage } from "./usage.js";
import { resolveWitnesses } from "./witnesses.js";
import { resolveWords } from "./words.js";

export function checkRule(rule: Rule, context: CheckContext): void {
  // In a rule with an error, a lone variable is usually that error's echo.
  if (checkMeaning(rule, context) && !isPlainFact(rule)) checkSuspicions(rule, context);
}

/** Annotates a rule, and says whether it is free of errors. A query's `parameters` have values. */
export function checkMeaning(
  rule: Rule,
  outer: CheckContext,
  parameters: readonly Field[] = [],
): boolean {
  let isSound = true;
  const context: CheckContext = {
    ...outer,
    report(diagnostic) {
      isSound = false;
      outer.report(diagnostic);
    },
  };
  // Without knowing which argument is which, the other checks would only guess.
  if (!resolveNames(rule, context)) return false;
  const known = parameters.map(({ name }) => name!.text);
  resolveWords(rule, context, known);
  const isPlain = isPlainFact(rule);
  if (!isPlain) resolveScopes(rule);
  checkUsage(rule, context);
  checkTypes(rule, context);
  if (isPlain) return isSound;
  resolveWitnesses(rule, known, context.signatures);
  checkGrounding(rule, context, known);
  if (isSound) checkNulls(rule, parameters, context);
  return isSound;
}
