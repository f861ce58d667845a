// Folds relations that recur through one another into one, with a column that says whose each row is.
//
//     odd(x, z) :- even(x, y), edge(y, z).   becomes   both(0, x, z) :- both(1, x, y), edge(y, z).
//     even(x, z) :- odd(x, y), edge(y, z).             both(1, x, z) :- both(0, x, y), edge(y, z).
//                                                      odd(x, y) :- both(0, x, y).
//
// One relation fits PostgreSQL's recursive query, and costs Spark one job for each round.
import { atom } from "../demand/heads.js";
import { rulesIn } from "../demand/linear-forms.js";
import {
  type Constant,
  constant,
  copyRule,
  type Literal,
  type Relation,
  type Rule,
} from "../rules.js";
import { recursiveAtoms, type Stratum } from "../strata.js";
import { baseOf, TYPES, type ValueType } from "../types.js";

/** The stratum's rules, merged if each of them reads the recursion once. */
export function mergedRules(stratum: Stratum): Rule[] {
  const members = [...stratum.relations];
  const isLinear = stratum.recursiveRules.every(
    (rule) => recursiveAtoms(rule, stratum.relations).length === 1,
  );
  if (members.length === 1 || !isLinear || members.some(({ best }) => best))
    return rulesIn(stratum);

  // Members share the columns that are of the same type. Those that a member has no use for hold zero.
  const types: ValueType[] = [];
  const places = new Map(
    members.map((member) => {
      const own: number[] = [];
      for (const type of member.types) {
        const free = types.findIndex((other, place) => other === type && !own.includes(place));
        own.push(free >= 0 ? free : types.push(type) - 1);
      }
      return [member, own];
    }),
  );
  const merged: Relation = {
    name: `${members[0]!.name} and others`,
    fields: ["relation", ...types.map(() => undefined)],
    types: ["u32", ...types],
    source: { kind: "rules" },
  };
  const zero = (type: ValueType): Constant => constant(TYPES[baseOf(type)].zero, type);
  const spread = <Cell>(member: Relation, cells: readonly Cell[]): (Cell | Constant)[] => [
    constant(members.indexOf(member), "u32"),
    ...types.map((type, place) => cells[places.get(member)!.indexOf(place)] ?? zero(type)),
  ];
  const reading = (literal: Literal): Literal =>
    literal.kind === "atom" && places.has(literal.relation)
      ? { ...literal, ...atom(merged, spread(literal.relation, literal.terms)) }
      : literal;

  const rules = rulesIn(stratum).map((rule): Rule => {
    const { head, body } = rule;
    const args = spread(head.relation, head.args);
    return { ...rule, head: { ...head, relation: merged, args }, body: body.map(reading) };
  });
  const copies = members.map((member) => copyRule(member, member));
  return [...rules, ...copies.map((copy) => ({ ...copy, body: copy.body.map(reading) }))];
}
