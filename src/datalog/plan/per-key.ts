// Finds the columns that a recursion copies from body to head unchanged. It "carries" them.
//
//   path(x, z) :- path(x, y), edge(y, z).
//
// Before: one fixpoint over all of `path`, whose duplicate filter outgrows the cache.
// After:  a small fixpoint for each x, since rows with different values of x never meet.
//
// The rows of one x are a "slice", and the rows that it starts from are its "seeds".
import { isPositiveAtom, type Relation, type Rule } from "../rules.js";
import { groupByHead, recursiveAtoms, type Stratum } from "../strata.js";
import { isVariableNamed, variablesOf } from "../variables.js";
import type { Columns } from "./plan.js";

/** One column of each relation, such that every recursive rule copies it from body to head. */
type Thread = ReadonlyMap<Relation, number>;

/**
 * The columns that a linear recursion carries unchanged. Rows that differ there never meet, so the
 * fixpoint can run for one key at a time.
 */
export function carriedColumns(stratum: Stratum): Map<Relation, Columns> | undefined {
  const { recursiveRules } = stratum;
  const relations = [...stratum.relations];
  const isLinear = recursiveRules.every(
    (rule) => recursiveAtoms(rule, stratum.relations).length === 1,
  );
  if (recursiveRules.length === 0 || !isLinear) return undefined;

  const rulesByHead = groupByHead(recursiveRules);
  const threads: Thread[] = [];
  const carriedVariable = ({ head }: Rule, thread: Thread): string | undefined =>
    variablesOf([head.args[thread.get(head.relation)!]!])[0];
  const overlap = (a: Thread, b: Thread): boolean =>
    recursiveRules.some((rule) => carriedVariable(rule, a) === carriedVariable(rule, b));
  for (const column of relations[0]!.fields.keys()) {
    // A slice has to keep a column of its own.
    if (relations.some(({ fields }) => fields.length === threads.length + 1)) break;
    const thread = follow(relations[0]!, column, rulesByHead, stratum);
    if (thread && !threads.some((other) => overlap(thread, other))) threads.push(thread);
  }
  // `n(x + 1) :- n(x)` carries nothing, but adds one row a round, and a slice has the cheapest rounds.
  const counts = recursiveRules.some(
    ({ head }) =>
      !head.relation.best && head.args.length === 1 && head.args[0]!.kind === "arithmetic",
  );
  if (threads.length === 0 && !counts) return undefined;
  return new Map(
    relations.map((relation) => [relation, threads.map((thread) => thread.get(relation)!)]),
  );
}

function follow(
  start: Relation,
  startColumn: number,
  rulesByHead: ReadonlyMap<Relation, readonly Rule[]>,
  { relations }: Stratum,
): Thread | undefined {
  const thread = new Map([[start, startColumn]]);
  for (const [relation, column] of thread) {
    for (const rule of rulesByHead.get(relation)!) {
      const argument = rule.head.args[column]!;
      // A `min` or `max` column cannot be a key, as rows that differ in it have to be compared.
      const isBest = relation.best && column === relation.fields.length - 1;
      if (argument.kind !== "variable" || isBest) return undefined;
      const { relation: read, terms } = recursiveAtoms(rule, relations)[0]!;
      const position =
        thread.get(read) ?? terms.findIndex((term) => isVariableNamed(term, argument.name));
      if (!isVariableNamed(terms[position], argument.name)) return undefined;
      thread.set(read, position);
    }
  }
  return thread;
}

/** The rows that `rules` give their relation, and the stratum that derives them if one is needed. */
export function seedsOf(rules: readonly Rule[]): { seeds: Relation; stratum?: Stratum } {
  const copied = rules.length === 1 ? copiedRelation(rules[0]!) : undefined;
  if (copied) return { seeds: copied };
  const seeds: Relation = { ...rules[0]!.head.relation, part: "seed" };
  const baseRules = rules.map((rule) => ({ ...rule, head: { ...rule.head, relation: seeds } }));
  return { seeds, stratum: { relations: new Set([seeds]), baseRules, recursiveRules: [] } };
}

/** The relation whose rows the rule copies as they are, if that is all it does. */
export function copiedRelation({ head, body }: Rule): Relation | undefined {
  const [atom] = body;
  if (body.length !== 1 || !isPositiveAtom(atom!) || atom.terms.length !== head.args.length)
    return undefined;
  const copiesAll = head.args.every(
    (arg, column) => arg.kind === "variable" && isVariableNamed(atom.terms[column], arg.name),
  );
  return copiesAll && new Set(variablesOf(head.args)).size === head.args.length
    ? atom.relation
    : undefined;
}
