import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forEachRecord } from "./records.js";

const cell = fc.constantFrom("", "7", " a ", "é€😀", '"x,\r\n""y"""', '5" disk');
const line = fc
  .tuple(fc.array(cell, { minLength: 2, maxLength: 2 }), fc.constantFrom("\n", "\r\n", "\r"))
  .map(([cells, end]) => cells.join(",") + end);
// Long runs of one line make blocks with and without quotes, which end at all kinds of places.
const run = fc.tuple(line, fc.constantFrom(1, 300, 2500)).map(([text, n]) => text.repeat(n));
const file = fc
  .tuple(fc.array(run, { maxLength: 4 }), fc.constantFrom("", "\n\n", " ", "last,"))
  .map(([runs, end]) => Buffer.from(runs.join("") + end));

test("a file that is read in blocks gives the records and offsets of one whole parse", () => {
  fc.assert(
    fc.property(file, fc.constantFrom(false, false, true), (bytes, isPadded) => {
      const dialect = { delimiter: ",", ltrim: isPadded, rtrim: isPadded };
      const records = [];
      forEachRecord({ file: "a.csv", bytes }, 0, dialect, ({ cells, end }) =>
        records.push([cells, end]),
      );
      const expected = parse(bytes, {
        ...dialect,
        record_delimiter: ["\r\n", "\n", "\r"],
        relax_column_count: true,
        relax_quotes: true,
        on_record: (cells, info) => [cells, info.bytes],
      });
      assert.is(JSON.stringify(records), JSON.stringify(expected));
    }),
    { seed: 1, numRuns: 60, endOnFailure: true },
  );
});

test.run();
