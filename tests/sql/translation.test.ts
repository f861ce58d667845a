// What can be told about a script without running it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";
import { generate } from "../support/modules.js";
import { REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const BOTH = ["postgres", "spark"];
const DECLARATIONS =
  "@def n(u32) input. @def f(f64) input. @def s(string) input. @def out(u32) output.";
const LONG = "x".repeat(63);

/** The engines, the text, the part of it that the error points at, and the error's subject. */
const REFUSED = [
  [
    ["postgres"],
    '@def p(string, string). p(x, x) :- s(x). p(x, z) :- p(x, y), s(z), y < z. out(1) :- p("\\0", _).',
    'p("',
    "a string with `\\0` or half of a surrogate pair",
  ],
  [BOTH, "@extern odd(u32). out(x) :- n(x), odd(x).", "odd(x)", "the extern `odd`"],
  [BOTH, "@extern half(u32) u32. out(half(x)) :- n(x).", "out(half", "the extern `half`"],
  [BOTH, "out(1) :- f(x), log(x) > 1.", "log(x)", "`log` of an `f64`"],
  [BOTH, "out(count : { f(x), exp(x) > 1 }).", "exp(x)", "`exp` of an `f64`"],
  [BOTH, "out(1) :- f(x), pow(x, x) > 1.", "pow(x", "`pow` of an `f64`"],
  [BOTH, 'out(1) :- s(x), matches(x, "(a)\\\\1").', "matches", "a backreference in a pattern"],
  [BOTH, "@def both(u32) input output.", "both", "a relation that is both an input and an output"],
  [BOTH, "@def r(u32, column1: u32) output.", "column1", "a second `column1`"],
  [["postgres"], 'out(1) :- s("\\0").', 's("', "a string with `\\0` or half of a surrogate pair"],
  [
    ["postgres"],
    '@def t(string) output. t("\\0").',
    't("',
    "a string with `\\0` or half of a surrogate pair",
  ],
  [
    ["postgres"],
    'out(1) :- s(x), matches(x, "a{256}").',
    "matches",
    "a count above 255 in a pattern",
  ],
  [["postgres"], "@def box(xmin: u32) output.", "xmin", "a column called `xmin`"],
  [
    ["postgres"],
    `@def ${LONG}a(u32) input. @def ${LONG}b(u32) output.`,
    `${LONG}b`,
    `\`${LONG}b\` beside \`${LONG}a\``,
  ],
  [
    ["postgres"],
    `@query q(${LONG}a: u32) -> (${LONG}b: u32) :- n(${LONG}a), n(${LONG}b).`,
    `${LONG}b`,
    `\`${LONG}b\` beside \`${LONG}a\``,
  ],
  [["spark"], "@def N(u32) output.", "N(", "`N` beside `n`"],
  [["spark"], "@def r(id: u32, ID: u32) output.", "ID", "`ID` beside `id`"],
  [["spark"], "@def größe(u32) output.", "größe", "a table called `größe`"],
  [["spark"], "@query ask(x: u32) :- n(x).", "ask", "a `@query`"],
  [["spark"], "out(1) :- 1 < sum x : f(x).", "1 <", "a `sum` of `f64` values"],
  [["spark"], "out(1) :- f(x), s(to_string(x)).", "s(to", "`to_string` of an `f64`"],
  [["spark"], 'out(1) :- s(x), matches(x, ".(?<=a)").', "matches", "a lookbehind in a pattern"],
];

for (const [engines, text, place, feature] of REFUSED) {
  for (const emit of engines) {
    test(`${emit} refuses ${text}`, async () => {
      const { code, diagnostics } = await compile(`${DECLARATIONS}\n${text}`, { emit });
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      const message = `${feature} cannot be translated to ${emit === "spark" ? "Spark" : "PostgreSQL"}`;
      assert.equal(
        [code, errors.map(({ message, line, column }) => [message, line, column])],
        [undefined, [[message, 2, text.indexOf(place) + 1]]],
      );
    });
  }
}

for (const emit of BOTH) {
  test(`${emit} has each rule above its query`, async () => {
    const script = await generate(REACH, { emit });
    for (const rule of REACH.split("\n").filter((line) => line.includes(":-")))
      assert.match(script.replace(/^ +/gm, ""), `-- ${rule}\nSELECT `);
  });

  test(`${emit} takes an extern that no output needs`, async () => {
    const program = `${REACH} @extern odd(u32). @def unused(u32). unused(x) :- edge(x, _), odd(x).`;
    assert.not.match(await generate(program, { emit }), "odd");
  });

  test(`a script for ${emit} does not double with each nested call or chained equation`, async () => {
    const programs = (size) => [
      `${DECLARATIONS} out(u32(${"round(".repeat(size)}x${" / 3)".repeat(size)})) :- f(x).`,
      `${DECLARATIONS} out(u32(${"pow(shift_right(".repeat(size)}u64(x)${", x) / 3, 2)".repeat(size)})) :- n(x).`,
      `${DECLARATIONS} out(x${size}) :- n(x0)${Array.from({ length: size }, (_, i) => `, x${i + 1} = x${i} * x${i}`).join("")}.`,
      `${DECLARATIONS} out(x${size}) :- n(x0)${Array.from({ length: size }, (_, i) => `, x${i + 1} = count : { n(y${i}), y${i} < x${i} }`).join("")}.`,
    ];
    const lengths = (size) =>
      Promise.all(programs(size).map(async (text) => (await generate(text, { emit })).length));
    const [small, large] = [await lengths(15), await lengths(30)];
    large.forEach((length, i) => assert.ok(length < small[i] * 4, `${small[i]} grew to ${length}`));
  });
}

test("the command prints a script, or keeps a file of it up to date", () => {
  const { phyllo, read } = workspace({ "reach.eclair": REACH });
  const { stdout } = phyllo("compile reach.eclair --emit postgres");
  assert.match(stdout, /^COMMIT;\n$/m);
  for (let round = 0; round < 2; round++)
    assert.is(phyllo("compile reach.eclair --emit postgres --out-dir sql").status, 0);
  assert.is(
    read("sql/reach.postgres.sql"),
    `-- Generated by Phyllo from reach.eclair. Do not edit.\n${stdout}`,
  );
});

test("a limit on rounds needs SQL, and a number above 0", () => {
  const { phyllo } = workspace({ "reach.eclair": REACH });
  assert.match(phyllo("compile reach.eclair --max-rounds 5").stderr, "for postgres and spark only");
  assert.match(phyllo("compile reach.eclair --emit spark --max-rounds 0").stderr, "above 0, not 0");
});

test.run();
