import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sourceFile } from "../../src/diagnostics/source.js";
import { call, id } from "../../src/emit/expressions.js";
import { formatModule } from "../../src/emit/format.js";
import { withOrigin } from "../../src/emit/origin.js";
import { printModule } from "../../src/emit/print.js";
import { sourceMapOf } from "../../src/emit/source-map.js";
import { statement } from "../../src/emit/statements.js";
import { stripTypes } from "../../src/emit/strip-types.js";
import { PRICES, throwingApp } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const BUILDS = [
  ["compile --emit js -o out/prices.mjs --sourcemap", "prices.mjs", []],
  ["compile -o out/prices.mts --inline-sourcemap", "prices.mts", ["--import", "tsx"]],
  ["bundle -o out/prices.mjs --sourcemap", "prices.mjs", []],
  ["bundle -o out/prices.mjs --minify --sourcemap", "prices.mjs", []],
];
for (const [command, output, loader] of BUILDS) {
  test(`a throwing extern is traced to its rule after ${command}`, () => {
    const { phyllo, node, path, read, list, link, folder } = workspace({
      "my rules/prices #1.eclair": PRICES,
      ".prettierrc": '{ "printWidth": 30, "semi": false, "endOfLine": "crlf" }',
      "app.mjs": throwingApp(`./out/${output}`),
    });
    link("phyllo", "tsx");
    const source = path("my rules/prices #1.eclair");
    assert.is(phyllo([...command.split(" "), source]).stderr, "");
    const { stderr } = node([...loader, "--enable-source-maps", "app.mjs"]);
    const frames = stderr.split("\n").filter((line) => /^ +at .*\.eclair/.test(line));
    assert.match(frames[0] ?? stderr, `${source}:7:3`);
    assert.equal(
      frames.slice(1).filter((frame) => !frame.includes(":1:1")),
      [],
    );
    for (const name of list("out")) assert.not.match(read(`out/${name}`), folder);
  });
}

test("a marked node has its own origin, and its parent's goes on after it", async () => {
  const [main, other] = [sourceFile("main", "\nouter"), sourceFile("other", "\n\n  inner")];
  const inner = withOrigin(call(id("inner"), [id("within")]), { source: other, start: 4, end: 9 });
  const outer = statement(
    call(id("outer"), [id("before"), inner, id("a".repeat(70)), id("after")]),
  );
  const printed = printModule(
    [main],
    [withOrigin(outer, { source: main, start: 1, end: 6 }), statement(id("unmarked"))],
  );
  for (const module of [printed, stripTypes(printed), await formatModule(stripTypes(printed))]) {
    const map = new TraceMap(sourceMapOf(module, main, ({ name }) => name));
    const origins = ["outer", "before", "inner", "within", "after", "unmarked"].map((word) => {
      const lines = module.code.slice(0, module.code.indexOf(word)).split("\n");
      const found = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
      return `${found.source}:${found.line}:${found.column}`;
    });
    assert.is(origins.join(" "), "main:2:0 main:2:0 other:3:2 other:3:2 main:2:0 main:1:0");
  }
});

test.run();
