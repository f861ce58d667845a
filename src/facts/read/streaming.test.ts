// The fast paths and the careful readers share each file, and a window may end anywhere in it.
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { itemProgram } from "../../../tests/support/facts.js";
import { readFacts } from "./index.js";
import { MAX_ROW_BYTES, TextWindow } from "./window.js";

const SETTINGS = { seed: 1, numRuns: 150 * Number(process.env.PHYLLO_EFFORT ?? 1) };
const COLUMNS = "id: u32, name: string, change: i32, size: f64";

/** The rows in the order of the file, copies too. `sizes` cuts it into chunks after its first `head` bytes. */
async function read(columns, file, content, { sizes = [Infinity], head = 0, ...sources } = {}) {
  const { schema, rows } = (await itemProgram(columns)).input.item;
  const bytes = Buffer.from(content);
  function* chunks() {
    for (let at = 0, turn = 0; at < bytes.length; turn++)
      yield bytes.subarray(at, (at += at < head ? head : sizes[turn % sizes.length]));
  }
  readFacts(
    new TextWindow(file, chunks(), rows.memory),
    { schema, rows },
    { log() {}, ...sources },
  );
  return Array.from({ length: rows.count }, (_, row) =>
    schema.codecs.map((codec, column) => codec.decode(rows.data[row * rows.arity + column])),
  );
}

const sizes = fc.array(fc.constantFrom(1, 2, 7, 40, 500), { minLength: 1, maxLength: 5 });
const text = fc
  .array(fc.constantFrom(...'a,"\\ \t\r\né😀', "abcdefgh"), { maxLength: 4 })
  .map((parts) => parts.join(""));
const row = fc.tuple(
  fc.constantFrom(0, 12, 4294967295),
  text,
  fc.constantFrom(0, -7, 2147483647),
  fc.constantFrom(1, -2.5, 1e-7, 0.1 + 0.2),
);
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");

test("CSV gives the cells that another parser finds", () => {
  const cell = fc.constantFrom("", "7", " a ", "é€😀", '"x,\r\n""y"""', '5" disk', '"a""b"', '"q"');
  const line = fc.tuple(cell, cell, fc.constantFrom("", ",", ",x"), lineEnd);
  // The reader looks at this much before it starts, so only what follows is cut up.
  const head = `id,a,b,c\n${`1,${"x".repeat(2000)},y,z\n`.repeat(40)}`;
  return fc.assert(
    fc.asyncProperty(fc.array(line, { size: "+1" }), sizes, async (lines, sizes) => {
      const content = head + lines.map(([a, b, rest, end]) => `2,${a},${b}${rest}${end}`).join("");
      const expected = parse(content, {
        from: 2,
        record_delimiter: ["\r\n", "\n", "\r"],
        relax_column_count: true,
        relax_quotes: true,
      }).map(([id, a, b]) => [b, Number(id), a]);
      const options = { sizes, head: head.length };
      assert.equal(
        await read("b: string, id: u32, a: string", "a.csv", content, options),
        expected,
      );
    }),
    SETTINGS,
  );
});

const asObject = ([id, name, change, size]) => ({ id, name, change, size });
const escapeAll = (json) =>
  json.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
const SPELLINGS = [
  (row) => JSON.stringify(row),
  (row) => JSON.stringify(row.map(String), null, 1),
  (row) => escapeAll(JSON.stringify(asObject(row))),
  (row) => JSON.stringify({ x: [1.5, { y: null, z: row[1] }, []], ...asObject(row) }, null, "\t"),
  ([id, name, change, size]) => `${JSON.stringify({ size, Name: name, change, ID: id })}/**/`,
];
const FRAMES = {
  "list.json": (rows) => `[${rows.join(",\n")}]`,
  "wrapped.json": (rows) => `{"other":[${rows}],"item":[${rows}],"n":1}`,
  "lines.jsonl": (rows) => rows.join("\r\n"),
  "tagged.jsonl": (rows) =>
    rows.map((row) => `{"relation":"item","row":${row}}\n{"relation":"b","row":${row}}\n`).join(""),
};
for (const [file, frame] of Object.entries(FRAMES)) {
  test(`${file} gives its rows, however they are spelled`, () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(row, fc.constantFrom(...SPELLINGS)), { size: "+1", maxLength: 30 }),
        sizes,
        async (rows, sizes) => {
          const content = frame(rows.map(([row, spell]) => spell(row)));
          assert.equal(
            await read(COLUMNS, file, content, { sizes }),
            rows.map(([row]) => row),
          );
        },
      ),
      SETTINGS,
    ));
}

const GOOD_THEN_BAD = {
  "a.facts": ["1\ta\t2\t3\r\n", "1\ta\t2\tx\n"],
  "a.csv": ['1,"a",2,3\r\n', "1,a,2,x\n"],
  "a.jsonl": ['{"id":1,"name":"a","change":2,"size":3}\r\n', '[1,"a",2,"x"]'],
};
for (const [file, [good, bad]] of Object.entries(GOOD_THEN_BAD)) {
  for (const unread of [[], [1, 3], [0, 1, 2, 3]]) {
    test(`a fault far into ${file} has its line, with columns [${unread}] unread`, async () => {
      const options = { sizes: [1000, 1, 13], unread: { item: unread } };
      const error = await read(COLUMNS, file, good.repeat(9000) + bad, options).catch((e) => e);
      assert.match(error.message, `${file}:9001: column 4`);
    });
  }
}

test("a row may be as long as the limit, and no longer", async () => {
  const { memory } = (await itemProgram("string")).input.item.rows;
  const block = new Uint8Array(1 << 24).fill(97);
  const windowOn = (end) => {
    const blocks = Array.from({ length: MAX_ROW_BYTES / block.length }, () => block);
    const text = new TextWindow("a.facts", [...blocks, Buffer.from(end)].values(), memory);
    while (text.bytes[text.end - 1] !== 10 && text.refill());
    return text;
  };
  assert.is(windowOn("\n").end, MAX_ROW_BYTES + 1);
  assert.throws(
    () => windowOn("a\n"),
    /a\.facts:1: the row that starts here is longer than 256 MiB/,
  );
});

test("reading a file leaves alone the rows that were read before it", async () => {
  // Small arrays share a buffer, and these files fill such a buffer several times over.
  const names = Array.from({ length: 100 }, (_, n) => `name ${n}`);
  const earlier = [];
  for (let file = 0; file < 30; file++) {
    const { item } = (await itemProgram("name: string")).input;
    const chunks = [Buffer.from(names.join("\n"))].values();
    readFacts(new TextWindow("a.facts", chunks, item.rows.memory), item, { log() {} });
    earlier.push(item);
  }
  for (const item of earlier) assert.equal(item.toArray().flat().sort(), names.toSorted());
});

test.run();
