import iconv from "iconv-lite";
import { rejects } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readRows } from "../../../tests/support/facts.js";
import { sorted } from "../../../tests/support/modules.js";

const ITEM = "item_id: u32, name: string";
const PAIR = "user: string, team: string";
const ITEMS = [
  [1, "007"],
  [20, "café “€”"],
];
const CSV = "item_id,name\n1,007\n20,café “€”\n";
const ARRAYS = JSON.stringify(ITEMS);
const OBJECTS = ITEMS.map(([item_id, name]) => JSON.stringify({ item_id, name }));
const eachLine = (change) => CSV.replace(/.+/g, change);
const encoded = (text, encoding, addBOM = false) => iconv.encode(text, encoding, { addBOM });

/** Each of these holds `ITEMS`. */
const FORMS = {
  "clean.csv": CSV,
  "capital-extension.CSV": CSV,
  "byte-order-mark.csv": `\uFEFF${CSV}`,
  "utf-16le.csv": encoded(CSV, "utf-16le", true),
  "utf-16be.csv": encoded(CSV, "utf-16be", true),
  "utf-16-unmarked.csv": encoded(CSV, "utf-16le"),
  "utf-32.csv": encoded(CSV, "utf-32le", true),
  "windows-1252.csv": encoded(CSV, "windows-1252"),
  "crlf.csv": CSV.replaceAll("\n", "\r\n"),
  "cr.csv": CSV.replaceAll("\n", "\r"),
  "mixed-line-ends.csv": CSV.replace("\n", "\r\n").trimEnd(),
  "semicolons.csv": CSV.replaceAll(",", ";"),
  "semicolons-no-header.csv": "1;007\n20;café “€”",
  "tabs.csv": CSV.replaceAll(",", "\t"),
  "bars.csv": CSV.replaceAll(",", "|"),
  "sep-line.csv": `sep=:\r\n${CSV.replaceAll(",", ":")}`,
  "all-quoted.csv": CSV.replace(/[^,\n]+/g, '"$&"'),
  "empty-rows.csv": `\n${CSV.replaceAll("\n", "\n\n")},\n  \n"",""\n`,
  "title.csv": `Stock, as of today\n${CSV}`,
  "padded-title.csv": `Stock,\n,\n${CSV}`,
  "title-like-a-row.csv": `2024,Stock\n\n${CSV}`,
  "comments-no-header.tsv": "# Stock\n# Id\tLabel\n1\t007\n20\tcafé “€”\n",
  "no-header.csv": CSV.slice(CSV.indexOf("\n") + 1),
  "other-order.csv": CSV.replace(/(.+),(.+)/g, "$2,$1"),
  "other-case.csv": CSV.replace("item_id,name", "Item ID ,NAME"),
  "extra-columns.csv": eachLine("x,$&,y"),
  "trailing-delimiter.csv": eachLine("$&,"),
  "spaces-round-numbers.csv": CSV.replace("20", " 20\u00A0"),
  "space-after-each-comma.csv": CSV.replaceAll(",", ", "),
  "space-but-before-quotes.csv": 'item_id, name\n1, 007\n20,"café “€”"',
  "exponent.csv": CSV.replace("20", "2.0E+01"),
  "space-after-each-line.csv": eachLine("$& "),
  "whole-number-with-point.csv": CSV.replace("20", "20.0"),
  "clean.tsv": CSV.replaceAll(",", "\t"),
  "commas.tsv": CSV,
  "excel-unicode.txt": encoded(CSV.replaceAll(",", "\t"), "utf-16le", true),
  "utf-16.facts": encoded("1\t007\r\n20\tcafé “€”", "utf-16le", true),
  "windows-1252.facts": encoded("1\t007\n20\tcafé “€”\n", "windows-1252"),
  "printed.facts": 'item(1, "007").\nother(1).\nitem(20, "café “€”").\n',
  "arrays.json": ARRAYS,
  "objects.json": `[${OBJECTS}]`,
  "utf-16.json": encoded(ARRAYS, "utf-16le", true),
  "indented.json": `\uFEFF${JSON.stringify(JSON.parse(`[${OBJECTS}]`), undefined, 2)}`,
  "loose-keys.json": '[{"NAME":"007","x":[{}],"itemId":"1"},{"item_id":2e1,"name":"café “€”"}]',
  "comments.json": `// exported\n[${OBJECTS},]`,
  "wrapped.json": `{"count":2,"name":"stock","data":${ARRAYS}}`,
  "by-relation.json": `{"other":[[1]],"item":${ARRAYS}}`,
  "sheet.json": JSON.stringify([["name", "item_id"], ...ITEMS.map((row) => row.toReversed())]),
  "lines.json": OBJECTS.join("\n"),
  "objects.jsonl": `${OBJECTS.join("\r\n\r\n")}\r\n`,
  "arrays.jsonl": ITEMS.map((row) => JSON.stringify(row)).join("\n"),
  "one-array.jsonl": ARRAYS,
  "no-extension": ARRAYS,
};
for (const [file, content] of Object.entries(FORMS))
  test(`reads ${file}`, async () => assert.equal(await readRows(ITEM, file, content), ITEMS));

// prettier-ignore
const CASES = [
  [ITEM, "a.csv", '1,"a,b\r\n""c"""\n2, d \n3,5" e\n4,', {}, [[1, 'a,b\r\n"c"'], [2, " d "], [3, '5" e'], [4, ""]]],
  [ITEM, "a.tsv", '1\t"Hi" there, you\n', {}, [[1, '"Hi" there, you']]],
  [ITEM, "a.csv", "1;a,b\n2;c,d", {}, [[1, "a,b"], [2, "c,d"]]],
  [ITEM, "a.csv", "", {}, []],
  [ITEM, "a.csv", "item_id,name", {}, []],
  [ITEM, "a.json", "[]", {}, []],
  [ITEM, "a.json", "[[1, 12345678901234567890], [2, 1.50], [3, true]]", {}, [[1, "12345678901234567890"], [2, "1.50"], [3, "true"]]],
  [ITEM, "a.csv", "Stock\nkey,label\n1,a", { header: true }, [[1, "a"]]],
  [ITEM, "a.csv", "name,key\na,1", { header: true }, [[1, "a"]]],
  [ITEM, "a.csv", "1,a,extra", { header: false }, [[1, "a"]]],
  [ITEM, "a.csv", encoded("1,Привет", "windows-1251"), { encoding: "windows-1251" }, [[1, "Привет"]]],
  [ITEM, "a.facts", encoded("1\t日本語", "shift_jis"), { encoding: "shift_jis" }, [[1, "日本語"]]],
  [PAIR, "a.csv", "a,b\nc,d", {}, [["a", "b"], ["c", "d"]]],
  [PAIR, "a.csv", "child,parent\nparent,person", {}, [["child", "parent"], ["parent", "person"]]],
  [PAIR, "a.csv", "Source,Target\na,b", { header: true }, [["a", "b"]]],
  [ITEM, "a.jsonl", "", {}, []],
  [PAIR, "a.csv", "Team,User\nb,a", {}, [["a", "b"]]],
  [PAIR, "a.csv", "user,team", { header: false }, [["user", "team"]]],
  [PAIR, "a.csv", "a,b;c", { delimiter: ";" }, [["a,b", "c"]]],
  [PAIR, "a.csv", '"",""\n,\n', {}, [["", ""]]],
  ["u32, u32", "a.csv", "from,to\n1,2", {}, [[1, 2]]],
  ["x: u32, X: u32", "a.csv", "X,x\n1,2", {}, [[2, 1]]],
  ["name: string", "a.csv", "id;Name\n1;a,b", {}, [["a,b"]]],
  ["name: string", "a.csv", "a;b\nc;d", {}, [["a;b"], ["c;d"]]],
  ["name: string", "a.json", '["name", "b"]', {}, [["b"], ["name"]]],
  ["name: string", "a.facts", 'f("a").\n', {}, [['f("a").']]],
  ["constructor: u32", "a.json", '{"constructor": 1}', {}, [[1]]],
];
for (const [columns, file, content, options, rows] of CASES) {
  test(`reads ${file} of (${columns}) from ${JSON.stringify(String(content))}`, async () =>
    assert.equal(await readRows(columns, file, content, options), sorted(rows)));
}

// prettier-ignore
const REFUSALS = [
  [ITEM, "a.csv", `${CSV}-1,a`, /a\.csv:4: column 1 \(`item_id`\) of `item` is a u32, but "-1" is negative/],
  [ITEM, "a.csv", '1,"a\r\nb"\r\n\r\n1.5,a', /:4: .*`item_id`.* is not a whole number/],
  [ITEM, "a.csv", "4294967296,a", /:1: .* is larger than 4294967295/],
  [ITEM, "a.csv", "1.000;a", /:1: .* thousands separator/],
  [ITEM, "a.csv", "1.23457E+09,a", /:1: .* may have been rounded/],
  [ITEM, "a.csv", "n/a,a\n1,b", /:1: .* is not a number/],
  [ITEM, "a.csv", `${CSV}3`, /:4: column 2 \(`name`\) of `item` is missing: expected 2 columns, found 1$/],
  [ITEM, "a.csv", "3\n1,a", /:1: column 2 \(`name`\) of `item` is missing/],
  [ITEM, "a.csv", `${CSV}3,a,b`, /:4: expected 2 columns, found 3; quote/],
  [ITEM, "a.csv", "3,a,b", /:1: expected 2 columns, found 3; .*--no-header/],
  [ITEM, "a.csv", '1,a\n2,"b\n3,c', /:2: a quoted cell is not closed/],
  [ITEM, "a.csv", '1,a\n2,"b\n3,"c"\n', /:2: a quoted cell is not closed/],
  [ITEM, "a.csv", "key,label\n1,a", /:1: .* no column called `item_id` or `name`; pass --header .* --no-header/],
  [ITEM, "a.csv", "item_id,name,name\n1,a,b", /:1: more than one column is called `name`/],
  [PAIR, "a.csv", "Username,Group\na,b", /:1: this row looks like a header.*--header/],
  [PAIR, "a.csv", "Person,Group ID\na,b", /:1: this row looks like a header.*--header/],
  ["string, string", "a.tsv", "from\tto\na\tb", /:1: this row looks like a header.*--header/],
  [ITEM, "a.csv", `${CSV},a`, /:4: .* is a u32, but the cell is empty/],
  [ITEM, "a.json", " \n", /:1: this file is empty/],
  [PAIR, "a.csv", "a,b\nuser,team\nc,d", /:2: .* could be data; pass --header .* --no-header/],
  [PAIR, "a.csv", "a,b;c\nd,e;f", /:1: both "," and ";" .* --delimiter/],
  [PAIR, "a.csv", "a:b", /:1: .* --delimiter/],
  [ITEM, "a.csv", encoded("1,a\n2,Привет", "windows-1251"), /:2: .* --encoding/],
  [ITEM, "a.csv", encoded("1,Wałęsa", "windows-1250"), /:1: .* --encoding/],
  [ITEM, "a.csv", Buffer.concat([Buffer.from("1,é\n"), encoded("2,é", "latin1")]), /:2: .* --encoding/],
  [ITEM, "a.csv", encoded("1,a\n2,b", "utf-16le", true).subarray(0, -1), /:2: this is not valid UTF-16LE/],
  [ITEM, "a.csv", Buffer.from("PK\x03\x04\xff", "latin1"), /is a workbook/],
  [ITEM, "a.facts", "1\ta\n-2\tb", /:2: .* is negative/],
  [ITEM, "a.json", '[\n[1, "a"],\n[-1, "b"]]', /a\.json:3: .*`item_id`.* is negative/],
  [ITEM, "a.jsonl", '[1, "a"]\n[1.5, "b"]', /:2: .* is not a whole number/],
  [ITEM, "a.jsonl", '[1, "a"]\n[2]', /:2: expected 2 values, found 1; column 2 \(`name`\)/],
  [ITEM, "a.jsonl", '{"item_id": 1, "tags": []}\n{}', /:1: this object has no key for column 2 \(`name`\)/],
  [ITEM, "a.jsonl", '{"item_id": 1, "tags": []}', /:1: this object has no key for column 2 \(`name`\)/],
  [ITEM, "a.json", '[{"item_id": 1,\n"name": null}]', /:2: column 2 \(`name`\) of `item` is null/],
  [ITEM, "a.json", '[[1, "a"],\n[2, "b"]', /:2: this is not valid JSON: .* the end of the file/],
  [ITEM, "a.json", '[[1, "a\n"]]', /:1: this is not valid JSON/],
  [ITEM, "a.json", "[".repeat(100_000), /:1: this is nested over 500 deep/],
  [ITEM, "a.json", '{"a": [], "b": []}', /holds `a` and `b`, but no `item`/],
];
for (const [columns, file, content, error] of REFUSALS) {
  test(`refuses ${file} with ${error}`, () =>
    rejects(readRows(columns, file, content), { name: "InputError", message: error }));
}

test.run();
