// Strata that an engine can derive in a cheaper way than the general one.
import type { Rule } from "../rules.js";
import { recursiveAtoms, type Stratum } from "../strata.js";
import { isVariableNamed } from "../variables.js";
import { inventsValues } from "./round-limits.js";

/**
 * A recursive query reads its own last round once, and nothing else of itself. It cannot count its
 * rounds either, so it is used only where no rule makes up values, which makes it sure to end.
 */
export function isClosure({ relations, recursiveRules }: Stratum): boolean {
  return (
    relations.size === 1 &&
    recursiveRules.every(
      (rule) =>
        !rule.head.relation.best &&
        !inventsValues(rule) &&
        recursiveAtoms(rule, relations).length === 1 &&
        rule.body.every(({ kind }) => kind !== "aggregate"),
    )
  );
}

/** Whether each rule only takes some rows or columns of one input. */
export function onlyPicksFromInputs({ baseRules, recursiveRules }: Stratum): boolean {
  const picks = ({ head, body }: Rule): boolean => {
    const [first, ...others] = body.filter(({ kind }) => kind !== "comparison");
    const readsInput = first?.kind === "atom" && first.relation.source.kind === "input";
    return readsInput && others.length === 0 && !head.relation.best;
  };
  return recursiveRules.length === 0 && baseRules.every(picks);
}

/** Whether it is some rows of one working table, each with all that tells it apart, and so a set already. */
export function onlyFiltersASet({ baseRules, recursiveRules }: Stratum): boolean {
  if (baseRules.length !== 1 || recursiveRules.length > 0) return false;
  const { head, body } = baseRules[0]!;
  const [atom] = body;
  if (body.length > 1 || atom?.kind !== "atom" || atom.negated || head.relation.best) return false;
  return (
    atom.relation.source.kind !== "input" &&
    atom.terms.every(
      (term) =>
        term.kind === "constant" ||
        (term.kind === "variable" && head.args.some((each) => isVariableNamed(each, term.name))),
    )
  );
}
