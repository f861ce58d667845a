import { test } from "uvu";
import * as assert from "uvu/assert";
import { serverFor } from "./session.js";

const start = serverFor(test);
const M = "m.ecl";
const SHAPES = `/// A place on the plan.
pub struct Point {
  /// From the west wall.
  x: Length,
  y: Length,
}
pub enum Side { Left, Right(Int) }
pub trait Sized { fn size(self, scale: Float) -> Length }
impl Sized for Point {
  fn size(self, scale: Float) -> Length { (self.x + self.y) * scale }
}
`;
const MAIN = `use shapes::{Point, Side, Sized}

fn main() {
  let x = 2m
  let corner = Point { x, y: 3m }
  let speed = corner.size(2.0) / 1s
  match Side::Right(1) { Left => println(corner.x), Right(x) => println(x, speed) }
}
`;

async function opened(text = MAIN) {
  const session = start({ [M]: text, "shapes.ecl": SHAPES });
  await session.open(M);
  return session;
}

test("diagnostics follow unsaved text across an import, and a fix mends a slip", async () => {
  const { open, change, expect, fixes } = await opened();
  await open("shapes.ecl", SHAPES.replace("y: Length", "y: Mass"));
  await expect(M, ["dimension-mismatch"]);
  await change("shapes.ecl", SHAPES);
  await change(M, MAIN.replace("(corner.x", "(conrer.x"));
  assert.equal(await fixes(M, "‸conrer"), { "Change to `corner`": MAIN });
});

test("hover gives inferred types and doc comments", async () => {
  const { hover } = await opened();
  assert.is(await hover(M, "let ‸speed"), "speed: Velocity");
  assert.is(await hover(M, "= ‸Point"), "struct Point\n\nA place on the plan.");
  assert.is(await hover(M, "corner.‸x"), "x: Length\n\nFrom the west wall.");
  assert.is(await hover(M, "println(‸x,"), "x: Int");
  assert.is(await hover(M, "corner.‸size"), "fn size(self, scale: Float) -> Length");
});

test("definition, references, highlights and symbols", async () => {
  const { definition, references, highlights, outline, open } = await opened();
  assert.equal(await definition(M, "::‸Right"), [
    "shapes.ecl: pub enum Side { Left, ‹Right›(Int) }",
  ]);
  assert.is((await references(M, "corner.‸size")).length, 3);
  assert.equal(await highlights(M, "let ‸x"), [
    "let ‹x› = 2m",
    "let corner = Point { ‹x›, y: 3m }",
  ]);
  await open("shapes.ecl");
  assert.equal(await outline("shapes.ecl"), [
    "Point(x y)",
    "Side(Left Right)",
    "Sized(size)",
    "size",
  ]);
});

test("rename crosses files, and spells out a shorthand field", async () => {
  const { rename } = await opened();
  const everywhere = (old, name) => ({
    [M]: MAIN.replaceAll(old, name),
    "shapes.ecl": SHAPES.replaceAll(old, name),
  });
  assert.equal(await rename(M, "= ‸Point", "Spot"), everywhere("Point", "Spot"));
  assert.equal(await rename(M, "corner.‸size", "span"), everywhere("size", "span"));
  assert.equal(await rename(M, "::‸Right", "East"), everywhere("Right", "East"));
  assert.match((await rename(M, "let ‸x", "w"))[M], "let w = 2m\n  let corner = Point { x: w, y");
  const renamed = await rename(M, "corner.‸x", "left");
  assert.match(renamed[M], "Point { left: x, y");
  assert.match(renamed["shapes.ecl"], "(self.left + self.y)");
  assert.match(await rename(M, "let ‸speed", "corner"), "cannot rename");
  assert.match(await rename(M, "‸println", "say"), "is built in");
});

test("a function with a half-typed line keeps its types", async () => {
  const typing = (line) => MAIN.replace("  match", `  ${line}\n  match`);
  const { completions, signature, hover, change } = await opened(typing("let more = corner."));
  assert.equal(await completions(M, "more = corner.‸"), ["x", "y", "size"]);
  assert.is(await hover(M, "let ‸speed"), "speed: Velocity");
  await change(M, typing("corner.size("));
  assert.is(await signature(M, "  corner.size(‸\n"), "fn size(self, ‹scale: Float›) -> Length");
  const inScope = await completions(M, "  corner.size(‸\n");
  assert.equal(inScope.slice(0, 3), ["speed", "corner", "x"]);
  assert.ok(["main", "Point", "sqrt", "match"].every((name) => inScope.includes(name)));
  await change(M, typing('let s = ("a".trim()., Side::'));
  assert.equal(await completions(M, ", Side::‸"), ["Left", "Right"]);
  assert.ok((await completions(M, "trim().‸")).includes("split"));
});

test("formatting", async () => {
  assert.is(
    await (await opened("fn main(){let a=1;println(a)}")).format(M),
    "fn main() {\n  let a = 1;\n  println(a)\n}\n",
  );
});

test.run();
