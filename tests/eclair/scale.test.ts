// Programs and data large enough to outgrow every initial table, and the call stack.
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CORE } from "../../scripts/bench/eclair/core-facts.js";
import { Dice, rows, scatter } from "../../scripts/bench/eclair/random.js";
import { OPTIMIZATIONS } from "../../src/datalog/optimizations.js";
import { generate, load, sorted } from "../support/modules.js";

/** The same for the same rows in any order, and different if one is repeated. */
function fingerprint(output) {
  let sum = 0;
  for (const row of output)
    sum = (sum + row.reduce((hash, value) => scatter(hash ^ (hash >>> 13) ^ value), 0)) >>> 0;
  return [output.size, sum];
}

for (const name of [
  "points-to",
  "value-flow",
  "same-generation",
  "triangles",
  "routes",
  "orders",
]) {
  test(`${name} gives the same rows with all optimizations and with none`, async () => {
    const source = readFileSync(`fixtures/workloads/${name}.eclair`, "utf8");
    const facts = CORE[name](new Dice(3, 0.04));
    const [tuned, plain] = await Promise.all([
      load(source),
      load(source, { disable: OPTIMIZATIONS }),
    ]);
    const results = [tuned, plain].map(({ run }) => Object.values(run(facts)).map(fingerprint));
    assert.ok(results[0].every(([size]) => size > 0));
    assert.equal(results[0], results[1]);
  });
}

for (const name of ["points-to", "value-flow", "same-generation", "orders", "cliques"]) {
  test(`${name} has the same steps with its clauses reversed`, async () => {
    const source = readFileSync(`fixtures/workloads/${name}.eclair`, "utf8");
    const reversed = source.replace(
      /:-([^.]+)\./g,
      (_, body) =>
        `:- ${body
          .trim()
          .split(/,\s*(?![^(]*\))/)
          .reverse()
          .join(", ")}.`,
    );
    const stepsOf = async (text) =>
      (await generate(text, { emit: "plan" }))
        .split("\n")
        .filter((line) => !/:-|done with|renumber/.test(line));
    assert.is.not(reversed, source);
    assert.equal(await stepsOf(reversed), await stepsOf(source));
  });
}

test("a chain of 5,000 relations", async () => {
  const chain = rows(
    5000,
    (i) => `@def r${i + 1}(u32)${i === 4999 ? " output" : ""}. r${i + 1}(x + 1) :- r${i}(x).`,
  );
  const { run } = await load(["@def r0(u32) input.", ...chain].join("\n"));
  assert.equal(run({ r0: [[1]] }).r5000.toArray(), [[5001]]);
});

test("a rule of 40 clauses, over a graph with 3^40 such paths", async () => {
  const body = rows(40, (i) => `edge(x${i}, x${i + 1})`).join(", ");
  const { run } = await load(
    `@def edge(u32, u32) input. @def far(u32, u32) output. far(x0, x40) :- ${body}.`,
  );
  assert.is(run({ edge: rows(9, (i) => [i % 3, Math.floor(i / 3)]) }).far.size, 9);
});

for (const largest of ["1e308", "1e308 * 10"]) {
  test(`thousands of stated facts, up to ${largest}`, async () => {
    const stated = rows(3000, (i) => [2 ** 32 - 1 - i, -i - 1, i / 7, `"\\${i}\u2028😀`]);
    const { run } = await load(`@def f(u32, i32, f64, string) output. f(0, 0, ${largest}, "").
      ${stated.map((row) => `f(${JSON.stringify(row).slice(1, -1)}).`).join("\n")}`);
    const last = [0, 0, largest === "1e308" ? 1e308 : Infinity, ""];
    assert.equal(sorted(run().f), sorted([...stated, last]));
    assert.ok(run().f.has(...last));
  });
}

test("a recursion of 200,000 rounds", async () => {
  const { run } = await load(`@def even(u32) output. @def odd(u32). even(0).
    odd(x + 1) :- even(x), x < 200000. even(x + 1) :- odd(x).`);
  assert.is(run().even.size, 100_001);
});

test.run();
