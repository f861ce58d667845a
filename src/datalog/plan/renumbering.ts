// Finds the columns whose values a stratum only copies and tests for equality, so that it can work
// with other numbers in their place.
//
//   points_to(p, t) :- assign(p, q), points_to(q, t).
//
// Before: the targets 7, 90210 and 4000000 fall into three 32-bit words of a set.
// After:  they are 0, 1 and 2 inside the stratum and share one word, and are changed back at its end.
//
// Columns that pass values to one another have to be renumbered alike. They form a "domain".
import { stronglyConnected } from "../components.js";
import {
  atomsOf,
  type Expression,
  literalsIn,
  type Relation,
  type Rule,
  type Term,
} from "../rules.js";
import type { Stratum } from "../strata.js";
import { variablesOf } from "../variables.js";
import { type Columns, type Domain, stepsOf, type StratumPlan } from "./plan.js";

/** A column, or a variable of one rule. Linked places hold the same values. */
interface Place {
  readonly links: Place[];
  /** Those of `links` that its values come from. */
  readonly origins: Place[];
  readonly column?: readonly [Relation, number];
  /** Whether anything depends on the values themselves, beyond which of them are equal. */
  inspected: boolean;
}

/** What an atom's columns do with the values of its variables. */
type Role = "takes" | "gives" | "tests";

/**
 * Renumbering costs a pass over the inputs and a copy of them, which only unions of large sets repay.
 * An input's sets often hold one value, so they count only where no union takes derived sets.
 */
export function relationsWorthRenumbering({ repeated, relations }: StratumPlan): Relation[] {
  const unions = repeated.flatMap((version) =>
    stepsOf(version).flatMap((step) =>
      step.kind === "union"
        ? [{ from: step.sets.atom.relation, to: version.rule.head.relation }]
        : [],
    ),
  );
  const ofDerived = unions.filter(({ from }) => relations.includes(from));
  return (ofDerived.length > 0 ? ofDerived : unions).map(({ to }) => to);
}

/** The domains of the `wanted` columns, where the stratum only ever tests them for equality. */
export function renumberableDomains(
  stratum: Stratum,
  wanted: ReadonlyMap<Relation, number>,
): Domain[] {
  const columns = new Map<Relation, Place[]>();
  const columnsOf = (relation: Relation): Place[] => {
    if (!columns.has(relation)) {
      columns.set(
        relation,
        relation.fields.map((_, column) => ({
          links: [],
          origins: [],
          column: [relation, column],
          inspected: false,
        })),
      );
    }
    return columns.get(relation)!;
  };
  for (const rule of [...stratum.baseRules, ...stratum.recursiveRules]) linkRule(rule, columnsOf);

  const roots = [...wanted].map(([relation, column]) => columnsOf(relation)[column]!);
  const origins = new Set(stronglyConnected(roots, (place) => place.origins).flat());
  return stronglyConnected(roots, ({ links }) => links)
    .filter((places) => !places.some(({ inspected }) => inspected))
    .map((places) => ({
      columns: columnsAmong(places),
      origins: columnsAmong(places.filter((place) => origins.has(place))),
    }));
}

function linkRule(rule: Rule, columnsOf: (relation: Relation) => Place[]): void {
  const variables = new Map<string, Place>();
  const placeOf = (name: string): Place =>
    variables.get(name) ??
    variables.set(name, { links: [], origins: [], inspected: false }).get(name)!;
  const link = (a: Place, b: Place): void => {
    a.links.push(b);
    b.links.push(a);
  };
  const inspect = (names: readonly string[]): void =>
    names.forEach((name) => (placeOf(name).inspected = true));
  const fill = (relation: Relation, values: readonly (Expression | Term)[], role: Role): void => {
    values.forEach((value, position) => {
      const column = columnsOf(relation)[position]!;
      if (value.kind === "variable") {
        const variable = placeOf(value.name);
        link(column, variable);
        if (role === "takes") column.origins.push(variable);
        if (role === "gives") variable.origins.push(column);
      } else if (value.kind !== "wildcard") {
        column.inspected = true;
        inspect(variablesOf([value]));
      }
    });
  };

  fill(rule.head.relation, rule.head.args, "takes");
  for (const { relation, terms, negated } of atomsOf(rule))
    fill(relation, terms, negated ? "tests" : "gives");
  for (const literal of rule.body) {
    if (literal.kind === "atom") continue;
    const differs = literal.kind === "comparison" && literal.operator === "!=";
    if (differs && literal.left.kind === "variable" && literal.right.kind === "variable") {
      link(placeOf(literal.left.name), placeOf(literal.right.name));
    } else {
      inspect(variablesOf(literalsIn([literal])));
    }
  }
}

function columnsAmong(places: readonly Place[]): Map<Relation, Columns> {
  const domain = new Map<Relation, number[]>();
  for (const [relation, position] of places.flatMap(({ column }) => (column ? [column] : []))) {
    domain.set(
      relation,
      [...(domain.get(relation) ?? []), position].sort((a, b) => a - b),
    );
  }
  return domain;
}
