// Queries for all the rows of a relation: its stated facts, or what its rules give, each row once.
import { textOf } from "../../diagnostics/source.js";
import type { Relation } from "../rules.js";
import { baseOf } from "../types.js";
import type { Refusals } from "./refusals.js";
import { type Column, columnList, keyOf, type Table } from "./tables.js";
import { bracketed, comment, indented, lines } from "./text.js";
import type { SqlValue, Values } from "./values.js";

type Facts = Extract<Relation["source"], { kind: "facts" }>;

/** More facts than this are data, and quoting them would only double the script. */
const MOST_QUOTED_FACTS = 50;

export function statedRows(table: Table, facts: Facts, values: Values, refusals: Refusals): string {
  if (facts.rows.length === 0) return noRows(table, values);
  const rows = facts.rows.map((row, index) =>
    refusals.attempt(facts.origins[index], () => {
      const cells = row.map((value, at) =>
        values.dialect.literal(value, baseOf(table.columns[at]!.type)),
      );
      return `(${cells.join(", ")})`;
    }),
  );
  const quoted = rows.length > MOST_QUOTED_FACTS ? [] : [...new Set(facts.origins)];
  return lines(
    quoted.map((origin) => origin && comment(textOf(origin))),
    `SELECT * FROM (VALUES`,
    indented(rows.join(",\n")),
    `) AS facts (${columnList(table)})`,
  );
}

/** The rows of all `queries`, some perhaps twice. */
export function asBag(table: Table, queries: readonly string[], values: Values): string {
  return queries.length > 0 ? queries.join("\nUNION ALL\n") : noRows(table, values);
}

/** The distinct rows of all `queries`, or the best for each key. */
export function asSet(table: Table, queries: readonly string[], values: Values): string {
  const from = `FROM ${bracketed(asBag(table, queries, values))} AS derived`;
  const { best } = table.relation;
  if (!best) return lines("SELECT DISTINCT *", from);
  const key = keyOf(table).map((column) => cellOf("derived", column).sql);
  const last = table.columns.at(-1)!;
  const value = `${values.extreme(best, cellOf("derived", last))} AS ${last.sql}`;
  return lines(
    `SELECT ${[...key, value].join(", ")}`,
    from,
    key.length > 0 ? `GROUP BY ${key.join(", ")}` : "HAVING count(*) > 0",
  );
}

/** Those rows of `asSet` that would change the table. */
export function unseenRows(table: Table, queries: readonly string[], values: Values): string {
  const { best } = table.relation;
  const conditions = sameKey(table, "_old", "_new", values);
  if (best) {
    const [known, found] = ["_old", "_new"].map((alias) => cellOf(alias, table.columns.at(-1)!));
    conditions.push(`${values.ordered(known!)} ${best === "min" ? "<=" : ">="} ${found!.sql}`);
  }
  return lines(
    `SELECT * FROM ${bracketed(asSet(table, queries, values))} AS _new`,
    `WHERE NOT EXISTS (SELECT 1 FROM ${table.sql} AS _old WHERE ${conditions.join(" AND ")})`,
  );
}

/** The conditions under which the rows of two aliases have the same key. */
export function sameKey(table: Table, a: string, b: string, values: Values): string[] {
  return keyOf(table).map((column) => values.equal(cellOf(a, column), cellOf(b, column)));
}

function cellOf(alias: string, { sql, type }: Column): SqlValue {
  return { sql: `${alias}.${sql}`, type };
}

function noRows({ columns }: Table, { dialect }: Values): string {
  const cells = columns.map(({ sql, type }) => `${dialect.literal(null, baseOf(type))} AS ${sql}`);
  return `SELECT ${cells.join(", ")} WHERE FALSE`;
}
