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
  "wrapped.json": `{"count":2,"name":"stock","data":[${OBJECTS}]}`,
  "by-relation.json": `{"other":[[1]],"item":${ARRAYS}}`,
  "sheet.json": JSON.stringify([["name", "item_id"], ...ITEMS.map((row) => row.toReversed())]),
  "lines.json": OBJECTS.join("\n"),
  "objects.jsonl": `${OBJECTS.join("\r\n\r\n")}\r\n`,
  "arrays.jsonl": ITEMS.map((row) => JSON.stringify(row)).join("\n"),
  "one-array.jsonl": ARRAYS,
  "no-extension": ARRAYS,
  "space-after-quote.csv": 'item_id,name\n1,"007" \n20,"café “€”"\n',
  "space-before-quote.csv": 'item_id,name\n1, "007"\n20,café “€”\n',
  "blank-corner.csv": CSV.replace("item_id", ""),
  "row-numbers.csv": ",item_id,name\n0,1,007\n1,20,café “€”\n",
  "title-above-numbers.csv": CSV.replace("item_id,name", "Stock of 2024"),
  "utf-32-unmarked.csv": encoded(CSV, "utf-32be"),
  "cr.facts": "1\t007\r20\tcafé “€”\r",
  "as-souffle-reads.facts": "0b1\t007\t\n0x14\tcafé “€”\n",
  "later-list.json": `{"data":[[-1]],"Items":[[2,"b"]],"item":${ARRAYS},"more":[[3,"c"]]}`,
  "pages.jsonl": OBJECTS.map((row) => `{"page":1,"data":[${row}]}`).join("\n"),
  "tagged.jsonl": ["Item", "item"]
    .flatMap((name) =>
      OBJECTS.map((row) => `{"relation":"${name}","row":${name === "item" ? row : "[]"}}`),
    )
    .join("\n"),
};
for (const [file, content] of Object.entries(FORMS))
  test(`reads ${file} without a word`, async () =>
    assert.equal(await readRows(ITEM, file, content, {}, assert.unreachable), ITEMS));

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
  ["string", "a.facts", "a\0b\0\nc\n", {}, [["a\0b\0"], ["c"]]],
  ["constructor: u32", "a.json", '{"constructor": 1}', {}, [[1]]],
];
for (const [columns, file, content, options, rows] of CASES) {
  test(`reads ${file} of (${columns}) from ${JSON.stringify(String(content))}`, async () =>
    assert.equal(await readRows(columns, file, content, options), sorted(rows)));
}

const COUNT = "word: string, n: u32";
const FRUIT = [
  ["apple", 3],
  ["pear", 2],
];
const NAMES = [
  ["Al", "Rome"],
  ["Bob", "Paris"],
];

/** Each is read with one warning, or with none where there is no pattern. */
// prettier-ignore
const DOUBTS = [
  [COUNT, "a.csv", ",count\napple,3\npear,2", { header: true }, FRUIT],
  [COUNT, "a.csv", '"","x"\n"apple",3\n"pear",2', { header: true }, FRUIT],
  [COUNT, "a.csv", "fruit,\napple,3\npear,2", { header: true }, FRUIT],
  [COUNT, "a.csv", ",a,b\n0,apple,3\n1,pear,2", { header: true }, FRUIT],
  [COUNT, "a.csv", ",count\napple,3\npear,2", {}, FRUIT, /:1: .* no column called `word` or `n`; pass --header/],
  [COUNT, "a.csv", "tea\napple,3\npear,2", {}, FRUIT, /:1: .* could be a row that lacks a cell; pass --skip 1/],
  [COUNT, "a.csv", "tea\napple,3\npear,2", { skip: 1 }, FRUIT],
  [COUNT, "a.csv", "", {}, [], /:1: this file is empty.*--no-header/],
  [COUNT, "a.tsv", "", {}, []],
  [COUNT, "a.csv", "Stock,2024\n\nword,n\napple,3\npear,2", {}, FRUIT, /:1: this could be data.* --skip 2/],
  [COUNT, "a.facts", "apple\t3\tx\npear\t2\ty", {}, FRUIT, /:1: .* the rest of this line .* --no-header/],
  [COUNT, "a.facts", "apple\t3\tx\npear\t2\ty", { header: false }, FRUIT],
  [COUNT, "a.json", '{"stock":[["apple",3],["pear",2]]}', {}, FRUIT, /:1: .* holds `stock`, but no `item`.* --rows-from item=stock/],
  [COUNT, "a.json", '{"a":[],"stock":[["apple",3],["pear",2]]}', { rowsFrom: new Map([["item", "stock"]]) }, FRUIT],
  [COUNT, "a.txt", 'stock("apple", 3).\n', {}, [], /:1: .* holds `stock`, but no `item`, which gets no rows; .* --rows-from item=stock/],
  [COUNT, "a.txt", 'Item("apple", 3).\n', {}, [], /no `item`, which gets no rows/],
  [COUNT, "a.txt", 'stock("apple", 3).\n', { rowsFrom: new Map([["item", "stock"]]) }, [FRUIT[0]]],
  [COUNT, "a.jsonl", '{"relation":"stock","row":["apple",3]}', {}, [], /no `item`, which gets no rows/],
  [COUNT, "a.txt", "stock (1 row)\nword  | n\n------+--\napple | 3\n", {}, [FRUIT[0]], /:1: .* --rows-from item=stock/],
  ["string, u32", "a.csv", "tea,TBD\napple,3\npear,2", {}, FRUIT, /:1: this row is taken for a header.*--no-header/],
  ["string, u32", "a.csv", "word,count\napple,3\npear,2", {}, FRUIT],
  ["string, u32", "a.csv", '"","x"\n"apple",3\n"pear",2', {}, FRUIT],
  ["u32, u32", "a.csv", "My edges\n\n1,2", {}, [[1, 2]]],
  ["u32", "a.csv", "TBD\n1", {}, [[1]], /:1: this row is taken for a header/],
  ["name: string", "a.csv", "Alice\nBob\n\nName\nCarol", {}, [["Carol"]], /:1: this could be data.*--skip 3 .*--no-header/],
  ["name: string", "a.csv", "Who\nBob\nName\nCarol", { header: true }, [["Carol"]], /:1: this could be data/],
  ["name: string", "a.csv", "Who\nBob\nName", { header: true, skip: 0 }, [["Bob"], ["Name"]]],
  ["name: string", "a.csv", "a\nb\nc\nd\nname", {}, [["a"], ["b"], ["c"], ["d"], ["name"]], /:5: this row names the columns, but is read as data/],
  ["name: string", "a.json", '{"name":"a","parts":[{"name":"b"}]}', {}, [["a"]], /:1: this object is read as a row.*--rows-from item=parts/],
  ["name: string", "a.json", '{"name":"a","item":[{"name":"b"}]}', { rowsFrom: new Map([["item", "item"]]) }, [["b"]]],
  ["name: string", "a.jsonl", '{"name":"a","tags":["b"]}\n{"name":"c","tags":["d"]}', {}, [["a"], ["c"]]],
  ["string", "a.facts", "a\rb\rc", {}, [["a"], ["b"], ["c"]]],
  ["string", "a.facts", "a\rb\nc", {}, [["a\rb"], ["c"]], /:1: a carriage return inside this line/],
  ["string", "a.facts", encoded("ab\nc\n", "utf-16le"), {}, [["ab"], ["c"]]],
  ["string", "a.facts", encoded("да\n", "utf-16be"), {}, [["\x044\x040\0"]], /:1: .* zero bytes.*--encoding/],
  [PAIR, "a.facts", "user\tteam\n", {}, [["user", "team"]], /:1: this line looks like a header/],
  [PAIR, "a.csv", "Kunde,Ort\nAl,Rome\nBob,Paris", {}, [...NAMES, ["Kunde", "Ort"]], /:1: this row could be a header, but is read as data.*--header/],
  [PAIR, "a.tsv", "Kunde\tOrt\nAl\tRome\nBob\tParis", {}, [...NAMES, ["Kunde", "Ort"]], /:1: this row could be a header/],
  [PAIR, "a.tsv", "Al\tRome\nBob\tParis", {}, NAMES],
  [PAIR, "a.csv", "Al,Rome\nBob,Paris", { header: false }, NAMES],
  [PAIR, "a.csv", "user1,team1\nuser2,team2", {}, [["user1", "team1"], ["user2", "team2"]]],
  [PAIR, "a.csv", ",team\nAl,Rome\nBob,Paris", {}, NAMES],
  [PAIR, "a.csv", "who,\nAl,Rome\nBob,Paris", { header: true }, [NAMES[1]], /:1: .* line 2 as the header; .*--skip 0/],
  [PAIR, "a.csv", "who,\nAl,Rome\nBob,Paris", { header: true, skip: 0 }, NAMES],
  [PAIR, "a.csv", "Members,\nu1,t1", {}, [["Members", ""], ["u1", "t1"]], /:1: this could be a title.*--skip 1/],
  [PAIR, "a.csv", "user,team\nAl,Rome\nuser,team\n", {}, [NAMES[0], ["user", "team"]], /:3: this row repeats the header/],
  [PAIR, "a.csv", 'user,team\nAl,"a \\"b\\""\n', {}, [["Al", '"a \\"b\\""']], /:2: the quotes round a cell are kept/],
];
for (const [columns, file, content, options, rows, warning] of DOUBTS) {
  test(`reads (${columns}) from ${JSON.stringify(String(content))} with ${warning ?? "no warning"}`, async () => {
    const lines = [];
    assert.equal(
      await readRows(columns, file, content, options, (line) => lines.push(line)),
      sorted(rows),
    );
    assert.is(lines.length, warning ? 1 : 0, lines.join("\n"));
    if (warning) assert.match(lines[0], warning);
  });
}

test("a file may turn out to be in Windows-1252 long after its start", async () => {
  const content = encoded(`${"1,a\n".repeat(70_000)}2,€`, "windows-1252");
  assert.equal(await readRows(ITEM, "a.csv", content), [
    [1, "a"],
    [2, "€"],
  ]);
});

test("a printed fact may hold millions of escapes", async () => {
  const content = `item("${"a\\n".repeat(3_000_000)}\\u001b").\n`;
  assert.ok(
    (await readRows("string", "a.txt", content))[0][0] === `${"a\n".repeat(3_000_000)}\x1b`,
  );
});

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
  [PAIR, "a.csv", "Members\nu1,t1", /:1: .* is missing: .* pass --skip 1/],
  [PAIR, "a.jsonl", '{"title":"a","tags":["p"]}\n{}', /:1: this object has no key for column 1/],
  [PAIR, "a.jsonl", '{"n":"a","tags":[]}', /:1: this object has no key for column 1/],
  [PAIR, "a.json", '{"message":"Not found","errors":[]}', /:1: this object has no key for column 1/],
  ["name: string", "a.json", '{"name":"export","item":[{"name":"a"}]}', /:1: both this object and its list `item` .* --rows-from item=item/],
  ["name: string", "a.json", '{"data":["a"],"name":"export"}', /:1: both this object and its list `data`/],
  [ITEM, "a.json", '{"data":[\n[1,"a"],\n[-1,"b"]]}', /:3: .* is negative/],
  [ITEM, "a.json", '[[1,"a"],\n[01,"b"],[2,"c"]]', /:2: this is not valid JSON/],
  [ITEM, "a.jsonl", '{"item_id":1,"name":"a","x":1}\n{"item_id":1,"name":"a","x":[1,,]}\n', /:2: this is not valid JSON/],
  [ITEM, "a.jsonl", '{"item_id":1,"name":"a"}\n{"item_id":1,"name":"a","name":"b"}\n', /:2: .* more than one key/],
  [ITEM, "a.json", "[[1, \"a\"]] /* ", /:1: .* a comment is not closed/],
  [ITEM, "a.txt", 'item(1, "a" "b").\n', /:1: a fact may hold only/],
  [ITEM, "a.csv", Buffer.concat([Buffer.from(`1,é\n${"2,a\n".repeat(70_000)}`), encoded("3,é", "latin1")]), /:70002: this is not valid UTF-8/],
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
