// Runs the steps of a derivation in PL/pgSQL, with a temporary table for each relation.
import { baseOf } from "../../types.js";
import {
  type ClosureStep,
  type LoopStep,
  type Step,
  stepsFor,
  type Stratified,
  type Target,
} from "../derivation.js";
import type { SqlProgram } from "../program.js";
import { printCheck, ROUND } from "../round-limits.js";
import { sameKey } from "../row-sets.js";
import { keyOf, type Table, Tables } from "../tables.js";
import { bracketed, comment, ifThen, indented, lines, paragraphs } from "../text.js";
import { inputNamed, inputRows } from "../user-tables.js";
import { cast, failure, string } from "./dialect.js";
import { Indexes } from "./indexes.js";

/** What does not depend on where a derivation keeps its rows. */
export type Setting = Pick<Target, "values" | "refusals" | "limit" | "hasClosures" | "isSelective">;

/**
 * New statistics and plans cost a millisecond, which is too much for a round with this few rows. Such
 * rounds reuse the plans, and leave deleted rows behind, which are cleared once in as many rounds.
 */
const FEW = 50;

/** A part of a `WITH RECURSIVE`, which is called `name`. */
export function recursiveQuery(
  { table, start, delta, extensions }: ClosureStep,
  name: string,
): string {
  // Both halves must have the same types, and arithmetic leaves a `numeric` without its precision.
  const cells = table.columns.map(({ sql, type }) =>
    baseOf(type) === "u64" ? `${cast(sql, "u64")} AS ${sql}` : sql,
  );
  const half = (rows: string): string =>
    `SELECT ${cells.join(", ")} FROM ${bracketed(rows)} AS derived`;
  // A recursive query may mention itself only once, however many rules read it.
  const extension = lines(`WITH ${delta} AS (TABLE ${name})`, half(extensions));
  return `${name} AS ${bracketed(lines(half(start), `UNION ${bracketed(extension)}`))}`;
}

export class WorkingTables {
  readonly tables: Tables;
  readonly steps: readonly Step[];
  private readonly indexes: Indexes;
  /** For a relation in a loop: the rows of the last round, and of the one that is running. */
  private readonly rounds = new Map<Table, { delta: string; news: string }>();
  private readonly made = { TABLE: [] as string[], VIEW: [] as string[] };

  constructor(
    private readonly program: SqlProgram,
    stratified: Stratified,
    private readonly setting: Setting,
  ) {
    // No relation's name begins with `_`, so these hide none of the user's tables.
    const tables = (this.tables = new Tables(setting.values.dialect, (word) => `pg_temp._${word}`));
    this.indexes = new Indexes(tables);
    const deltaOf = (table: Table): string => this.roundsOf(table).delta;
    const onLookup = this.indexes.want;
    this.steps = stepsFor(stratified, { ...setting, tables, deltaOf, onLookup });
  }

  /** Statements that fill the tables, run `use`, and drop them. */
  around(use: string, steps = this.steps): string {
    const filling = steps.map((step) => this.statementsFor(step));
    const drops = (["VIEW", "TABLE"] as const).map(
      (kind) => this.made[kind].length > 0 && `DROP ${kind} ${this.made[kind].join(", ")};`,
    );
    return paragraphs(filling, use, lines(drops));
  }

  private statementsFor(step: Step): string {
    switch (step.kind) {
      case "input": {
        const input = inputNamed(this.program, step.table);
        return this.view(step.table, inputRows(input, step.table, this.setting.values.dialect));
      }
      case "view":
        return this.view(step.table, step.rows);
      case "query":
        return this.filled(step.table, step.rows);
      case "closure":
        return this.filled(
          step.table,
          lines(`WITH RECURSIVE ${recursiveQuery(step, "_closure")}`, "TABLE _closure"),
        );
      case "loop":
        return this.loop(step);
    }
  }

  /** One that a recursion searches is copied, to be indexed. That would cost a question more than it saves. */
  private view(table: Table, rows: string): string {
    const isCopied = this.indexes.has(table) && !this.setting.isSelective;
    return isCopied ? this.filled(table, rows) : this.create("VIEW", table.sql, `AS\n${rows}`);
  }

  private filled(table: Table, rows: string): string {
    return lines(
      this.create("TABLE", table.sql, `AS\n${rows}`),
      this.indexes.create(table),
      `ANALYZE ${table.sql};`,
    );
  }

  private create(kind: "TABLE" | "VIEW", name: string, definition: string): string {
    this.made[kind].push(name);
    return `CREATE TEMP ${kind} ${name} ${definition};`;
  }

  private roundsOf(table: Table): { delta: string; news: string } {
    if (!this.rounds.has(table)) {
      const named = (what: string): string => this.tables.named(`${table.relation.name} ${what}`);
      this.rounds.set(table, { delta: named("delta"), news: named("new") });
    }
    return this.rounds.get(table)!;
  }

  private loop({ members, checks }: LoopStep): string {
    const { types } = this.setting.values.dialect;
    const tables = members.map(({ table }) => table);
    const setUp = tables.map((table) => {
      const { delta, news } = this.roundsOf(table);
      const columns = table.columns.map(({ sql, type }) => `${sql} ${types[baseOf(type)]}`);
      this.indexes.want({ table, columns: keyOf(table) });
      return lines(
        this.create("TABLE", table.sql, `(${columns.join(", ")})`),
        [delta, news].map((name) => this.create("TABLE", name, `(LIKE ${table.sql})`)),
        this.indexes.create(table),
      );
    });
    const find = (table: Table, rows: string): string =>
      lines(
        `INSERT INTO ${this.roundsOf(table).news}`,
        `${rows};`,
        "GET DIAGNOSTICS _count = ROW_COUNT;",
        "_found := _found + _count;",
      );
    const round = paragraphs(
      this.turn(tables),
      lines(`${ROUND} := ${ROUND} + 1;`, "_found := 0;"),
      members.map(({ table, news }) => find(table, news)),
      "EXIT WHEN _found = 0;",
      checks.map((check) => printCheck(check, failure(string(check.message)))),
    );
    const counters = [ROUND, "_count", "_found", "_found_before", "_unanalyzed", "_analyzed"];
    return lines(
      setUp,
      "DECLARE",
      indented(
        counters.map((name) => `${name} bigint := 0;`),
        "_replans boolean;",
      ),
      "BEGIN",
      indented(
        paragraphs(
          members.map(({ table, start }) => find(table, start)),
          lines("LOOP", indented(round), "END LOOP;"),
        ),
      ),
      "END;",
      `ANALYZE ${tables.map(({ sql }) => sql).join(", ")};`,
    );
  }

  /** Adds the new rows to their tables, and makes them the next round's delta. */
  private turn(tables: readonly Table[]): string {
    const deltas = tables.map((table) => this.roundsOf(table).delta);
    const empty = (names: readonly string[], ...also: string[]): string =>
      lines(
        "IF _replans THEN",
        indented(`TRUNCATE ${names.join(", ")};`, also),
        "ELSE",
        indented(names.map((name) => `DELETE FROM ${name};`)),
        "END IF;",
      );
    const moves = tables.map((table) => {
      const { delta, news } = this.roundsOf(table);
      const sameRow = sameKey(table, "_old", "_new", this.setting.values).join(" AND ") || "TRUE";
      return lines(
        this.indexes.makeRoom(table, news),
        table.relation.best &&
          `DELETE FROM ${table.sql} AS _old USING ${news} AS _new WHERE ${sameRow};`,
        [table.sql, delta].map((name) => `INSERT INTO ${name} TABLE ${news};`),
      );
    });
    return lines(
      comment(
        "Keep the new rows, and join only those in this round. Small rounds reuse their plans.",
      ),
      `_replans := greatest(_found, _found_before) > ${FEW} OR ${ROUND} % ${FEW} = 0;`,
      "_found_before := _found;",
      empty(deltas),
      moves,
      empty(
        tables.map((table) => this.roundsOf(table).news),
        `ANALYZE ${deltas.join(", ")};`,
      ),
      "_unanalyzed := _unanalyzed + _found;",
      ifThen("_unanalyzed > _analyzed", this.refresh(tables)),
    );
  }

  /** Renews the statistics, once as many rows have come as there were. */
  private refresh(tables: readonly Table[]): string {
    // Until the transaction ends, every search steps over the values that have been bettered.
    const compacting = tables
      .filter(({ relation }) => relation.best)
      .map((table) => {
        const { news } = this.roundsOf(table);
        const move = (from: string, to: string): string =>
          `INSERT INTO ${to} TABLE ${from}; TRUNCATE ${from};`;
        return lines(move(table.sql, news), move(news, table.sql));
      });
    const counts = tables.map(({ sql }) => `(SELECT count(*) FROM ${sql})`);
    return lines(
      compacting,
      `ANALYZE ${tables.map(({ sql }) => sql).join(", ")};`,
      `_analyzed := ${[FEW, ...counts].join(" + ")};`,
      "_unanalyzed := 0;",
    );
  }
}
