// Eclexia functions as the externs of Eclair programs.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluateBundle } from "../../src/build/evaluate.js";
import { bundle } from "../../src/index.js";
import { workspace } from "../support/workspace.js";

const RULES = `@extern cost(u32) u32.
@extern label(string, i32, f64) string.
@extern allowed(u32).
@def item(id: u32) input.
@def priced(id: u32, price: u32, label: string) output.
priced(id, cost(id), label("item", -1, 0.5)) :- item(id), allowed(id).
`;

const PRICING = `use rates::RATE
pub fn cost(id: Int) -> Int @requires(energy: 1J) { id * RATE - 1 }
pub fn label(name: String, n: Int, x: Float) -> String { name + to_string((n, x)) }
pub fn allowed(id: Int) -> Bool { id != 2 }
`;

const project = (files = {}) =>
  workspace({
    "shop.eclair": RULES,
    "pricing.ecl": PRICING,
    "rates.ecl": "pub const RATE: Int = 10",
    "item.facts": "1\n2\n",
    ...files,
  });

async function bundled({ path }, externs, options = {}) {
  const { code, diagnostics } = await bundle(
    { file: path("shop.eclair") },
    { externs: path(externs), format: "cjs", ...options },
  );
  return code === undefined ? diagnostics : evaluateBundle(code, "bundle.js");
}

test("run binds the externs, and follows changes to what they import", () => {
  const { phyllo, write } = project();
  const run = () => phyllo("run shop.eclair -F . --externs pricing.ecl");
  assert.equal(run(), { status: 0, stdout: 'priced(1, 9, "item(-1, 0.5)").\n', stderr: "" });
  write("rates.ecl", "pub const RATE: Int = 0");
  const { status, stderr } = run();
  assert.is(status, 2);
  assert.match(stderr, "extern `cost` failed: the result -1 does not fit u32 at pricing.ecl:2:8");
});

test("run refuses externs that do not match, before it reads any facts", () => {
  const { phyllo } = project({
    "pricing.ecl": PRICING.replace("-> Bool { id != 2 }", "-> Int { 1 }"),
  });
  const { status, stdout, stderr } = phyllo("run shop.eclair -F missing --externs pricing.ecl");
  assert.equal([status, stdout], [1, ""]);
  assert.match(stderr, /extern `allowed` does not match[^]*pub fn allowed\(Int\) -> Bool/);
});

test("a bundle holds the externs, their resources, and room for the caller's own", async () => {
  const { createProgram, run, resources } = await bundled(project(), "pricing.ecl", {
    minify: true,
  });
  const program = createProgram();
  program.input.item.add(400_000_000);
  program.run();
  assert.equal(program.output.priced.toArray(), [[400_000_000, 3_999_999_999, "item(-1, 0.5)"]]);
  assert.is(resources.usage("energy"), 1);
  assert.throws(() => run({ item: [[500_000_000]] }), /4999999999 does not fit u32/);
  const { priced } = run({ item: [[1]] }, { externs: { label: () => "mine" } });
  assert.equal([...priced], [[1, 9, "mine"]]);
});

test("a private, missing or differently typed function is a compile error", async () => {
  const text =
    "fn cost(id: Int) -> Int { id }\npub fn label(a: String, b: Int, c: Mass) -> String { a }";
  const diagnostics = await bundled(project({ "pricing.ecl": text }), "pricing.ecl");
  assert.equal(
    diagnostics.map(({ line, message }) => [line, message]),
    [
      [1, "no Eclexia function provides extern `cost`"],
      [2, "extern `label` does not match its Eclexia function"],
      [3, "no Eclexia function provides extern `allowed`"],
    ],
  );
});

test("the bundle command takes Eclexia or TypeScript externs", () => {
  const { phyllo, node } = project({
    "own.ts":
      "export const cost = (id: number) => id;\nexport default { label: () => 'ts', allowed: () => true };",
    "app.mjs": `for (const file of ["./a.mjs", "./b.mjs"])
      console.log([...(await import(file)).run({ item: [[1]] }).priced].join());`,
  });
  assert.is(phyllo("bundle shop.eclair --externs pricing.ecl --sourcemap -o a.mjs").status, 0);
  assert.is(phyllo("bundle shop.eclair --externs own.ts -o b.mjs").status, 0);
  assert.is(node("app.mjs").stdout, "1,9,item(-1, 0.5)\n1,1,ts\n");
});

test("a bundle without externs holds nothing of Eclexia", async () => {
  const { code } = await bundle(RULES);
  assert.not.match(code, /eclexia/i);
});

test.run();
