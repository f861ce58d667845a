import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "uvu";
import * as assert from "uvu/assert";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { buildExtension } from "../../editors/vscode/build.js";
import { workspace } from "../support/workspace.js";
import { sessionOn, withServer } from "./session.js";

const { path, read } = workspace();
test.before(() => buildExtension(path("")));

test("every file that the manifest names is in the package", () => {
  const { main, contributes } = JSON.parse(read("package.json"));
  const named = [
    main,
    ...contributes.grammars.map((each) => each.path),
    ...contributes.languages.map((each) => each.configuration),
  ];
  assert.equal(
    named.filter((name) => !existsSync(path(name))),
    [],
  );
});

test("the extension's own server works with nothing installed beside it", () =>
  withServer([path("server.mjs"), "--stdio"], async (client) => {
    await client.initialize();
    const { open, format } = sessionOn(client, { ".prettierrc.yaml": "tabWidth: 4" });
    assert.is((await open("a.eclair", "a(1)."))[0].code, "unknown-relation");
    await open("b.ecl", "fn main(){\nprintln(1)}");
    assert.is(await format("b.ecl"), "fn main() {\n    println(1)\n}\n");
  }));

/** For a line of each language, the scope that VS Code's own engine gives to some of its words. */
const SCOPES = {
  eclair: [
    [
      '@type Role = "a\\"" | "b". // c',
      {
        "@type": "keyword",
        Role: "entity.name.type",
        '\\"': "constant.character",
        "// c": "comment",
      },
    ],
    [
      "@def e(at: i64, n: min u32?) input.",
      {
        e: "entity.name.function",
        at: "variable.other.property",
        i64: "support.type",
        min: "keyword",
        input: "storage",
      },
    ],
    [
      "@query q(n: u32) -> (x: f64) :- e(at: x), x != null order by x desc limit 10.",
      {
        "->": "keyword",
        null: "constant.language",
        "order by": "keyword",
        desc: "keyword",
        limit: "keyword",
        10: "constant.numeric",
      },
    ],
    [
      "a(n, input) :- n = count distinct v : e(v, limit), min(1, 2) = n.",
      {
        "count distinct": "keyword",
        input: "variable",
        limit: "variable",
        min: "entity.name.function",
      },
    ],
  ],
  eyelog: [
    [
      "p(X, 'a b', b-1) :- not(q(-1.5)). % c",
      {
        p: "entity.name.function",
        X: "variable",
        "a b": "string",
        "b-1": "constant.other",
        not: "keyword",
        "-1.5": "constant.numeric",
        "% c": "comment",
      },
    ],
  ],
  eclexia: [
    [
      "pub fn f() -> Area @requires(a: b) { if true { 1.5m^2 } }",
      {
        pub: "storage",
        f: "entity.name.function",
        Area: "entity.name.type",
        "@requires": "storage",
        if: "keyword",
        "1.5m^2": "constant.numeric",
      },
    ],
  ],
};

test("the grammars colour each form", async () => {
  await oniguruma.loadWASM(
    readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) =>
      JSON.parse(read(`languages/${scope.slice("source.".length)}.tmLanguage.json`)),
  });
  for (const [language, lines] of Object.entries(SCOPES)) {
    const grammar = await registry.loadGrammar(`source.${language}`);
    for (const [line, expected] of lines) {
      const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
      const found = new Map(
        tokens.map(({ startIndex, endIndex, scopes }) => [
          line.slice(startIndex, endIndex),
          scopes.at(-1),
        ]),
      );
      for (const [word, scope] of Object.entries(expected))
        assert.ok(found.get(word)?.startsWith(scope), `${word} in ${line} is ${found.get(word)}`);
    }
  }
});

test.run();
