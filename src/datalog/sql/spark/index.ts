// A script for Spark: one `BEGIN ... END` block, for `spark.sql`.
//
// Spark has no transactions, so everything that can be checked is checked first, and the outputs are
// overwritten last. A handler could clean up after any other failure, but not pass its cause on, so
// that is left to the next run.
import { baseOf } from "../../types.js";
import { stratifyForSql } from "../derivation.js";
import type { Engine } from "../index.js";
import { withoutCase } from "../names.js";
import type { Declaration, SqlProgram } from "../program.js";
import type { Refusals } from "../refusals.js";
import { ROUND } from "../round-limits.js";
import type { Table } from "../tables.js";
import { bracketed, comment, ifThen, indented, lines, paragraphs } from "../text.js";
import { checkTableNames, firstFault, inputNamed, resultCells } from "../user-tables.js";
import { Values } from "../values.js";
import { sparkDialect } from "./dialect.js";
import { DERIVING, FAULT, WorkingTables } from "./working-tables.js";

const { quote, string, types } = sparkDialect;

/** What both of Spark's own catalogues take as the name of a table. */
const TABLE_NAME = /^\w{1,128}$/;

const FAIL_ON_FAULT = ifThen(`${FAULT} IS NOT NULL`, `SELECT raise_error(${FAULT});`);

export const spark: Engine = {
  name: "Spark",
  defaultRounds: 100,
  script(program, { optimizations, limit, refusals }) {
    checkDeclarations(program, refusals);
    const stratified = stratifyForSql(program.ruleSet, optimizations);
    const setting = { values: new Values(sparkDialect), limit, refusals };
    const working = new WorkingTables(program, stratified, prefixFor(program), setting);
    const { filling, drops } = working.statements();
    const inputChecks = working.steps.map((step) => {
      const fault =
        step.kind === "input" &&
        firstFault(inputNamed(program, step.table), sparkDialect, refusals);
      return fault && lines(`SET ${FAULT} = ${bracketed(fault)};`, FAIL_ON_FAULT);
    });
    const replacements = program.outputs.map((output, position) =>
      replaceOutput(output, working.tables.of(stratified.outputs[position]!)),
    );
    const statements = paragraphs(
      lines(`DECLARE ${FAULT} string;`, `DECLARE ${ROUND} bigint;`),
      inputChecks,
      program.outputs.map(checkOutput),
      drops && lines(comment("A run that was interrupted may have left these."), drops),
      filling &&
        lines(
          `${DERIVING}: BEGIN`,
          indented(paragraphs(filling, replacements)),
          `END ${DERIVING};`,
        ),
      drops,
      FAIL_ON_FAULT,
    );
    return lines("BEGIN", indented(statements), "END;");
  },
};

function checkDeclarations(program: SqlProgram, refusals: Refusals): void {
  checkTableNames(
    program,
    { identify: withoutCase, reason: "Spark ignores the case of names" },
    refusals,
  );
  for (const { name, span } of [...program.inputs, ...program.outputs])
    if (!TABLE_NAME.test(name))
      refusals.add(
        span,
        `a table called \`${name}\``,
        "Spark takes only ASCII letters, digits and `_`, and at most 128; rename the relation",
      );
  for (const { span } of program.queries)
    refusals.add(
      span,
      "a `@query`",
      "a function cannot loop there; move the queries to a file that imports this one",
    );
}

/**
 * Working tables share a database with the user's, so their names begin with a digest of the outputs'.
 * Scripts with different outputs can then run at the same time.
 */
function prefixFor({ inputs, outputs }: SqlProgram): string {
  let digest = 0x811c9dc5;
  for (const character of outputs.map(({ name }) => name).join())
    digest = Math.imul(digest ^ character.codePointAt(0)!, 0x01000193);
  let prefix = `phyllo_${(digest >>> 0).toString(16).padStart(8, "0")}_`;
  while ([...inputs, ...outputs].some(({ name }) => withoutCase(name).startsWith(prefix)))
    prefix += "_";
  return prefix;
}

/** A script cannot find out who made a table, so it drops none, and overwrites only one that fits. */
function checkOutput({ name, columns }: Declaration): string {
  const wanted = columns.map((each) => `${each.name}:${types[baseOf(each.type)]}`).join();
  const actual = `typeof((SELECT struct(*) FROM ${quote(name)} LIMIT 0))`;
  const message = `Table ${name} has other columns than (${wanted}), so it is left alone; drop it, or rename the output`;
  return lines(
    "BEGIN",
    indented(
      "DECLARE EXIT HANDLER FOR TABLE_OR_VIEW_NOT_FOUND BEGIN END;",
      ifThen(
        `lower(${actual}) <> lower(${string(`struct<${wanted}>`)})`,
        `SELECT raise_error(${string(message)});`,
      ),
    ),
    "END;",
  );
}

function replaceOutput({ name, columns }: Declaration, source: Table): string {
  const definitions = columns.map((each) => `${quote(each.name)} ${types[baseOf(each.type)]}`);
  return lines(
    `CREATE TABLE IF NOT EXISTS ${quote(name)} (${definitions.join(", ")});`,
    `INSERT OVERWRITE ${quote(name)} SELECT ${resultCells(source, "result").join(", ")} FROM ${source.sql} AS result;`,
  );
}
