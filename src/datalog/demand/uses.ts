// Finds where rules read a relation, and what they already know of its columns there. In
//
//     near(b) :- start(a), path(a, b).
//
// only rows of `path` whose first column is in `start` can matter.
import type { Columns } from "../plan/plan.js";
import { type Atom, isPositiveAtom, type Literal, type Relation, type Rule } from "../rules.js";
import { isGround, variablesOf } from "../variables.js";

/** How few values a clause is likely to give. The compiler cannot know, so it goes by the clause's form. */
export const ANY_NUMBER = 0;
export const LIKELY_FEW = 1;
export const FEW = 2;
export type Scarcity = typeof ANY_NUMBER | typeof LIKELY_FEW | typeof FEW;

/** What is known at one clause: values for `columns`, from its constants and from `source`. */
export interface Narrowing {
  readonly columns: Columns;
  readonly source?: Atom;
  readonly scarcity: Scarcity;
}

export interface Use {
  readonly rule: Rule;
  readonly atom: Atom;
  /** The most promising first. */
  readonly narrowings: readonly Narrowing[];
}

/** `scarcityOf` gives nothing for a clause that cannot serve as a source. */
export function usesOf(
  relations: ReadonlySet<Relation>,
  rule: Rule,
  scarcityOf: (source: Atom) => Scarcity | undefined,
): Use[] {
  const within = (literals: readonly Literal[], around: readonly Atom[]): Use[] => {
    const sources = [...around, ...literals.filter(isPositiveAtom)];
    return literals.flatMap((literal): Use[] => {
      if (literal.kind === "aggregate")
        return literal.alternatives.flatMap((each) => within(each.body, sources));
      if (literal.kind !== "atom" || !relations.has(literal.relation)) return [];
      return [{ rule, atom: literal, narrowings: narrowingsOf(literal, sources, scarcityOf) }];
    });
  };
  return within(rule.body, []);
}

function narrowingsOf(
  { relation, terms }: Atom,
  sources: readonly Atom[],
  scarcityOf: (source: Atom) => Scarcity | undefined,
): Narrowing[] {
  // A best value is found for its key, and only then compared.
  const keys = relation.best ? terms.slice(0, -1) : terms;
  const columnsKnownBy = (bound: readonly string[]): Columns =>
    keys.flatMap((term, column) =>
      term.kind !== "wildcard" && isGround([term], new Set(bound)) ? column : [],
    );
  const constants: Narrowing = { columns: columnsKnownBy([]), scarcity: FEW };
  const joined = sources.flatMap((source): Narrowing[] => {
    const columns = columnsKnownBy(variablesOf([source]));
    const scarcity = columns.length > constants.columns.length ? scarcityOf(source) : undefined;
    return scarcity === undefined ? [] : [{ columns, source, scarcity }];
  });
  return [...joined, constants]
    .filter(({ columns }) => columns.length > 0)
    .sort((a, b) => b.scarcity - a.scarcity || b.columns.length - a.columns.length);
}

/** The rule with some of its atoms, those inside aggregates included, over other relations. */
export function withAtomsOver(rule: Rule, relations: ReadonlyMap<Atom, Relation>): Rule {
  const replaced = (literal: Literal): Literal => {
    if (literal.kind === "atom")
      return relations.has(literal) ? { ...literal, relation: relations.get(literal)! } : literal;
    if (literal.kind !== "aggregate") return literal;
    return {
      ...literal,
      alternatives: literal.alternatives.map((each) => ({
        ...each,
        body: each.body.map(replaced),
      })),
    };
  };
  return { ...rule, body: rule.body.map(replaced) };
}
