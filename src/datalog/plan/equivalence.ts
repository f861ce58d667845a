// Recognises a relation that is symmetric and transitive, so that union-find can derive it.
//
//   same(x, y) :- matches(x, y).
//   same(y, x) :- same(x, y).
//   same(x, z) :- same(x, y), same(y, z).
//
// Before: a class of n members has n² rows, and each of them is found in n ways.
// After:  one row for each member, `same classes(x, class)`, which `class-readers.ts` has rules read.
import { identityOf } from "../identity.js";
import { type Atom, isPositiveAtom, type Relation, type Rule } from "../rules.js";
import type { Stratum } from "../strata.js";
import { independentGroups, substituteIn, variablesOf } from "../variables.js";
import { copiedRelation } from "./per-key.js";

/** `symmetric` holds the relations of earlier strata for which `isSymmetric` is true. */
export function isEquivalence(
  stratum: Stratum,
  symmetric: ReadonlySet<Relation> = new Set(),
): boolean {
  const { baseRules, recursiveRules } = stratum;
  const relation = pairRelation(stratum);
  if (!relation || baseRules.length === 0) return false;
  const links = baseRules.length === 1 ? copiedRelation(baseRules[0]!) : undefined;
  if (!recursiveRules.every((rule) => staysInClass(rule, [relation, links]))) return false;

  const chains = (next: Relation | undefined): boolean =>
    recursiveRules.some((rule) => isChain(rule, relation, next));
  // With `same(x, z) :- same(x, y), matches(y, z)`, paths only follow links in their own direction.
  if (links ? symmetric.has(links) : mirrorEachOther(baseRules))
    return chains(relation) || chains(links);
  return recursiveRules.some(isReversal) && chains(relation);
}

/** Whether the form of its rules shows that the stratum's relation has (y, x) wherever it has (x, y). */
export function isSymmetric(stratum: Stratum): boolean {
  const { baseRules, recursiveRules } = stratum;
  if (!pairRelation(stratum)) return false;
  return recursiveRules.length > 0 ? recursiveRules.some(isReversal) : mirrorEachOther(baseRules);
}

function pairRelation({ relations }: Stratum): Relation | undefined {
  const [relation] = relations;
  const { types, best } = relation!;
  return relations.size === 1 && !best && types.length === 2 && types[0] === types[1]
    ? relation
    : undefined;
}

/** Whether the body is only pairs that connect the head's two values, so that no classes are joined. */
function staysInClass({ head, body }: Rule, pairs: readonly (Relation | undefined)[]): boolean {
  const ends = variablesOf(head.args);
  return (
    head.args.every(({ kind }) => kind === "variable") &&
    body.every((literal) => isPositiveAtom(literal) && pairs.includes(literal.relation)) &&
    independentGroups(body, new Set()).some((group) =>
      ends.every((name) => variablesOf(group).includes(name)),
    )
  );
}

/** `p(y, x) :- p(x, y)` */
function isReversal({ head, body }: Rule): boolean {
  const [atom] = body;
  if (body.length !== 1 || !isPositiveAtom(atom!) || atom.relation !== head.relation) return false;
  const [y, x] = twoVariables(head.args) ?? [];
  const [first, second] = twoVariables(atom.terms) ?? [];
  return x !== undefined && first === x && second === y;
}

/** `p(x, z) :- p(x, y), next(y, z)`, with the atoms in any order and each either way round. */
function isChain({ head, body }: Rule, relation: Relation, next: Relation | undefined): boolean {
  const [a, b] = body as readonly Atom[];
  if (body.length !== 2) return false;
  const reads = (first: Atom, second: Atom): boolean =>
    first.relation === relation && second.relation === next;
  const pairs = [head.args, a!.terms, b!.terms].map(twoVariables);
  const corners = new Set(pairs.flat());
  const sides = new Set(pairs.map((pair) => pair?.toSorted().join()));
  // The three pairs have to form a triangle.
  return (
    (reads(a!, b!) || reads(b!, a!)) &&
    !corners.has(undefined) &&
    corners.size === 3 &&
    sides.size === 3
  );
}

/** Whether swapping the head's columns in any one of `rules` gives one of them again. */
function mirrorEachOther(rules: readonly Rule[]): boolean {
  const bodyBetween = ({ body }: Rule, ends: readonly string[]): string =>
    body
      .map((literal) =>
        substituteIn(literal, (use) =>
          ends.includes(use.name) ? { ...use, name: `${ends.indexOf(use.name)}` } : use,
        ),
      )
      .map(identityOf)
      .sort()
      .join();
  const offDiagonal = rules.filter(
    ({ head }) => identityOf(head.args[0]) !== identityOf(head.args[1]),
  );
  if (!offDiagonal.every(({ head }) => twoVariables(head.args))) return false;
  const bodies = new Set(offDiagonal.map((rule) => bodyBetween(rule, variablesOf(rule.head.args))));
  return offDiagonal.every((rule) =>
    bodies.has(bodyBetween(rule, variablesOf(rule.head.args).toReversed())),
  );
}

/** Their names, if `parts` are two different variables. */
function twoVariables(parts: Atom["terms"] | Rule["head"]["args"]): string[] | undefined {
  const names = variablesOf(parts);
  return parts.every(({ kind }) => kind === "variable") && names[0] !== names[1]
    ? names
    : undefined;
}
