// Rewrites a relation that is joined with itself into one that grows by a step at a time.
//
//   Before: path(x, y) :- edge(x, y).  path(x, z) :- path(x, y), path(y, z).
//   After:  path(x, y) :- edge(x, y).  path(x, z) :- path(x, y), edge(y, z).
//
// The rows are the same, but a path of n edges is found once instead of n - 1 times. The rows that
// the recursion starts from, here those of `edge`, are its "seeds".
import { type Atom, copyRule, type Rule } from "../rules.js";
import { recursiveAtoms, type Stratum } from "../strata.js";
import { variablesOf } from "../variables.js";
import { seedsOf } from "./per-key.js";

/**
 * Where `p(x, z) :- p(x, y), p(y, z)` is the only recursion, extending paths by one seed at a time
 * finds the same rows, each in far fewer ways. Gives the strata that replace `stratum`.
 */
export function linearizeClosure(stratum: Stratum): Stratum[] | undefined {
  const [rule, ...otherRules] = stratum.recursiveRules;
  if (!rule || rule.head.relation.best || otherRules.length > 0 || rule.body.length !== 2)
    return undefined;
  const [a, b] = recursiveAtoms(rule, stratum.relations);
  if (!a || !b) return undefined;
  const last = composes(rule, a, b) ? b : composes(rule, b, a) ? a : undefined;
  if (!last) return undefined;

  const { seeds, stratum: seeding } = seedsOf(stratum.baseRules);
  const linear: Stratum = {
    relations: stratum.relations,
    baseRules: [copyRule(rule.head.relation, seeds)],
    recursiveRules: [{ ...rule, body: [last === b ? a : b, { ...last, relation: seeds }] }],
  };
  return seeding ? [seeding, linear] : [linear];
}

function composes({ head }: Rule, first: Atom, second: Atom): boolean {
  const parts = [...head.args, ...first.terms, ...second.terms];
  if (parts.length !== 6 || parts.some(({ kind }) => kind !== "variable")) return false;
  const [x, z, from, via, viaAgain, to] = variablesOf(parts);
  return x === from && via === viaAgain && z === to && new Set([x, via, z]).size === 3;
}
