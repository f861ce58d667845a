// A `SELECT` that is being built, and the SQL value of each variable in it.
//
// Some things do not fit in one `SELECT`, such as joining on the result of a `split`. Then the query so
// far is *cut*: it becomes a part of the rule's `WITH`, and a new `SELECT` goes on from its rows.
import type { Expression } from "../rules.js";
import { Names, shortened } from "./names.js";
import type { Column } from "./tables.js";
import { bracketed, indented, lines } from "./text.js";
import type { SqlValue, Values } from "./values.js";

/** What the `SELECT`s of one rule share. */
export class Scope {
  private aliases = 0;
  private readonly parts: string[] = [];

  constructor(readonly values: Values) {}

  /**
   * A new name such as `"edge 2"`. No table or column has a space in its name, so this hides no table,
   * and Spark cannot take it for a column inside a subquery.
   */
  alias(wish: string): string {
    return this.values.dialect.quote(`${shortened(wish)} ${++this.aliases}`);
  }

  /** Adds a part to the `WITH`, and gives its name. */
  define(wish: string, query: string, hint = ""): string {
    const name = this.alias(wish);
    this.parts.push(`${name} AS ${hint}${bracketed(query)}`);
    return name;
  }

  /** The whole query, in a form that can stand beside a `UNION`. */
  finish(query: string): string {
    return this.parts.length === 0
      ? query
      : bracketed(lines(`WITH ${this.parts.join(", ")}`, query));
  }
}

/** Rows to read, with a column for each of some variables. */
export interface Rows {
  readonly sql: string;
  readonly columns: ReadonlyMap<string, Column>;
}

export class Select {
  readonly bindings = new Map<string, SqlValue>();
  private sources: string[] = [];
  private conditions: string[] = [];

  constructor(readonly scope: Scope) {}

  get sourceCount(): number {
    return this.sources.length;
  }

  value(expression: Expression): SqlValue {
    return this.scope.values.of(expression, this.bindings);
  }

  where(...conditions: readonly string[]): void {
    for (const each of conditions) if (!this.conditions.includes(each)) this.conditions.push(each);
  }

  join(source: string, on: readonly string[], kind: "JOIN" | "LEFT JOIN" = "JOIN"): void {
    if (this.sources.length === 0) {
      this.sources.push(`FROM ${source}`);
      this.where(...on);
    } else {
      this.sources.push(
        on.length > 0 ? `${kind} ${source} ON ${on.join(" AND ")}` : `CROSS JOIN ${source}`,
      );
    }
  }

  /** Gives a variable its value, or tests the value that it has. */
  unify(term: Expression, value: SqlValue): void {
    if (term.kind === "variable" && !this.bindings.has(term.name))
      this.bindings.set(term.name, value);
    else this.where(this.scope.values.equal(value, this.value(term)));
  }

  /** Starts afresh from `rows`. */
  read({ sql, columns }: Rows): void {
    this.sources = [`FROM ${sql}`];
    this.conditions = [];
    this.bindings.clear();
    for (const [name, column] of columns)
      this.bindings.set(name, { ...column, sql: `${sql}.${column.sql}` });
  }

  /** Goes on from the distinct values of those of `needed` that are known. */
  cut(needed: Iterable<string>): Rows {
    const { dialect } = this.scope.values;
    const kept = [...new Set(needed)].filter((name) => this.bindings.has(name));
    const names = new Names();
    const columns = new Map(
      kept.map((name) => [
        name,
        { ...this.bindings.get(name)!, sql: dialect.quote(names.like(name)) },
      ]),
    );
    const list = kept.map((name) => `${this.bindings.get(name)!.sql} AS ${columns.get(name)!.sql}`);
    const sql = this.scope.define("step", this.print(list, "DISTINCT "), dialect.materialized);
    this.read({ sql, columns });
    return { sql, columns };
  }

  /** SQL has no rows without columns, so an empty list selects a constant. */
  print(list: readonly string[], modifier: "" | "DISTINCT " = ""): string {
    const [first, ...others] = this.conditions;
    return lines(
      `SELECT ${modifier}${list.join(", ") || "1"}`,
      this.sources,
      first && `WHERE ${first}`,
      indented(others.map((condition) => `AND ${condition}`)),
    );
  }
}
