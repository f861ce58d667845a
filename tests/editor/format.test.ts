import { chmodSync, readFileSync, statSync } from "node:fs";
import { format } from "prettier";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { format as formatChecked } from "../../src/editor/format.js";
import plugin from "../../src/editor/prettier.js";
import { parse } from "../../src/eclexia/frontend.js";
import { workspace } from "../support/workspace.js";

// Each file in layouts/ holds untidy programs and how they come out:
//   === title
//   the program
//   ---
//   the same, formatted to a width of 60
for (const parser of ["eclair", "eyelog", "eclexia"]) {
  const sections = readFileSync(`tests/editor/layouts/${parser}.txt`, "utf8").split(/^=== /m);
  for (const section of sections.slice(1)) {
    const [, title, untidy, tidy] = /^(.*)\n([^]*?)^---\n([^]*)/m.exec(section);
    test(`${parser}: ${title}`, async () => {
      const options = { parser, plugins: [plugin], printWidth: 60 };
      const expected = `${tidy.trimEnd()}\n`;
      assert.fixture(await format(untidy, options), expected);
      assert.fixture(await format(expected, options), expected);
    });
  }
}

test("a layout that changes the meaning, or loses a comment, is refused", () => {
  const source = { name: "a.ecl", text: "fn f() { a\n-b } // c" };
  for (const wrong of ["fn f() { a -b } // c", "fn f() { a\n-b }", "fn f( // c"]) {
    const attempt = () =>
      formatChecked(source, { parse, layOut: () => wrong }, { printWidth: 80, tabWidth: 2 });
    assert.throws(attempt, /a\.ecl is left as it is/);
  }
});

const [UNTIDY, TIDY] = ["a(x):-b(x).", "a(x) :- b(x).\n"];

test("fmt formats a folder in place, and goes on past a file with a syntax error", () => {
  const { phyllo, read, path } = workspace({
    "r/a.eclair": UNTIDY,
    "r/b.eclair": "a(x) :-  .",
    "r/c.eclair": TIDY,
    "r/d/e.pl": UNTIDY,
    "r/node_modules/f.eclair": UNTIDY,
  });
  chmodSync(path("r/a.eclair"), 0o640);
  const checked = phyllo("fmt --check r/a.eclair r/c.eclair");
  assert.equal([checked.status, checked.stdout, read("r/a.eclair")], [1, "r/a.eclair\n", UNTIDY]);
  const { status, stdout, stderr } = phyllo("fmt r");
  assert.equal([status, stdout], [1, "r/a.eclair\nr/d/e.pl\n"]);
  assert.match(stderr, "r/b.eclair:1:10");
  assert.equal(
    ["a.eclair", "b.eclair", "d/e.pl", "node_modules/f.eclair"].map((name) => read(`r/${name}`)),
    [TIDY, "a(x) :-  .", TIDY, UNTIDY],
  );
  assert.is(statSync(path("r/a.eclair")).mode & 0o777, 0o640);
  assert.equal(phyllo("fmt --check r/a.eclair r/d"), { status: 0, stdout: "", stderr: "" });
});

test("fmt - tells the language from the text, unless it is named", () => {
  const { phyllo } = workspace();
  assert.is(phyllo("fmt -", { input: UNTIDY }).stdout, TIDY);
  assert.is(phyllo("fmt -", { input: "a([X|_]). % one" }).stdout, "a([X | _]). % one\n");
  assert.is(phyllo("fmt -", { input: "fn main(){}" }).stdout, "fn main() {}\n");
  const refused = phyllo("fmt - --lang eclair", { input: "fn main(){}" });
  assert.equal([refused.status, refused.stdout], [1, ""]);
});

test("fmt keeps a file's encoding and line ends, and will not change a string's", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const twoLines = 'a( "one\r\ntwo").\r\n';
  const { phyllo, path, read } = workspace({
    "wide.dl": utf16('a( "é").'),
    "marked.dl": "\uFEFFa( 1).\r\na(2).",
    "empty.dl": "",
    "string.pl": twoLines,
    "lf/string.pl": twoLines,
    "lf/.editorconfig": "[*]\nend_of_line = lf\n",
  });
  assert.match(phyllo("fmt .").stderr, "lf/string.pl is left as it is");
  assert.equal(readFileSync(path("wide.dl")), utf16('a("é").\n'));
  assert.equal(["marked.dl", "empty.dl", "string.pl", "lf/string.pl"].map(read), [
    "\uFEFFa(1).\r\na(2).\r\n",
    "",
    twoLines.replace(" ", ""),
    twoLines,
  ]);
});

test("Prettier's own command loads the plugin by name, and shows where an error is", () => {
  const { node, link, read } = workspace({
    ".prettierrc": '{ "plugins": ["phyllo/prettier"] }',
    "a.eclair": UNTIDY,
    "b.ecl": "fn f( {",
    "c.md": `\`\`\`eclair\n${UNTIDY}\n\`\`\`\n`,
  });
  link("phyllo", "prettier");
  const { stderr } = node("node_modules/prettier/bin/prettier.cjs --write a.eclair b.ecl c.md");
  assert.equal(
    [read("a.eclair"), read("b.ecl"), read("c.md")],
    [TIDY, "fn f( {", `\`\`\`eclair\n${TIDY}\`\`\`\n`],
  );
  assert.match(stderr, /b\.ecl: SyntaxError: .*\(1:7\)/);
});

test.run();
