// Each fixture gives the same rows as a script. One that has no facts of its own gets random ones.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import * as assert from "uvu/assert";
import { loadFacts } from "../../src/facts/load.js";
import { compile } from "../../src/index.js";
import { forAllDice } from "../eclair/dice.js";
import { baseOf, isOptional } from "../eclair/values.js";
import { load } from "../support/modules.js";
import { assertAgreement } from "./agreement.js";
import { declarationsIn } from "./tables.js";

const EXTERN = /^the extern /;

/** What an engine is expected to refuse, by the fixture's name. */
const REFUSED = {
  postgres: { "call-graph-lint": EXTERN, "delivery-routes": EXTERN, "awkward-strings": /\\0/ },
  spark: {
    "call-graph-lint": EXTERN,
    "delivery-routes": EXTERN,
    "awkward-names": /^a table called `größe`/,
    doubles: /of `f64` values/,
  },
};

const programsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".eclair"))
    .map((file) => join(folder, file))
    .sort();

/** The programs that are named like their folder, and the benchmark's. */
export function fixtureChecks(engine, { withWorkloads }) {
  const programs = programsIn("fixtures").filter((file) =>
    file.includes("workloads") ? withWorkloads : parse(file).name === basename(dirname(file)),
  );
  return programs.flatMap((file) => {
    // A script cannot replace an input's table, so such a relation shows only in those that read it.
    const written = readFileSync(file, "utf8").replaceAll(" input output.", " input.");
    const source = {
      file,
      text: engine === "spark" ? written.replace(/^@query [^]*?\.$/gm, "") : written,
    };
    const refusal = REFUSED[engine][parse(file).name];
    if (refusal) return [[`${file} is refused`, () => assertRefused(source, engine, refusal)]];
    return [[`${file} gives the module's rows`, (database) => assertFixture(database, source)]];
  });
}

async function assertRefused(source, engine, wording) {
  const { code, diagnostics } = await compile(source, { emit: engine });
  assert.is(code, undefined);
  for (const { message } of diagnostics.filter(({ severity }) => severity === "error"))
    assert.match(message, wording);
}

async function assertFixture(database, source) {
  const { inputs } = declarationsIn(source);
  const folder = join(dirname(source.file), "facts");
  if (existsSync(folder)) {
    const { input } = (await load(source)).createProgram();
    await loadFacts(input, { facts: folder, inputs: new Map(), log() {} });
    return assertAgreement(
      database,
      source,
      Object.fromEntries(inputs.map(({ name }) => [name, [...input[name]]])),
    );
  }
  await forAllDice(1, 1, (dice) => {
    const row = (columns) => columns.map(({ type }) => smallValue(dice, type));
    const facts = inputs.map(({ name, columns }) => [name, dice.times(12, () => row(columns))]);
    const questions = ({ parameters }) => dice.times(3, () => row(parameters));
    return assertAgreement(database, source, Object.fromEntries(facts), questions);
  });
}

/** From so few values that random rows join. */
function smallValue(dice, type) {
  if (isOptional(type) && dice.chance(20)) return null;
  const number = dice.below(7);
  const values = {
    string: `v${number}`,
    bool: number > 2,
    u64: BigInt(number),
    i64: BigInt(number),
  };
  return values[baseOf(type)] ?? number;
}
