// Runs a program as a module and as a script, on the same facts, and compares the rows.
import { inspect } from "node:util";
import * as assert from "uvu/assert";
import { inOrder, keyOf } from "../eclair/values.js";
import { generate, load } from "../support/modules.js";
import { declarationsIn, literal, readTables, startWith } from "./tables.js";

/** `source` is text, or { file, text }. `questions` gives the argument lists to try a query with. */
export async function assertAgreement(database, source, facts = {}, questions = () => []) {
  const given = typeof source === "string" ? { file: "test.eclair", text: source } : source;
  const { inputs, outputs, queries } = declarationsIn(given);
  const program = (await load(given)).createProgram();
  try {
    const rowsOf = (name) => facts[name] ?? [];
    for (const { name } of inputs) program.input[name].addAll(rowsOf(name));
    await startWith(database, inputs, (name) => [...rowsOf(name), ...rowsOf(name).slice(0, 2)]);
    await database.execute(await generate(given, { emit: database.engine }));
    program.run();
    for (const [name, rows] of await readTables(database, outputs)) {
      assertSameRows(rows, [...program.output[name]], name);
      assert.not(
        rows.flat().some((value) => Object.is(value, -0)),
        `${name} has a -0`,
      );
    }
    assert.is(
      (await database.tables()).length,
      inputs.length + outputs.length,
      "tables are left over",
    );
    for (const query of queries)
      for (const args of questions(query)) await assertSameAnswer(database, program, query, args);
  } catch (error) {
    error.message += `\nin\n${given.text}\non ${inspect(facts, { depth: 3, breakLength: Infinity })}`;
    throw error;
  }
}

function assertSameRows(actual, expected, what) {
  const [found, wanted] = [actual, expected].map(inOrder);
  const beyond = (rows, others) =>
    rows
      .filter((row) => !others.has(row))
      .slice(0, 8)
      .join("\n");
  if (keyOf(found) === keyOf(wanted)) return;
  throw new Error(
    `${what} has ${found.length} rows, and should have ${wanted.length}. It lacks\n${beyond(wanted, new Set(found))}\nand should not have\n${beyond(found, new Set(wanted))}`,
  );
}

async function assertSameAnswer(database, program, query, args) {
  const { name, parameters, columns, isOrdered } = query;
  const expected = program.query[name](
    Object.fromEntries(parameters.map((each, i) => [each.name, args[i]])),
  );
  const call = `public."${name}"(${args.map((value, i) => literal(database, value, parameters[i].type))})`;
  const what = `${name}(${inspect(args)})`;
  if (columns.length === 0)
    return assert.equal(await database.column(`SELECT ${call}::text`), [String(expected)], what);
  const rows = (await readTables(database, [query], () => `(SELECT * FROM ${call})`)).get(name);
  assertSameRows(rows, expected.map(Object.values), what);
  if (isOrdered) assert.equal(rows, expected.map(Object.values), `the order of ${what}`);
}
