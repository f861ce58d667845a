// Stops a recursion that would not end, such as `n(x + 1) :- n(x)` or a cycle of negative length.
import { portableName, positionAt } from "../../diagnostics/source.js";
import { rulesIn } from "../demand/linear-forms.js";
import { atomsOf, isPositiveAtom, type Relation, type Rule } from "../rules.js";
import type { Stratum } from "../strata.js";
import { variablesOf } from "../variables.js";
import type { Tables } from "./tables.js";
import { ifThen } from "./text.js";

/** The script's variable that counts the rounds of a loop, from 1. */
export const ROUND = "_round";

export interface RoundLimit {
  readonly rounds: number;
  /** Whether the user chose it. If not, a recursion may also take a round for each row that it reads. */
  readonly isChosen: boolean;
}

/** Made after a round that has found rows. The script fails if all of the conditions hold. */
export interface RoundCheck {
  /** The cheapest first, so that tables are seldom counted. */
  readonly conditions: readonly string[];
  readonly message: string;
}

/** Whether the head can have a value that no table holds yet. Other rules run out of rows to derive. */
export function inventsValues({ head, body }: Rule): boolean {
  const matched = new Set(variablesOf(body.filter(isPositiveAtom)));
  return head.args.some((each) =>
    each.kind === "variable" ? !matched.has(each.name) : each.kind !== "constant",
  );
}

export function roundChecks(stratum: Stratum, limit: RoundLimit, tables: Tables): RoundCheck[] {
  const { relations, recursiveRules } = stratum;
  const inventing = recursiveRules.filter(inventsValues);
  const suspect = inventing.find(({ isUnbounded }) => isUnbounded) ?? inventing[0];
  if (!suspect) return [];
  const outlasts = (counted: Iterable<Relation>, rounds = ROUND): string => {
    const counts = [...counted].map((each) => `(SELECT count(*) FROM ${tables.of(each).sql})`);
    return `${rounds} > ${counts.join(" + ") || 0}`;
  };
  const read = rulesIn(stratum)
    .flatMap(atomsOf)
    .map(({ relation }) => relation);
  const earlier = new Set(read.filter((relation) => !relations.has(relation)));
  const endless: RoundCheck = {
    conditions: limit.isChosen
      ? [`${ROUND} > ${limit.rounds}`]
      : [`${ROUND} % ${limit.rounds} = 0`, outlasts(earlier)],
    message: `${nameOf(suspect)} has given new values for at least ${limit.rounds} rounds, and seems endless; bound them with a comparison, or compile with a higher --max-rounds`,
  };
  // It takes at most a round for each key to find the keys, and as many again to pass the best values
  // on. After that, some value has come round a cycle and bettered itself, and rules that only add to
  // it will do so for ever. That is looked for in rounds 1, 2, 4, 8...
  const improving: RoundCheck = {
    conditions: [`(${ROUND} & (${ROUND} - 1)) = 0`, outlasts(relations, `${ROUND} / 2`)],
    message: `${nameOf(suspect)} improves a value without end, as on a cycle of negative length`,
  };
  const onlyAdds =
    [...relations].some(({ best }) => best) &&
    !recursiveRules.some(({ mayLevelOff }) => mayLevelOff);
  return onlyAdds ? [improving, endless] : [endless];
}

export function printCheck({ conditions }: RoundCheck, fail: string): string {
  return conditions.reduceRight((inner, condition) => ifThen(condition, inner), fail);
}

function nameOf({ head, origin }: Rule): string {
  const place =
    origin && ` at ${portableName(origin.source)}:${positionAt(origin.source, origin.start).line}`;
  return `The rule for ${head.relation.name}${place ?? ""}`;
}
