// A query becomes a function, which works out its answer from the input tables as they are now.
//
// Its arguments are a relation of one row, so the rewrite that narrows a recursion to the values that
// its readers want (`demand/`) narrows it to the question:
//
//     @query from(a: u32) -> (b: u32) :- path(a, b).   becomes   from(a, b) :- asked(a), path(a, b).
import { atom } from "../../demand/heads.js";
import { rulesIn } from "../../demand/linear-forms.js";
import type { Optimizations } from "../../optimizations.js";
import { type Relation, variable } from "../../rules.js";
import { stratify } from "../../strata.js";
import { baseOf } from "../../types.js";
import {
  type QueryStep,
  type Step,
  stepsFor,
  type Stratified,
  stratifyForSql,
} from "../derivation.js";
import type { DeclaredColumn, SqlProgram, SqlQuery } from "../program.js";
import { isClosure } from "../shapes.js";
import { type Table, Tables } from "../tables.js";
import { bracketed, ifThen, indented, lines, paragraphs } from "../text.js";
import { faultIn, inputNamed, inputRows, resultCells } from "../user-tables.js";
import type { Values } from "../values.js";
import { dollarQuoted, failure } from "./dialect.js";
import { columnDefinitions, type FunctionDefinition } from "./ownership.js";
import { recursiveQuery, type Setting, WorkingTables } from "./working-tables.js";

/** PostgreSQL's limit on the parameters of a function. */
const MOST_PARAMETERS = 100;

export function functionFor(
  query: SqlQuery,
  program: SqlProgram,
  optimizations: Optimizations,
  setting: Setting,
): FunctionDefinition {
  const { refusals, values } = setting;
  const { name, span, columns, parameterCount } = query;
  const [parameters, results] = [columns.slice(0, parameterCount), columns.slice(parameterCount)];
  if (parameterCount > MOST_PARAMETERS)
    refusals.add(
      span,
      `a query with over ${MOST_PARAMETERS} parameters`,
      "no function can have so many",
    );
  const stratified = withArguments(query, program, optimizations);
  const isOneStatement = stratified.strata.every(
    (each) => each.recursiveRules.length === 0 || (setting.hasClosures && isClosure(each)),
  );
  const work = (isOneStatement ? asOneStatement : withWorkingTables)(
    query,
    program,
    stratified,
    setting,
  );
  const args = parameters.map((_, position) => `$${position + 1}`);
  const fault = faultIn(`Query ${name}`, parameters, args, values.dialect, refusals);
  const body = lines(
    "#variable_conflict use_column",
    "DECLARE",
    indented(fault && `_fault text := ${fault};`, results.length === 0 && "_holds boolean;"),
    "BEGIN",
    indented(
      paragraphs(
        fault && ifThen("_fault IS NOT NULL", failure("_fault")),
        work,
        results.length === 0 && "RETURN _holds;",
      ),
    ),
    "END",
  );

  const list = (fields: readonly DeclaredColumn[]): string =>
    columnDefinitions(fields, values.dialect);
  const result = results.length > 0 ? `TABLE (${list(results)})` : "boolean";
  const rest = lines(
    `LANGUAGE plpgsql ${isOneStatement ? "STABLE" : "VOLATILE"}`,
    "SET search_path FROM CURRENT SET jit = off SET extra_float_digits = 1 SET client_min_messages = warning",
    `AS ${dollarQuoted(body)}`,
  );
  return {
    name,
    parameterTypes: parameters.map(({ type }) => values.dialect.types[baseOf(type)]),
    signature: `(${list(parameters)}) RETURNS ${result}`,
    quotedRest: dollarQuoted(rest),
  };
}

function withArguments(
  { relation, parameterCount }: SqlQuery,
  { queryRules }: SqlProgram,
  optimizations: Optimizations,
): Stratified {
  const outputs = [relation];
  const rules = stratify({ rules: queryRules, outputs }).flatMap(rulesIn);
  if (parameterCount === 0) return stratifyForSql({ rules, outputs }, optimizations);
  const fields = relation.fields.slice(0, parameterCount);
  const types = relation.types.slice(0, parameterCount);
  const asked: Relation = { name: "asked", fields, types, source: ARGUMENTS };
  const given = atom(
    asked,
    fields.map((field, column) => variable(field!, types[column]!)),
  );
  const asking = rules.map((rule) => {
    const { part } = rule.head.relation;
    return part === "query" || part === "stage" ? { ...rule, body: [given, ...rule.body] } : rule;
  });
  return stratifyForSql({ rules: asking, outputs }, optimizations);
}

/** To the rewrites the arguments are facts, and so known to be few. Their row is filled in afterwards. */
const ARGUMENTS: Relation["source"] = { kind: "facts", rows: [], origins: [] };

function withArgumentRow(step: Step, kind: QueryStep["kind"]): Step {
  if (step.kind !== "query" || step.table.relation.source !== ARGUMENTS) return step;
  const cells = step.table.columns.map(({ sql, type }, position) => {
    const argument = `$${position + 1}${baseOf(type) === "string" ? ' COLLATE "default"' : ""}`;
    return `${argument} AS ${sql}`;
  });
  return { ...step, kind, rows: `SELECT ${cells.join(", ")}` };
}

/** Without a loop it is all one query, which writes nothing and can use the inputs' own indexes. */
function asOneStatement(
  query: SqlQuery,
  program: SqlProgram,
  stratified: Stratified,
  setting: Setting,
): string {
  const { dialect } = setting.values;
  const tables = new Tables(dialect, (word) => `_${word}`);
  const steps = stepsFor(stratified, { ...setting, tables }).map((step) =>
    withArgumentRow(step, "view"),
  );
  const parts = steps.map((step) => {
    if (step.kind === "loop") throw new Error("A loop is no part of a query");
    const { table } = step;
    if (step.kind === "closure") return recursiveQuery(step, table.sql);
    const rows =
      step.kind === "input" ? inputRows(inputNamed(program, table), table, dialect) : step.rows;
    return `${table.sql} AS ${step.kind === "query" ? "" : "NOT MATERIALIZED "}${bracketed(rows)}`;
  });
  return answer(
    query,
    tables.of(stratified.outputs[0]!),
    setting.values,
    `WITH RECURSIVE ${parts.join(", ")}`,
  );
}

function withWorkingTables(
  query: SqlQuery,
  program: SqlProgram,
  stratified: Stratified,
  setting: Setting,
): string {
  const working = new WorkingTables(program, stratified, setting);
  const answers = working.tables.of(stratified.outputs[0]!);
  // A real view cannot mention the function's arguments.
  const steps = working.steps.map((step) => withArgumentRow(step, "query"));
  return working.around(answer(query, answers, setting.values), steps);
}

function answer(
  { parameterCount, order, limit }: SqlQuery,
  table: Table,
  values: Values,
  prelude?: string,
): string {
  const cells = resultCells(table, "answer").slice(parameterCount);
  const from = `FROM ${table.sql} AS answer`;
  if (cells.length === 0) return `_holds := EXISTS ${bracketed(lines(prelude, `SELECT ${from}`))};`;
  const others = [...table.columns.keys()]
    .slice(parameterCount)
    .filter((column) => !order.some((key) => key.column === column))
    .map((column) => ({ column, descending: false }));
  const keys = [...order, ...others].map(({ column, descending }) => {
    const { sql, type } = table.columns[column]!;
    return `${values.ordered({ sql: `answer.${sql}`, type })} ${descending ? "DESC NULLS LAST" : "NULLS FIRST"}`;
  });
  return `${lines(
    "RETURN QUERY",
    prelude,
    `SELECT ${cells.join(", ")} ${from}`,
    `ORDER BY ${keys.join(", ")}`,
    limit && `LIMIT ${"rows" in limit ? limit.rows : `$${limit.parameter + 1}`}`,
  )};`;
}
