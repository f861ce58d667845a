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
import type { Domain } from "./plan.js";

/** A column, or a variable of one rule. Linked places hold the same values. */
interface Place {
  readonly links: Place[];
  readonly column?: readonly [Relation, number];
  /** Whether anything depends on the values themselves, beyond which of them are equal. */
  inspected: boolean;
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
          column: [relation, column],
          inspected: false,
        })),
      );
    }
    return columns.get(relation)!;
  };
  for (const rule of [...stratum.baseRules, ...stratum.recursiveRules]) linkRule(rule, columnsOf);

  const roots = [...wanted].map(([relation, column]) => columnsOf(relation)[column]!);
  return stronglyConnected(roots, ({ links }) => links)
    .filter((places) => !places.some(({ inspected }) => inspected))
    .map(domainOf);
}

function linkRule(rule: Rule, columnsOf: (relation: Relation) => Place[]): void {
  const variables = new Map<string, Place>();
  const placeOf = (name: string): Place =>
    variables.get(name) ?? variables.set(name, { links: [], inspected: false }).get(name)!;
  const link = (a: Place, b: Place): void => {
    a.links.push(b);
    b.links.push(a);
  };
  const inspect = (names: readonly string[]): void =>
    names.forEach((name) => (placeOf(name).inspected = true));
  const fill = (relation: Relation, values: readonly (Expression | Term)[]): void => {
    values.forEach((value, position) => {
      const column = columnsOf(relation)[position]!;
      if (value.kind === "variable") link(column, placeOf(value.name));
      else if (value.kind !== "wildcard") column.inspected = true;
      if (value.kind !== "variable") inspect(variablesOf([value]));
    });
  };

  fill(rule.head.relation, rule.head.args);
  for (const { relation, terms } of atomsOf(rule)) fill(relation, terms);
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

function domainOf(places: readonly Place[]): Domain {
  const domain = new Map<Relation, number[]>();
  for (const [relation, position] of places.flatMap(({ column }) => (column ? [column] : []))) {
    domain.set(
      relation,
      [...(domain.get(relation) ?? []), position].sort((a, b) => a - b),
    );
  }
  return domain;
}
