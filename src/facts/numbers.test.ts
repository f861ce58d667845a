import fc from "fast-check";
import { rejects } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readRows } from "../../tests/support/facts.js";
import { NumberScanner } from "./read/number-bytes.js";

const PRICE = "name: string, price: f64";
const CHANGE = "name: string, change: i32";

// prettier-ignore
const ACCEPTED = [
  [CHANGE, "a.facts", "a\t-2147483648\r\nb\t2147483647\nc\t-0\nd\t +007 ", [-(2 ** 31), 2 ** 31 - 1, 0, 7]],
  [CHANGE, "a.csv", "a;\u22125\nb;-12,0", [-5, -12]],
  [CHANGE, "a.json", '[["a", -1e2], ["b", "-3"]]', [-100, -3]],
  [PRICE, "a.facts", "a\t-1.5\r\nb\t1E+21\nc\t.5\nd\t-inf\ne\t-0\nf\t0.30000000000000004", [-1.5, 1e21, 0.5, -Infinity, 0, 0.1 + 0.2]],
  [PRICE, "a.csv", "Price;Name\n1,5;a\n-0,25;b\n1,234;c\n1,5E-03;d", [1.5, -0.25, 1.234, 0.0015]],
  [PRICE, "a.csv", "a;1,5\nb;2,25", [1.5, 2.25]],
  [PRICE, "a.csv", "a;1.234,5\nb;1\u202F234,5\nc;1.234.567\nd;1 234", [1234.5, 1234.5, 1234567, 1234]],
  [PRICE, "a.csv", "a;1.234\nb;0.125\nc;1'234.5", [1.234, 0.125, 1234.5]],
  [PRICE, "a.csv", 'a,1.234\nb,"1,234.5"', [1.234, 1234.5]],
  [PRICE, "a.jsonl", '["a", 1.234]\n["b", 1e-7]\n["c", "Infinity"]', [1.234, 1e-7, Infinity]],
];
for (const [columns, file, content, values] of ACCEPTED) {
  test(`reads ${file} from ${JSON.stringify(content)}`, async () =>
    assert.equal(
      await readRows(columns, file, content),
      values.map((value, row) => ["abcdef"[row], value]),
    ));
}

// prettier-ignore
const REFUSED = [
  [CHANGE, "a.facts", "a\t1\nb\t2147483648", /:2: column 2 \(`change`\) of `item` is an i32, but .* larger than 2147483647/],
  [CHANGE, "a.facts", "a\t-2147483649", /:1: .* is less than -2147483648/],
  [CHANGE, "a.facts", "a\t-", /:1: .* is not a number/],
  [CHANGE, "a.csv", "name;change\na;-1,5", /:2: .* "-1,5" is not a whole number/],
  [CHANGE, "a.csv", "name;change\na;12,000", /:2: .* thousands separator/],
  [PRICE, "a.facts", "a\t1\nb\tNaN", /:2: .* is an f64, but "NaN" is not a number/],
  [PRICE, "a.facts", "a\t1e999", /:1: .* is too large/],
  [PRICE, "a.facts", "a\t1e", /:1: .* is not a number/],
  [PRICE, "a.facts", "a\t1,5", /:1: .* has a comma/],
  [PRICE, "a.csv", 'a,1\nb,"1,234"', /:2: .* has a comma/],
  [PRICE, "a.csv", "name,price\na,1,5", /:2: expected 2 columns, found 3/],
  [PRICE, "a.csv", "a;800\nb;1.234", /:2: in column 2 \(`price`\) .* write 1234 or 1,234/],
  [PRICE, "a.csv", "a;1.234\nb;1.234.567", /:1: .* write 1234 or 1,234/],
  [PRICE, "a.csv", "a;1,234\nb;1,234.5", /:1: .* write 1234 or 1.234/],
  ["price: f64", "a.csv", "price\n1,5", /:2: .* decimal comma, pass --delimiter ";"/],
];
for (const [columns, file, content, message] of REFUSED) {
  test(`refuses ${file} from ${JSON.stringify(content)}`, () =>
    rejects(readRows(columns, file, content), { name: "InputError", message }));
}

test("a double that is read from bytes is the one that the engine reads from the text", () => {
  const scanner = new NumberScanner();
  const spellings = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.stringMatching(/^-?\d{1,10}(\.\d{1,10})?([eE][+-]?[0-3]?\d)?$/),
  );
  fc.assert(
    fc.property(spellings, (text) => {
      assert.is(scanner.f64(Buffer.from(`1\t${text}\n`), 2), text.length + 2);
      assert.is(scanner.value, Number(text));
    }),
    { seed: 1, numRuns: 10_000 },
  );
});

test.run();
