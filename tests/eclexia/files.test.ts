// `use`, and the limits on what a source may hold.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { execute } from "../../src/eclexia/run/execute.js";
import { check } from "../../src/index.js";
import { evaluate, generate } from "../support/modules.js";
import { workspace } from "../support/workspace.js";
import { transcriptOf } from "./support.js";

async function messagesOf(files) {
  const { folder, path } = workspace(files);
  const { diagnostics } = await check({ file: path("main.ecl") });
  return diagnostics.map(({ message }) => message.replaceAll(path("/"), "").replaceAll(folder, ""));
}

test("use imports pub items from beside the importing file, and each file keeps its own names", async () => {
  const { path } = workspace({
    "main.ecl": `use geo::shapes::{Shape, area}
      use geo::units::SCALE
      fn helper() -> String { "main" }
      fn main() { println(area(Square(3)), Shape::Dot, SCALE, helper()) }`,
    "geo/shapes.ecl": `use units::SCALE
      pub enum Shape { Dot, Square(Int) }
      fn helper(n: Int) -> Int { n * n }
      pub fn area(shape: Shape) -> Int { match shape { Dot => 0, Square(n) => helper(n) * SCALE } }
      fn main() { println("not this one") }`,
    "geo/units.ecl": 'pub const SCALE: Int = { println("once"); 2 }',
  });
  const code = await generate({ file: path("main.ecl") });
  let output = "";
  execute(
    () => evaluate(code),
    "main.ecl",
    (text) => (output += text),
  );
  assert.is(output, "once\n18 Dot 2 main\n");
  assert.not.match(code, path(""));
});

test("a private or unknown item, a missing file and a cycle are errors", async () => {
  assert.equal(
    await messagesOf({ "main.ecl": "use lib::{secret, absent}", "lib.ecl": "fn secret() {}" }),
    ["`secret` is private", "lib.ecl has no item `absent`"],
  );
  assert.equal(await messagesOf({ "main.ecl": "use lib::thing" }), [
    "cannot read lib.ecl: no such file or folder",
  ]);
  assert.equal(
    await messagesOf({
      "main.ecl": "use lib::b\npub fn a() {}",
      "lib.ecl": "use main::a\npub fn b() {}",
    }),
    ["file `main.ecl` depends on itself"],
  );
});

test("a byte-order mark and CRLF change nothing", async () => {
  const { transcript } = await transcriptOf(
    '\uFEFFfn main() {\r\n\tprintln(["a\r\nb"])\r\n\tlet _ = 1 / 0\r\n}',
  );
  assert.is(transcript, '["a\\nb"]\nDivisionByZero line 4: cannot divide 1 by zero\n');
});

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

// A parser that tried each level twice would never finish these.
const SHAPES = {
  parentheses: (depth) => nested("(", "1", ")", depth),
  calls: (depth) => nested("abs(", "1", ")", depth),
  negations: (depth) => nested("-(-(", "1", "))", depth / 2),
  sums: (depth) => `1${" * 1".repeat(depth)}`,
  "else if": (depth) => `${"if false { 0 } else ".repeat(depth)}{ 1 }`,
  indexes: (depth) => nested("[1, 1][", "1", "]", depth / 2),
  blocks: (depth) => nested("{ ", "1", " }", depth / 5),
  matches: (depth) => nested("match 1 { 0 => 0, _ => ", "1", " }", depth / 5),
  closures: (depth) => nested("(|| ", "1", ")()", depth / 2),
};

for (const [name, shape] of Object.entries(SHAPES)) {
  test(`deeply nested ${name} run, or past the limit are refused`, async () => {
    const run = async (code) => (await transcriptOf(`fn main() { println(${code}) }`)).transcript;
    assert.is(await run(shape(480)), "1\n");
    assert.match(await run(shape(480).replace("1", "1 + ;")), /^error\[syntax\]/);
    assert.match(await run(shape(20_000)), /^error\[limit-exceeded\]/);
  });
}

test("a type that doubles at each step is refused", async () => {
  const lets = Array.from({ length: 40 }, (_, i) => `let v${i + 1} = (v${i}, v${i})`);
  const { transcript } = await transcriptOf(`fn main() { let v0 = 1\n${lets.join("\n")} }`);
  assert.match(transcript, /^error\[limit-exceeded\].*parts in one type/);
});

test.run();
