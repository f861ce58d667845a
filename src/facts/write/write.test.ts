import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { itemProgram, readRows } from "../../../tests/support/facts.js";
import { sorted } from "../../../tests/support/modules.js";
import { workspace } from "../../../tests/support/workspace.js";
import { printTables, writeFolder } from "./index.js";

/** Pieces that mean something to one format or another, or to the detection of headers. */
const AWKWARD = [
  ...["user", "Team", "column1", "column2", "sep=;", "# ", "007", "=1", "é", "😀", "(1 row)"],
  ...'a,;|"\\\t\r\n \0\uFEFF\u2028[{'.split(""),
];
const text = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join(""));
const number = fc.constantFrom(0, 7, 4294967295);
const signed = fc.constantFrom(-(2 ** 31), -1, 0, 2 ** 31 - 1);
const double = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(1.234, 2, Infinity, -Infinity));
const RELATIONS = [
  ["user: string", [text]],
  ["string", [text]],
  ["user: string, team: string", [text, text]],
  ["string, string", [text, text]],
  ["user: string, u32, team: string", [text, number, text]],
  ["f64", [double]],
  ["string, f64", [text, double]],
  ["price: f64, change: i32, team: string", [double, signed, text]],
];
const relations = fc.oneof(
  ...RELATIONS.map(([columns, cells]) =>
    fc.tuple(fc.constant(columns), fc.array(fc.tuple(...cells), { maxLength: 4 })),
  ),
);
const SETTINGS = {
  seed: Number(process.env.PHYLLO_SEED ?? 1),
  numRuns: 200 * Number(process.env.PHYLLO_EFFORT ?? 1),
};

async function tableOf(columns, rows) {
  const program = await itemProgram(columns);
  program.input.item.addAll(rows);
  program.run();
  return program.output.item;
}

async function printed(table, options) {
  const chunks = [];
  await printTables([table], {
    ...options,
    print: async (chunk) => chunks.push(Buffer.from(chunk)),
  });
  return Buffer.concat(chunks).toString();
}

for (const format of ["facts", "table", "json", "jsonl", "csv", "tsv"]) {
  test(`what is printed as ${format} reads back unchanged`, () =>
    fc.assert(
      fc.asyncProperty(relations, async ([columns, rows]) => {
        const table = await tableOf(columns, rows);
        const content = await printed(table, { format, formulaGuard: false });
        const file = format === "facts" ? "item.eclair" : `item.${format}`;
        assert.equal(await readRows(columns, file, content), sorted(table));
      }),
      SETTINGS,
    ));

  test(`a folder of ${format} reads back unchanged, across chunks`, async () => {
    const columns = "id: i32, name: string, size: f64";
    const rows = Array.from({ length: 8000 }, (_, id) => [
      id - 4000,
      `"é" ${id}, `.repeat(id % 3),
      1 / (4000 - id) ** 7,
    ]);
    const { folder, read } = workspace();
    await writeFolder([await tableOf(columns, rows)], folder, { format });
    assert.equal(await readRows(columns, `item.${format}`, read(`item.${format}`)), sorted(rows));
  });
}

test("signed numbers sort by value, and are not guarded as formulas", async () => {
  const rows = [
    [-2, -0.5],
    [-1, -Infinity],
    [-1, 1e-7],
    [-1, 1e21],
    [3, 0],
  ];
  assert.is(
    await printed(await tableOf("i32, f64", rows.toReversed()), { format: "csv" }),
    "-2,-0.5\n-1,-Infinity\n-1,1e-7\n-1,1e+21\n3,0\n",
  );
});

test("CSV guards the cells that a spreadsheet would run, unless told not to", async () => {
  const table = await tableOf("string", [
    ["=1"],
    ["+a"],
    ["-a"],
    ["@a"],
    [" =1"],
    ["a;=1"],
    ["a-b"],
  ]);
  assert.is(await printed(table, { format: "csv" }), `' =1\n'+a\n'-a\n'=1\n'@a\na-b\n"a;=1"\n`);
  assert.match(await printed(table, { format: "csv", formulaGuard: false }), "\n+a\n-a\n=1\n@a\n");
});

test("what could steer a terminal is escaped, or where there are no escapes, replaced on one", async () => {
  const table = await tableOf("string", [["\x1b[2J\x9b\u202e\ud800"]]);
  for (const format of ["facts", "table", "json", "jsonl"])
    assert.match(await printed(table, { format }), String.raw`"\u001b[2J\u009b\u202e\ud800"`);
  assert.match(await printed(table, { format: "tsv" }), "\x1b[2J\x9b\u202e");
  assert.is(
    await printed(table, { format: "csv", isTerminal: true }),
    "\uFFFD[2J\uFFFD\uFFFD\uFFFD\n",
  );
});

test("a row may be longer than a chunk, and a column's text than what is kept spelled", async () => {
  const long = (id) => `${id}`.padEnd(id === 7 ? 2_000_000 : 100_000, id % 9 ? "a" : "é ");
  const rows = [0, 1].flatMap((first) => Array.from({ length: 100 }, (_, id) => [first, long(id)]));
  const expected = rows.map((row) => `${row.join("\t")}\n`).sort();
  const table = await tableOf("u32, string", rows);
  assert.ok((await printed(table, { format: "tsv" })) === expected.join(""));
});

test("each character is spelled from the string table as it is from a string", async () => {
  const points = Array.from({ length: 0x3100 }, (_, point) => point);
  const characters = [...points, 0xd800, 0xfeff, 0xff1d, 0x1f600].map((point) =>
    String.fromCodePoint(point),
  );
  const table = await tableOf(
    "u32, string",
    characters.flatMap((each, id) => [
      [id * 2, `${each}=`],
      [id * 2 + 1, `a${each}`],
    ]),
  );
  const listing = { schema: table.schema, values: table.toArray().sort(([a], [b]) => a - b) };
  for (const format of ["facts", "json", "csv", "tsv"])
    assert.ok((await printed(table, { format })) === (await printed(listing, { format })), format);
});

test("a table measures only the start of a very long cell", async () => {
  const table = await tableOf("string, u32", [["é abc ".repeat(200_000) + "x", 1]]);
  assert.is(
    (await printed(table, { format: "table" })).split("\n")[2],
    `${"-".repeat(60)}-+--------`,
  );
});

test("a listing is written in its own order", async () => {
  const listing = {
    schema: {
      name: "top",
      columns: [
        { name: "n", type: "i32" },
        { name: "who", type: "string" },
      ],
    },
    values: [
      [10, "b"],
      [-2, "a,"],
    ],
  };
  assert.is(await printed(listing, { format: "csv" }), 'n,who\n10,b\n-2,"a,"\n');
  assert.is(
    await printed(listing, { format: "table" }),
    "top (2 rows)\n n | who\n---+----\n10 | b\n-2 | a,\n",
  );
});

test("TSV has a header only above a row that would be taken for one", async () => {
  const tsv = async (row) =>
    printed(await tableOf("user: string, team: string", [row]), { format: "tsv" });
  assert.is(await tsv(["a", " b"]), "a\t b\n");
  assert.is(await tsv(["team", "user"]), "user\tteam\nteam\tuser\n");
});

test.run();
