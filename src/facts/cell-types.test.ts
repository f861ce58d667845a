import fc from "fast-check";
import { rejects } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load } from "../../tests/support/modules.js";
import { workspace } from "../../tests/support/workspace.js";
import { loadFacts } from "./load.js";
import { printTables, writeFolder } from "./write/index.js";

const { createProgram } = await load(`@type Id = string. @type Role = "admin" | "editor" | "null".
  @def account(id: Id, role: Role, active: bool, created: i64, manager: Id?) input output.
  @def sizes(big: u64, small: i32?, real: f64?, flag: bool?, role: Role?, wide: i64?) input output.
  @def note(text: string?) input output.
  @def pair(a: string?, b: u32?) input output.
  @def tag(name: string, n: u32?) input output.`);

async function read(relation, file, content) {
  const program = createProgram();
  const inputs = new Map([[relation, [workspace({ [file]: content }).path(file)]]]);
  await loadFacts(program.input, { inputs, log() {} });
  program.run();
  return program.output[relation];
}

async function printed(table, format = "facts") {
  let text = "";
  const print = async (chunk) => (text += Buffer.from(chunk));
  await printTables([table], { format, formulaGuard: false, print });
  return text;
}

const ACCOUNTS = `account("a", "admin", true, -9223372036854775808, null).
account("b", "editor", false, 9007199254740993, "a").
account("c", "null", true, 0, null).
`;
const FILES = {
  "a.facts":
    "a\tadmin\t1\t-9223372036854775808\t\nb\teditor\tNo\t9007199254740993\ta\nc\tnull\tYES\t0\t\n",
  "a.csv": `Manager,id,role,active,created\n,a,admin,TRUE,-9223372036854775808\na,b,editor,0,9007199254740993.0\n,c,"null", yes ,0`,
  "a.json": `[{"id":"a","role":"admin","active":true,"created":-9223372036854775808,"manager":null},
    {"id":"b","role":"editor","active":0,"created":9007199254740993,"manager":"a"},
    {"id":"c","role":"null","active":"yes","created":"0"},
    {"id":"c","role":"null","active":true,"created":0}]`,
  "a.txt": ACCOUNTS,
};
for (const [file, content] of Object.entries(FILES))
  test(`reads each type from ${file}`, async () =>
    assert.is(await printed(await read("account", file, content)), ACCOUNTS));

test('"" is the empty string, but null in a file that quotes every cell', async () => {
  const rowsOf = async (content) => printed(await read("pair", "a.csv", content));
  assert.is(await rowsOf('"a","b"\n"",1\n,2\n'), 'pair(null, 2).\npair("", 1).\n');
  // The space after a quote takes that row off the fast path.
  assert.is(
    await rowsOf('"a","b"\n"","1"\n"" ,"2"\n"""",""\n'),
    'pair(null, 1).\npair(null, 2).\npair("\\"", null).\n',
  );
});

// prettier-ignore
const REFUSED = [
  ["account", "a.facts", "a\tadmn\t1\t0\t", /:1: column 2 .* is "admin", "editor" or "null", but "admn" is none of those; did you mean `admin`/],
  ["account", "a.facts", "a\tadmin\t2\t0\t", /:1: .* is a bool, but "2" is not true, false/],
  ["account", "a.facts", "a\tadmin\t1\t9223372036854775808\t", /:1: .* is larger than 9223372036854775807$/],
  ["account", "a.jsonl", '["a","admin",true,0,null]\n["a","admin",null,0,null]\n', /:2: column 3 .* is null/],
  ["account", "a.jsonl", '["a","admin",true,1e19,null]', /:1: column 4/],
  ["sizes", "a.csv", "-1,,,,,", /:1: .* is negative/],
  ["pair", "a.csv", "a,b\nx,4294967296", /:2: .* is a u32 or null, but .* a u64 holds more/],
  ["pair", "a.json", '{"message":"Not found"}', /:1: this object has no key for column 1/],
];
for (const [relation, file, content, message] of REFUSED)
  test(`refuses ${JSON.stringify(content)}`, () =>
    rejects(read(relation, file, content), { message }));

/** Each lists its values in order. */
const maybe = (...values) => [null, ...values];
const text = maybe("", " ", "a", "null");
const VALUES = {
  sizes: [
    [0n, 2n ** 53n + 1n, 2n ** 64n - 1n],
    maybe(-2, -1, 0, 7),
    maybe(-Infinity, -2, 0.5),
    maybe(false, true),
    maybe("admin", "null"),
    maybe(-(2n ** 63n), -2n, 3n, 10n),
  ],
  note: [text],
  pair: [text, maybe(0, 4294967294)],
  tag: [text.slice(1), maybe(0)],
};
for (const [relation, columns] of Object.entries(VALUES)) {
  const ranks = fc.tuple(...columns.map((values) => fc.nat(values.length - 1)));
  const tables = fc.uniqueArray(ranks, { selector: String, maxLength: 30 });
  test(`${relation} is written in order, and reads back from every format`, () =>
    fc.assert(
      fc.asyncProperty(tables, async (rankRows) => {
        const rowOf = (row) => row.map((rank, column) => columns[column][rank]);
        const program = createProgram();
        program.input[relation].addAll(rankRows.map(rowOf));
        program.run();
        const table = program.output[relation];
        const listing = { schema: table.schema, values: rankRows.sort().map(rowOf) };
        const expected = await printed(listing);
        for (const format of ["facts", "table", "json", "jsonl", "csv", "tsv"]) {
          const content = await printed(table, format);
          assert.is(content, await printed(listing, format));
          const file = format === "facts" ? "a.txt" : `a.${format}`;
          assert.is(
            await printed(await read(relation, file, content)),
            expected,
            `${format}: ${content}`,
          );
        }
      }),
      { seed: 1, numRuns: 40 },
    ));
}

test("a .facts file holds null, and so cannot hold the empty string beside it", async () => {
  const { folder, read: contentOf } = workspace();
  const write = async (rows) =>
    writeFolder([await read("pair", "a.json", rows)], folder, { format: "facts" });
  await write('[[null, null], ["a", 1]]');
  assert.is(contentOf("pair.facts"), "\t\na\t1\n");
  assert.equal((await read("pair", "a.facts", "\t\n")).toArray(), [[null, null]]);
  await rejects(write('[["", 1]]'), /cannot hold the string ""/);
});

test.run();
