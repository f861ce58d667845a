// Runs the steps of a derivation in Spark's procedural SQL.
//
// Each write is a job, which costs far more than its rows do. So a relation that is read once is only a
// view, and a recursion appends each round to one table, with the round's number beside each row.
import { atomsOf, type Relation } from "../../rules.js";
import { type LoopStep, type Step, stepsFor, type Stratified, type Target } from "../derivation.js";
import type { SqlProgram } from "../program.js";
import { printCheck, ROUND } from "../round-limits.js";
import { asSet } from "../row-sets.js";
import { columnList, type Table, Tables } from "../tables.js";
import { bracketed, ifThen, indented, lines, paragraphs } from "../text.js";
import { inputNamed, inputRows } from "../user-tables.js";

/** The label of the block that a failed check leaves, and the variable that it sets first. */
export const DERIVING = "deriving";
export const FAULT = "_fault";

/** The column that says in which round a row was found. */
const FOUND_IN = "_found_in";

export class WorkingTables {
  readonly tables: Tables;
  readonly steps: readonly Step[];
  /** For a relation in a loop, the table of all that its rounds have found. */
  private readonly logs = new Map<Table, string>();
  private readonly views: ReadonlySet<Relation>;
  private readonly made = { TABLE: [] as string[], VIEW: [] as string[] };

  constructor(
    private readonly program: SqlProgram,
    stratified: Stratified,
    prefix: string,
    private readonly setting: Pick<Target, "values" | "refusals" | "limit">,
  ) {
    const tables = (this.tables = new Tables(setting.values.dialect, (word) => prefix + word));
    const deltaOf = (table: Table): string =>
      `(SELECT * FROM ${this.logOf(table)} WHERE ${FOUND_IN} = ${ROUND} - 1)`;
    this.steps = stepsFor(stratified, { ...setting, tables, hasClosures: false, deltaOf });
    this.views = worthNoTable(stratified);
  }

  /** The statements that fill the tables, and those that drop whichever of them exist. */
  statements(): { filling: string; drops: string } {
    const filling = paragraphs(this.steps.map((step) => this.statementsFor(step)));
    const drops = (["VIEW", "TABLE"] as const).flatMap((kind) =>
      this.made[kind].map((name) => `DROP ${kind} IF EXISTS ${name};`),
    );
    return { filling, drops: lines(drops) };
  }

  private statementsFor(step: Step): string {
    if (step.kind === "loop") return this.loop(step);
    if (step.kind === "closure") throw new Error("Spark's recursive queries keep duplicates");
    const { table } = step;
    if (step.kind === "input")
      return this.view(
        table.sql,
        inputRows(inputNamed(this.program, table), table, this.setting.values.dialect),
      );
    const isView = table.relation.source.kind === "facts" || this.views.has(table.relation);
    return isView ? this.view(table.sql, step.rows) : this.table(table.sql, step.rows);
  }

  private view(name: string, rows: string): string {
    this.made.VIEW.push(name);
    return `CREATE TEMPORARY VIEW ${name} AS\n${rows};`;
  }

  private table(name: string, rows: string): string {
    this.made.TABLE.push(name);
    return `CREATE TABLE ${name} USING parquet AS\n${rows};`;
  }

  private logOf(table: Table): string {
    if (!this.logs.has(table))
      this.logs.set(table, this.tables.named(`${table.relation.name} rounds`));
    return this.logs.get(table)!;
  }

  private loop({ members, checks }: LoopStep): string {
    const { values } = this.setting;
    const numbered = (rows: string, round: string): string =>
      `SELECT *, ${round} AS ${FOUND_IN} FROM ${bracketed(rows)} AS fresh`;
    const setUp = members.map(({ table, start }) => {
      const all = `SELECT ${columnList(table)} FROM ${this.logOf(table)}`;
      // Values that were bettered stay in the log.
      const current = table.relation.best ? asSet(table, [all], values) : all;
      return lines(
        this.table(this.logOf(table), numbered(start, "0L")),
        this.view(table.sql, current),
      );
    });
    const foundNothing = members.map(
      ({ table }) => `NOT EXISTS (SELECT 1 FROM ${this.logOf(table)} WHERE ${FOUND_IN} = ${ROUND})`,
    );
    const round = paragraphs(
      `SET ${ROUND} = ${ROUND} + 1;`,
      members.map(
        ({ table, news }) => `INSERT INTO ${this.logOf(table)}\n${numbered(news, ROUND)};`,
      ),
      ifThen(foundNothing.join(" AND "), "LEAVE rounds;"),
      checks.map((check) =>
        printCheck(
          check,
          lines(`SET ${FAULT} = ${values.dialect.string(check.message)};`, `LEAVE ${DERIVING};`),
        ),
      ),
    );
    return lines(setUp, `SET ${ROUND} = 0;`, "rounds: LOOP", indented(round), "END LOOP rounds;");
  }
}

/**
 * The internal relations that one plain rule reads once. One that reads such a view gets a table
 * itself, since Spark plans a long chain of views slowly, and refuses one of over 100.
 */
function worthNoTable({ strata, outputs }: Stratified): Set<Relation> {
  const readings = new Map<Relation, number>(outputs.map((output) => [output, Infinity]));
  for (const { baseRules, recursiveRules } of strata) {
    for (const { relation } of baseRules.flatMap(atomsOf))
      readings.set(relation, (readings.get(relation) ?? 0) + 1);
    for (const { relation } of recursiveRules.flatMap(atomsOf)) readings.set(relation, Infinity);
  }
  const views = new Set<Relation>();
  for (const { relations, baseRules } of strata) {
    if (baseRules.flatMap(atomsOf).some(({ relation }) => views.has(relation))) continue;
    for (const relation of relations) if (readings.get(relation) === 1) views.add(relation);
  }
  return views;
}
