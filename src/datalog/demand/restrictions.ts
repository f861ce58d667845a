// Copies of a stratum that derive only the rows with demanded values in some columns. The values are
// a relation of their own, which the stratum's readers fill:
//
//     path(a, b) :- edge(a, b), demanded path(a).
//     path(a, c) :- path(a, b), edge(b, c).
import type { Optimizations } from "../optimizations.js";
import { candidateOrders } from "../plan/orders.js";
import { carriedColumns } from "../plan/per-key.js";
import type { Columns } from "../plan/plan.js";
import { knownColumns } from "../plan/columns.js";
import {
  type Atom,
  type Expression,
  isPositiveAtom,
  literalsIn,
  type Relation,
  type Rule,
  withRelations,
} from "../rules.js";
import { recursiveAtoms, type Stratum } from "../strata.js";
import { variablesOf } from "../variables.js";
import { atom, matchHead, pick } from "./heads.js";
import { rulesIn } from "./linear-forms.js";
import type { Recursions } from "./recursions.js";
import { reverse } from "./reversal.js";
import { FEW, LIKELY_FEW, type Narrowing, withAtomsOver } from "./uses.js";

export interface Restriction {
  /** Takes the place of the relation that was asked about. */
  readonly relation: Relation;
  readonly known: Columns;
  readonly demanded: Relation;
  readonly rules: readonly Rule[];
  /** Whether its recursion demands further values itself. */
  readonly spreads?: boolean;
}

/** A recursion that would need more copies than this is derived whole. */
const MOST_COPIES = 6;

/** The cheapest kind of copy that is worth its cost for so few values, if any is. */
export function restrict(
  asked: Relation,
  { columns, scarcity }: Narrowing,
  recursions: Recursions,
  optimizations: Optimizations,
): Restriction | undefined {
  const stratum = recursions.stratumOf(asked);
  if (stratum.recursiveRules.length === 0)
    return scarcity >= LIKELY_FEW ? filtered(asked, stratum, () => columns) : undefined;

  const carried = carriedColumns(stratum);
  const threads = carried
    ?.get(asked)!
    .flatMap((column, thread) => (columns.includes(column) ? thread : []));
  if (threads?.length)
    return filtered(asked, stratum, (relation) => pick(carried!.get(relation)!, threads));
  if (scarcity < LIKELY_FEW) return undefined;

  // Each value is walked from by itself. That costs no more than a closure's rows, but may in other recursions.
  const mayReverse = optimizations.has("reversal") && (scarcity === FEW || isClosure(stratum));
  const isLinear = stratum.recursiveRules.every(
    (rule) => recursiveAtoms(rule, stratum.relations).length === 1,
  );
  return (
    (mayReverse ? reversed(asked, columns, recursions) : undefined) ??
    (isLinear || scarcity === FEW ? spreading(asked, columns, recursions) : undefined)
  );
}

function demandFor({ name, fields, types }: Relation, known: Columns): Relation {
  return {
    name,
    part: "demanded",
    fields: pick(fields, known),
    types: pick(types, known),
    source: { kind: "rules" },
  };
}

/** The demand goes last, so that the written clauses still guard the externs. */
function onDemand(rule: Rule, known: Columns, demanded: Relation): Rule {
  const { terms, equations } = matchHead(rule, known);
  return { ...rule, body: [...rule.body, ...equations, atom(demanded, terms)] };
}

/** Where no rule changes the known columns, it is enough to filter the rows that the stratum starts from. */
function filtered(
  asked: Relation,
  stratum: Stratum,
  knownIn: (relation: Relation) => Columns,
): Restriction {
  const known = knownIn(asked);
  const demanded = demandFor(asked, known);
  const copies = new Map([...stratum.relations].map((relation) => [relation, { ...relation }]));
  const copyOf = (relation: Relation): Relation => copies.get(relation) ?? relation;
  const rules = [
    ...stratum.baseRules.map((rule) => onDemand(rule, knownIn(rule.head.relation), demanded)),
    ...stratum.recursiveRules,
  ].map((rule) => ({
    ...rule,
    head: { ...rule.head, relation: copyOf(rule.head.relation) },
    body: rule.body.map((literal) => withRelations(literal, copyOf)),
  }));
  return { relation: copyOf(asked), known, demanded, rules };
}

/** Whether all rules follow the rows of one relation, as `path` follows `edge`. */
function isClosure(stratum: Stratum): boolean {
  const followed = rulesIn(stratum).map(({ body }) =>
    body.filter(isPositiveAtom).filter(({ relation }) => !stratum.relations.has(relation)),
  );
  return followed.every(
    (atoms) => atoms.length === 1 && atoms[0]!.relation === followed[0]![0]!.relation,
  );
}

function reversed(
  asked: Relation,
  known: Columns,
  recursions: Recursions,
): Restriction | undefined {
  const reversal = reverse(asked, known, recursions);
  if (!reversal) return undefined;
  const { relation, start } = reversal;
  const demanded = demandFor(asked, known);
  const rules = reversal.rules.map((rule) =>
    rule === start ? onDemand(rule, [...known.keys()], demanded) : rule,
  );
  return { relation, known, demanded, rules };
}

/**
 * Magic sets, for any other recursion. Each recursive clause demands what the clauses before it give:
 *
 *     demanded same(a) :- demanded same(x), parent(x, a).
 *     same(x, y) :- parent(x, a), same(a, b), parent(y, b), demanded same(x).
 */
function spreading(
  asked: Relation,
  columns: Columns,
  recursions: Recursions,
): Restriction | undefined {
  const stratum = recursions.stratumOf(asked);
  // A demand would let a recursion's externs see values that their guards have not.
  if (
    stratum.recursiveRules.some(({ body }) => literalsIn(body).some(({ kind }) => kind === "call"))
  )
    return undefined;
  const copies: (Omit<Restriction, "rules"> & { readonly original: Relation })[] = [];
  const copyFor = (original: Relation, known: Columns): (typeof copies)[number] => {
    const earlier = copies.find(
      (copy) => copy.original === original && copy.known.join() === known.join(),
    );
    if (earlier) return earlier;
    copies.push({
      original,
      known,
      relation: { ...original },
      demanded: demandFor(original, known),
    });
    return copies.at(-1)!;
  };
  const first = copyFor(asked, columns);
  const rules: Rule[] = [];
  for (const { original, relation, known, demanded } of copies) {
    if (copies.length > MOST_COPIES) return undefined;
    for (const written of recursions.rulesOf(original)) {
      const rule = onDemand({ ...written, head: { ...written.head, relation } }, known, demanded);
      const atoms = rule.body.filter(isPositiveAtom);
      const [order] = candidateOrders({ body: atoms, known: [], first: atoms.at(-1)!, limit: 1 });
      const replacements = new Map<Atom, Relation>();
      for (const [position, clause] of order!.atoms.entries()) {
        if (!stratum.relations.has(clause.relation)) continue;
        const before = order!.atoms.slice(0, position);
        const last = clause.relation.best ? clause.terms.length - 1 : -1;
        const given = knownColumns(clause, new Set(variablesOf(before))).filter(
          (column) => column !== last,
        );
        if (given.length === 0 || before.some((earlier) => replacements.get(earlier)?.best))
          return undefined;
        const copy = copyFor(clause.relation, given);
        const head = { relation: copy.demanded, args: pick(clause.terms, given) as Expression[] };
        rules.push(withAtomsOver({ head, body: before }, replacements));
        replacements.set(clause, copy.relation);
      }
      rules.push(withAtomsOver(rule, replacements));
    }
  }
  return { ...first, rules, spreads: true };
}
