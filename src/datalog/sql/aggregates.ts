// An aggregate becomes a `GROUP BY` over its matches, which the rule then joins with.
//
//     size(t, n) :- team(t), n = count : { pay(t, _, _) }.
//
//     WITH matches AS (SELECT DISTINCT team AS t, person, euros FROM pay),
//          counts AS (SELECT t, count(*) AS result FROM matches GROUP BY t)
//     SELECT team.t, coalesce(counts.result, 0) FROM team LEFT JOIN counts ON counts.t = team.t
//
// That needs no correlated subquery, which PostgreSQL would run once for each row, and Spark often
// refuses. Where the body cannot list the groups by itself, as in `count : { pay(_, _, f), f > e }`,
// it starts from those that the rule has reached.
import {
  type Aggregate,
  type Alternative,
  constant,
  type Expression,
  isPositiveAtom,
  type Variable,
} from "../rules.js";
import { baseOf, type BaseType, TYPES } from "../types.js";
import { variablesIn, variablesOf } from "../variables.js";
import { joinBody, type Reading } from "./body.js";
import { Names } from "./names.js";
import { type Rows, Select } from "./select.js";
import { lines } from "./text.js";
import type { Values } from "./values.js";

export function joinAggregate(
  select: Select,
  aggregate: Aggregate,
  needed: ReadonlySet<string>,
  reading: Reading,
): void {
  const { scope } = select;
  const { values } = scope;
  const { operator, type, alternatives, result } = aggregate;
  const resultType = operator === "mean" ? "f64" : type;
  const zero = values.dialect.literal(TYPES[resultType].zero, resultType);
  const hasDefault = operator === "count" || operator === "sum";
  if (alternatives.length === 0) {
    if (!hasDefault) select.where("FALSE");
    return select.unify(result, { sql: zero, type: resultType });
  }

  const group = distinctVariables(aggregate.group);
  const listsGroups =
    !reading.isSelective &&
    select.sourceCount > 0 &&
    alternatives.every((each) => readsAllFromOneAtom(each, group));
  const groups =
    group.length === 0 || listsGroups
      ? undefined
      : groupsReached(select, group, [...needed, ...variablesOf([result])]);

  const names = new Names(["result"]);
  const column = (wish: string): string => values.dialect.quote(names.like(wish));
  const keys = group.map(({ name }) => column(name));
  const value = column("value");
  const matches = matchesOf(aggregate, { group, keys, value, column, groups }, select, reading);
  const cells = keys.map((key) => `${matches}.${key}`);
  const total = aggregation(aggregate, `${matches}.${value}`, values);
  const totals = scope.define(
    operator,
    lines(
      `SELECT ${[...cells, `${total} AS result`].join(", ")}`,
      `FROM ${matches}`,
      cells.length > 0 && `GROUP BY ${cells.join(", ")}`,
    ),
  );

  const on = group.map(({ name }, position) => {
    const outer = select.bindings.get(name)!;
    return values.equal({ ...outer, sql: `${totals}.${keys[position]}` }, outer);
  });
  select.join(totals, on, hasDefault ? "LEFT JOIN" : "JOIN");
  const sql = hasDefault ? `coalesce(${totals}.result, ${zero})` : `${totals}.result`;
  // Infinities of both signs add up to NaN, which both engines put above infinity.
  if (resultType === "f64") select.where(`${sql} <= ${values.dialect.literal(Infinity, "f64")}`);
  else if (!hasDefault && group.length === 0) select.where(`${sql} IS NOT NULL`);
  select.unify(result, { sql, type: resultType });
}

/** Such a body costs one pass over a table, however few of its groups the rule wants. */
function readsAllFromOneAtom({ body }: Alternative, group: readonly Variable[]): boolean {
  const atoms = body.filter(isPositiveAtom);
  const matched = new Set(variablesOf(atoms));
  return (
    atoms.length === 1 &&
    group.every(({ name }) => matched.has(name)) &&
    body.every(({ kind }) => kind !== "enumeration")
  );
}

function groupsReached(
  select: Select,
  group: readonly Variable[],
  needed: readonly string[],
): Rows {
  const names = variablesOf(group);
  const reached = select.cut([...names, ...needed]);
  if (reached.columns.size === names.length) return reached;
  const groups = new Select(select.scope);
  groups.read(reached);
  return groups.cut(names);
}

interface Layout {
  readonly group: readonly Variable[];
  /** The columns for the group and for the value, and a way to name further ones. */
  readonly keys: readonly string[];
  readonly value: string;
  column(wish: string): string;
  readonly groups?: Rows;
}

/** Defines the matches of all alternatives, with a row for each that counts, and gives their name. */
function matchesOf(
  { operator, alternatives }: Aggregate,
  { group, keys, value, column, groups }: Layout,
  { scope }: Select,
  reading: Reading,
): string {
  const isExtreme = operator === "min" || operator === "max";
  const identities = alternatives.map((each) => (isExtreme ? [] : identityOf(each, group)));
  // One place of the identity may have a different type in each alternative, and a column cannot.
  const places = new Map<string, { position: number; type: BaseType; sql: string }>();
  for (const identity of identities) {
    identity.forEach((term, position) => {
      const type = baseOf(term.type);
      const key = `${position} ${type}`;
      if (!places.has(key))
        places.set(key, {
          position,
          type,
          sql: column(term.kind === "variable" ? term.name : "kind"),
        });
    });
  }

  const selects = alternatives.map((alternative, index) => {
    const cells = new Map<string, Expression>(keys.map((key, position) => [key, group[position]!]));
    if (alternative.value) cells.set(value, alternative.value);
    for (const { position, type, sql } of places.values()) {
      const term = identities[index]![position];
      cells.set(sql, term && baseOf(term.type) === type ? term : constant(null, `${type}?`));
    }
    const select = new Select(scope);
    if (groups) select.read(groups);
    joinBody(select, alternative.body, [...cells.values()], reading);
    const list = [...cells].map(([name, cell]) => `${select.value(cell).sql} AS ${name}`);
    const isAlone = !isExtreme && alternatives.length === 1;
    return select.print(
      list,
      isAlone && (reading.isSelective || mayRepeat(alternative)) ? "DISTINCT " : "",
    );
  });
  return scope.define("matches", selects.join(isExtreme ? "\nUNION ALL\n" : "\nUNION\n"));
}

/** Without an identity of its own, a match is told from the others by all of its variables. */
function identityOf(
  { identity, body }: Alternative,
  group: readonly Variable[],
): Alternative["identity"] {
  if (identity.length > 0) return identity;
  return distinctVariables([...group, ...variablesIn(body)]).slice(group.length);
}

/** Working tables are sets, but an input may hold a row twice. So may the views that a question reads. */
function mayRepeat({ identity, body }: Alternative): boolean {
  const readsInput = body
    .filter(isPositiveAtom)
    .some(({ relation }) => relation.source.kind === "input");
  return identity.length > 0 || readsInput;
}

function aggregation({ operator, type }: Aggregate, sql: string, values: Values): string {
  const { dialect, integers } = values;
  switch (operator) {
    case "count":
      return integers.narrowed("count(*)", "u32");
    case "sum":
      if (type === "f64") return dialect.doubleSum(sql);
      return integers.wrapped(`sum(${dialect.cast(sql, "exact")})`, type);
    case "mean":
      return dialect.mean(sql, type);
    default:
      return values.extreme(operator, { sql, type });
  }
}

function distinctVariables(variables: readonly Variable[]): Variable[] {
  return [...new Map(variables.map((each) => [each.name, each])).values()];
}
