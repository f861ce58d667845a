import type { RuleSet } from "../rules.js";
import { dropDeadRules } from "./dead-rules.js";
import { gatherFacts } from "./facts.js";
import { simplifyRule } from "./simplify.js";
import { dropUnusedVariables } from "./unused-variables.js";

/** Gives rules with the same outputs and less to do. */
export function rewrite({ rules, outputs }: RuleSet): RuleSet {
  const simplified = rules.flatMap((rule) => simplifyRule(rule) ?? []);
  return gatherFacts({ rules: dropDeadRules(simplified).map(dropUnusedVariables), outputs });
}
