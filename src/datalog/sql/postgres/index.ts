// A script for PostgreSQL: one transaction, which derives the outputs and defines the queries.
import type { Optimizations } from "../../optimizations.js";
import { stratifyForSql } from "../derivation.js";
import type { Engine } from "../index.js";
import { cutTo, SYSTEM_COLUMNS } from "../names.js";
import type { SqlProgram } from "../program.js";
import { bracketed, ifThen, indented, lines, paragraphs } from "../text.js";
import {
  checkNames,
  checkTableNames,
  firstFault,
  inputNamed,
  type NameRules,
  resultCells,
} from "../user-tables.js";
import { Values } from "../values.js";
import {
  dollarQuoted,
  failure,
  MOST_NAME_BYTES,
  postgresDialect,
  quote,
  string,
} from "./dialect.js";
import { functionFor } from "./functions.js";
import { Helpers } from "./helpers.js";
import { defineFunctions, prepareOutputs } from "./ownership.js";
import { type Setting, WorkingTables } from "./working-tables.js";

const NAMES: NameRules = {
  identify: (name) => cutTo(MOST_NAME_BYTES, name),
  reason: `PostgreSQL keeps only the first ${MOST_NAME_BYTES} bytes of a name`,
};

const OPENING = `-- Every statement sees the inputs as they were at the start.
BEGIN ISOLATION LEVEL REPEATABLE READ;
SET LOCAL client_min_messages = warning;
SET LOCAL extra_float_digits = 1;
-- The estimates for a recursion are so high that compiling would often take longer than running.
SET LOCAL jit = off;
-- Working tables have just been written, so an index finds their pages in memory.
SET LOCAL random_page_cost = 1.1;`;

export const postgres: Engine = {
  name: "PostgreSQL",
  defaultRounds: 100_000,
  script(program, { optimizations, limit, refusals }) {
    checkTableNames(program, NAMES, refusals);
    checkNames(program.queries, NAMES, refusals);
    for (const { name, span } of program.outputs.flatMap(({ columns }) => columns))
      if (SYSTEM_COLUMNS.includes(name))
        refusals.add(
          span,
          `a column called \`${name}\``,
          "every table has a system column of that name; rename the field",
        );

    // A query's function outlasts the session, so the helpers that it calls have to as well.
    const [passing, lasting] = [new Helpers("pg_temp._"), new Helpers("_phyllo_")];
    const settingWith = (helpers: Helpers): Setting => ({
      values: new Values(postgresDialect(helpers)),
      limit,
      refusals,
      // A recursive query is a worklist that holds all its rows in memory, so one can do without it.
      hasClosures: optimizations.has("worklist"),
    });
    const run = deriveOutputs(program, optimizations, settingWith(passing));
    const asking = { ...settingWith(lasting), isSelective: true };
    const functions = program.queries.map((query) =>
      functionFor(query, program, optimizations, asking),
    );
    return paragraphs(
      OPENING,
      passing.definitions(),
      run,
      lines(passing.drops()),
      lasting.definitions(),
      defineFunctions(functions),
      "COMMIT;",
    );
  },
};

function deriveOutputs(
  program: SqlProgram,
  optimizations: Optimizations,
  setting: Setting,
): string {
  const { dialect } = setting.values;
  const stratified = stratifyForSql(program.ruleSet, optimizations);
  const working = new WorkingTables(program, stratified, setting);
  const inputChecks = working.steps.map((step) => {
    const fault =
      step.kind === "input" &&
      firstFault(inputNamed(program, step.table), dialect, setting.refusals);
    return (
      fault &&
      lines(`_fault := ${bracketed(fault)};`, ifThen("_fault IS NOT NULL", failure("_fault")))
    );
  });
  const replacements = program.outputs.map(({ name }, position) => {
    const source = working.tables.of(stratified.outputs[position]!);
    const rows = `SELECT ${resultCells(source, "result").join(", ")} FROM ${source.sql} AS result`;
    return lines(`TRUNCATE ${quote(name)};`, `INSERT INTO ${quote(name)} ${rows};`);
  });
  const statements = paragraphs(
    ifThen(
      "getdatabaseencoding() <> 'UTF8'",
      failure(string("The database must be encoded in UTF8")),
    ),
    inputChecks,
    working.around(lines(replacements)),
  );
  const block = lines(
    "#variable_conflict use_column",
    "DECLARE",
    indented("_fault text;"),
    "BEGIN",
    indented(statements),
    "END",
  );
  return paragraphs(prepareOutputs(program.outputs, dialect), `DO ${dollarQuoted(block)};`);
}
