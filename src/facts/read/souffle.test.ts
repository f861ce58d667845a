import { rejects } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readRows } from "../../../tests/support/facts.js";
import { sorted } from "../../../tests/support/modules.js";

const read = (content) => readRows("id: u32, name: string", "item.facts", content);

const ACCEPTED = [
  ["", []],
  [
    '0\t007\n4294967295\t"é" 😀',
    [
      [0, "007"],
      [4294967295, '"é" 😀'],
    ],
  ],
  [
    "\uFEFF1\ta\r\n\r\n2\t\r\n\n",
    [
      [1, "a"],
      [2, ""],
    ],
  ],
  [
    " 1 \t a \n00000000002\t\u0001\uFFFD\n",
    [
      [1, " a "],
      [2, "\u0001\uFFFD"],
    ],
  ],
];
for (const [content, rows] of ACCEPTED)
  test(`reads ${JSON.stringify(content)}`, async () => assert.equal(await read(content), rows));

const REFUSED = [
  ["-1\ta", /:2: column 1 \(`id`\) of `item` is a u32, but "-1" is negative/],
  ["1.5\ta", /:2: .* is not a whole number/],
  ["4294967296\ta", /:2: .* is larger than 4294967295/],
  ["\ta", /:2: .* is empty/],
  ["1", /:2: expected 2 tab-separated columns, found 1; column 2 \(`name`\)/],
  ["5000000000\ta", /:2: .* is larger than 4294967295/],
  ["4999999999\ta", /:2: .* is larger than 4294967295/],
];
for (const [line, error] of REFUSED)
  test(`refuses ${JSON.stringify(line)}`, () => rejects(read(`1\ta\n${line}\n`), error));

test("rows and lines may be longer than a chunk", async () => {
  const rows = Array.from({ length: 60_000 }, (_, id) => [
    id,
    id === 9 ? "é".repeat(400_000) : `name ${id}`,
  ]);
  assert.equal(await read(rows.map((row) => row.join("\t")).join("\r\n")), sorted(rows));
});

test.run();
