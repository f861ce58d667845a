import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate, load, sorted } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";

const SOURCE = `
  @def edge(from: u32, to: u32) input.
  @def label(node: u32, text: string) input.
  @def path(from: u32, to: u32) output.
  @def named(u32, text: string) output.
  path(x, y) :- edge(x, y).
  path(x, z) :- path(x, y), edge(y, z).
  named(x, t) :- path(x, y), label(y, t).`;
const { createProgram, run } = await load(SOURCE);
const MAX = 2 ** 32 - 1;

test("outputs can be counted, probed, searched and listed", () => {
  const { path, named } = run({
    edge: [
      [0, 1],
      [1, MAX],
    ],
    label: new Set([[MAX, "end"]]),
  });
  assert.is(path.size, 3);
  assert.equal(
    [path.has(0, MAX), path.has(MAX, 0), named.has(1, "end"), named.has(1, "other")],
    [true, false, true, false],
  );
  assert.equal(sorted(path.where({ to: MAX })), [
    [0, MAX],
    [1, MAX],
  ]);
  assert.equal(path.where({ from: 0, to: 1 }), [[0, 1]]);
  assert.equal(
    [named.where({ 0: 1 }), named.where([1]), named.where({ text: "other" })],
    [[[1, "end"]], [[1, "end"]], []],
  );
  assert.equal(path.where({}), path.toArray());
  assert.equal(
    path.toObjects(),
    path.toArray().map(([from, to]) => ({ from, to })),
  );
});

test("outputs show the last finished run, and instances share nothing", () => {
  const [first, second] = [createProgram(), createProgram()];
  const { path } = first.output;
  first.input.edge.addAll(Uint32Array.of(1, 2, 2, 3));
  assert.is(path.size, 0);
  first.run();
  second.run();
  first.input.edge.delete(1, 2);
  assert.equal([path.size, second.output.path.size], [3, 0]);
  first.run();
  assert.equal([path.toArray(), path.has(1, 2), path.where({ from: 1 })], [[[2, 3]], false, []]);
});

for (const value of [-1, 1.5, 2 ** 32, NaN, "7", null, undefined, 7n]) {
  test(`a u32 column refuses the ${typeof value} ${value}, by name`, () => {
    const { input, output } = createProgram();
    const named = (relation) =>
      new RegExp(`^${relation}, column to: expected a u32 .* got "?${value}`);
    assert.throws(() => input.edge.add(1, value), named("edge"));
    assert.throws(() => input.edge.delete(1, value), named("edge"));
    assert.throws(() => output.path.has(1, value), named("path"));
    assert.throws(() => output.path.where({ to: value }), named("path"));
  });
}

test("a refused addAll adds nothing", () => {
  const program = createProgram();
  const { edge, label } = program.input;
  edge.add(7, 8);
  assert.throws(() => edge.addAll([[1, 2], [3]]), /edge: expected a row of 2, got \[3\]/);
  assert.throws(() => edge.addAll(Uint32Array.of(1, 2, 3)), /3 values do not make rows of 2/);
  assert.throws(
    () => label.addAll(Uint32Array.of(8, 2)),
    /label: a Uint32Array needs all columns to be u32/,
  );
  assert.throws(() => edge.addAll(5), /expected an iterable/);
  program.run();
  assert.equal([program.output.path.toArray(), program.output.named.size], [[[7, 8]], 0]);
});

test("unknown inputs and columns are named", () => {
  assert.throws(() => run({ egde: [] }), /egde is not an input/);
  assert.throws(() => run({}).path.where({ form: 1 }), /path has no column form/);
});

test("long strings and lone surrogates come back unchanged", () => {
  const texts = ["x".repeat(300_000), "\ud800", "\0"];
  const { named } = run({ edge: [[1, 2]], label: texts.map((text) => [2, text]) });
  assert.equal(sorted(named), sorted(texts.map((text) => [1, text])));
});

test("misuse of the types is a compile error", async () => {
  const lines = [
    'program.input.edge.add(1, "2");',
    "program.input.label.addAll(new Uint32Array(2));",
    'program.output.path.where({ from: "1" });',
    "program.output.named.toObjects();",
    "program.input.path;",
  ];
  const valid =
    "const [to]: number[] = program.output.path.where({ 0: 1 }).map((row) => row[1]); export { to };";
  const user = [
    'import { createProgram } from "./module.js"; const program = createProgram();',
    ...lines,
    valid,
  ].join("\n");
  const errors = typeErrors({ "module.ts": await generate(SOURCE), "user.ts": user });
  assert.equal(
    errors.map((error) => /^tests.user\.ts\((\d+)/.exec(error)?.[1]),
    ["2", "3", "4", "5", "6"],
  );
});

test.run();
