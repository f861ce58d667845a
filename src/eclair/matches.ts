// What tells the matches of an aggregate apart: the values of its own variables, and the whole row of
// each relation that it reads with a `_`. Neither depends on which alternative found the match, or on
// whether a clause stands inside each alternative or before them all.
import { identityOf } from "../datalog/identity.js";
import { baseOf } from "../datalog/types.js";
import { alternativesOf } from "./alternatives.js";
import { isPositiveAtom, type Signatures } from "./program.js";
import {
  type Aggregate,
  type Application,
  directAggregates,
  isScope,
  type Part,
  partsOf,
  type SimpleClause,
  simpleClausesOf,
  type Variable,
  variablesIn,
} from "./syntax.js";

/** Two alternatives can find the same match only if their `key` is the same. */
export interface MatchShape {
  readonly clauses: readonly SimpleClause[];
  /** Both in an order that does not depend on the written one. */
  readonly variables: readonly Variable[];
  readonly rows: readonly Application[];
  readonly key: string;
}

/** Whether a match that is found twice would change the result. */
export function countsMatches({ operator, value }: Aggregate): boolean {
  return operator === "count" ? !value : operator === "sum" || operator === "mean";
}

/** One for each of an aggregate's alternatives. */
export function matchShapesOf({ body, shared }: Aggregate, signatures: Signatures): MatchShape[] {
  const atomsIn = (clauses: readonly SimpleClause[]): Application[] =>
    clauses.filter((clause) => isPositiveAtom(clause, signatures));
  const withWildcards = new Set(
    atomsIn(simpleClausesOf(body))
      .filter(({ args }) => args.some(({ kind }) => kind === "wildcard"))
      .map(({ name }) => name.text),
  );
  const alternatives = alternativesOf(body);
  const reads = alternatives.map((clauses) =>
    atomsIn(clauses).filter(({ name }) => withWildcards.has(name.text)),
  );
  const rows = inCommonOrder(reads);
  return alternatives.map((clauses, position) => {
    const own = [...variablesIn(clauses, (node) => !isScope(node)), ...witnessesIn(clauses)];
    const named = own.filter(({ id }) => !shared.includes(id));
    const variables = sortedBy([...new Map(named.map((use) => [use.id, use])).values()], outlineOf);
    const key = identityOf([
      variables.map(({ name, type }) => [name, baseOf(type!)]),
      rows[position]!.map(({ name }) => name.text),
    ]);
    return { clauses, variables, rows: rows[position]!, key };
  });
}

/**
 * Sorts each alternative's atoms by relation. Among those on one relation, the ones that every
 * alternative has come first, so that each is compared with its own copy in the others.
 */
function inCommonOrder(alternatives: readonly (readonly Application[])[]): Application[][] {
  const labelled = alternatives.map((atoms) => {
    const counts = new Map<string, number>();
    return atoms.map((atom) => {
      const outline = identityOf(outlineOf(atom));
      counts.set(outline, (counts.get(outline) ?? 0) + 1);
      return { atom, label: `${outline} ${counts.get(outline)}` };
    });
  });
  const labels = labelled.map((atoms) => new Set(atoms.map(({ label }) => label)));
  const rank = (label: string): number => (labels.every((each) => each.has(label)) ? 0 : 1);
  return labelled.map((atoms) =>
    sortedBy(atoms, ({ atom, label }) => [atom.name.text, rank(label), label]).map(
      ({ atom }) => atom,
    ),
  );
}

function witnessesIn(clauses: readonly SimpleClause[]): Variable[] {
  return directAggregates(clauses).flatMap((inner) =>
    variablesIn([inner]).filter(({ id }) => inner.witnesses?.includes(id)),
  );
}

/** A node's structure, by the names that are written. Ids would differ between alternatives. */
function outlineOf(node: Part): unknown[] {
  if (node.kind === "variable") return [node.name];
  if (node.kind === "application") return [node.name.text, ...node.args.map(outlineOf)];
  const detail = "operator" in node ? node.operator : "value" in node ? node.value : undefined;
  return [`(${node.kind})`, detail, ...partsOf(node).map(outlineOf)];
}

function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return items
    .map((item) => ({ item, key: identityOf(keyOf(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ item }) => item);
}
