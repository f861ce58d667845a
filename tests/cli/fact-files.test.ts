import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const FILES = {
  "a.eclair": `@def item(id: u32, name: string) input output. @def ids(u32) output.
    ids(id) :- item(id, _).`,
  "facts/Item.CSV": "Name;ID\r\n=日本;1\r\nb;200\r\n",
};

const PRINTED = {
  "--format table": `item (2 rows)
 id | name
----+------
  1 | =日本
200 | b

ids (2 rows)
column1
-------
      1
    200
`,
  "--format json": `{
  "item": [
    {"id":1,"name":"=日本"},
    {"id":200,"name":"b"}
  ],
  "ids": [
    [1],
    [200]
  ]
}
`,
  "--format jsonl": `{"relation":"item","row":{"id":1,"name":"=日本"}}
{"relation":"item","row":{"id":200,"name":"b"}}
{"relation":"ids","row":[1]}
{"relation":"ids","row":[200]}
`,
  "--format jsonl --relation ids": "[1]\n[200]\n",
  "--format csv --relation item": "id,name\n1,'=日本\n200,b\n",
  "--format csv --relation item --no-formula-guard": "id,name\n1,=日本\n200,b\n",
  "--format tsv --relation item": "1\t=日本\n200\tb\n",
};
for (const [flags, stdout] of Object.entries(PRINTED)) {
  test(`prints ${flags}`, () =>
    assert.equal(workspace(FILES).phyllo(`run a.eclair -F facts ${flags}`), {
      status: 0,
      stdout,
      stderr: "",
    }));
}

test("results can be piped into another run, or left in a folder for it", () => {
  const { phyllo } = workspace(FILES);
  const expected = phyllo("run a.eclair -F facts").stdout;
  for (const format of ["facts", "table", "json", "jsonl"]) {
    const input = phyllo(`run a.eclair -F facts --format ${format}`).stdout;
    assert.is(phyllo("run a.eclair --input item=-", { input }).stdout, expected);
    phyllo(`run a.eclair -F facts --format ${format} -D ${format}`);
    assert.is(phyllo(`run a.eclair -F ${format}`).stdout, expected);
  }
});

test("flags settle what a file leaves in doubt", () => {
  const { phyllo } = workspace({ ...FILES, "a.csv": Buffer.from("key:label\n1:\xe4", "latin1") });
  const flags = "--header --delimiter : --encoding windows-1251 --relation item";
  assert.is(phyllo(`run a.eclair --input item=a.csv ${flags}`).stdout, 'item(1, "д").\n');
  assert.match(phyllo("run a.eclair -F facts --no-header").stderr, '"Name" is not a number');
});

test("of two files for one input, the one that is passed over is named", () => {
  const { stdout, stderr } = workspace({ ...FILES, "facts/item.json": "[]" }).phyllo(
    "run a.eclair -F facts",
  );
  assert.is(stdout, "");
  assert.match(
    stderr,
    /^warning: reading `item` from facts.item\.json, and not from facts.Item\.CSV/,
  );
});

const REFUSALS = {
  "--format csv": "choose `item` or `ids` with --relation",
  "--relation itme": "did you mean `item`?",
  "-F facts --encoding klingon": 'unknown encoding "klingon"',
  "--delimiter ab": "Give one character",
  "--input item=facts": "cannot read facts: it is a folder",
  "--input item=none.facts": "cannot read none.facts: no such file",
  "--input item=tab.json -D out --format facts": 'cannot hold the string "\\t" of `item`',
};
for (const [flags, cause] of Object.entries(REFUSALS)) {
  test(`refuses ${flags}`, () => {
    const { phyllo } = workspace({ ...FILES, "tab.json": '[[1, "\\t"]]' });
    const { status, stdout, stderr } = phyllo(`run a.eclair ${flags}`);
    assert.equal([status, stdout], [1, ""]);
    assert.match(stderr, cause);
  });
}

test.run();
