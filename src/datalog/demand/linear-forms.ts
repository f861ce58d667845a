// Demand follows a recursion one step at a time, so a rule that joins a relation with itself would ask
// about every node on the way, and then about all of their pairs. Closures and equivalences have linear
// forms, which walk from the known end once:
//
//     same(x, y) :- link(x, y).                   same(x, y) :- link(x, y).
//     same(y, x) :- same(x, y).           become  same(x, y) :- link(y, x).
//     same(x, z) :- same(x, y), same(y, z).       same(x, z) :- same(x, y), link(y, z).
//                                                 same(x, z) :- same(x, y), link(z, y).
import { isEquivalence } from "../plan/equivalence.js";
import { linearizeClosure } from "../plan/linear-closure.js";
import { seedsOf } from "../plan/per-key.js";
import { type Rule, variable } from "../rules.js";
import type { Stratum } from "../strata.js";
import { atom } from "./heads.js";

/** The stratum's rules, in a linear form if it has one. */
export function linearRules(stratum: Stratum): Rule[] {
  if (isEquivalence(stratum)) return alongLinks(stratum);
  return (linearizeClosure(stratum) ?? [stratum]).flatMap(rulesIn);
}

export function rulesIn({ baseRules, recursiveRules }: Stratum): Rule[] {
  return [...baseRules, ...recursiveRules];
}

function alongLinks({ baseRules, recursiveRules }: Stratum): Rule[] {
  const { head, origin } = recursiveRules.at(-1)!;
  const { relation } = head;
  const { seeds, stratum } = seedsOf(baseRules);
  const [x, y, z] = ["x", "y", "z"].map((name) => variable(name, relation.types[0]!));
  const rule = (...body: Rule["body"]): Rule => ({
    head: { relation, args: [x!, z!] },
    body,
    origin,
  });
  return [
    ...(stratum?.baseRules ?? []),
    rule(atom(seeds, [x!, z!])),
    rule(atom(seeds, [z!, x!])),
    rule(atom(relation, [x!, y!]), atom(seeds, [y!, z!])),
    rule(atom(relation, [x!, y!]), atom(seeds, [z!, y!])),
  ];
}
