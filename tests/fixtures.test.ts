// A fixture is a folder that holds NAME.EXTENSION, its snapshot NAME.snapshot.ts, and expected.txt,
// which is what `phyllo run` prints. It may also hold facts/, externs.js or externs.ecl, and
// options.json for the compiler. With questions.txt, each of its lines is given to `--query` instead.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluateBundle } from "../src/build/evaluate.js";
import { loadExterns } from "../src/build/externs.js";
import { assertSnapshot } from "../src/build/testing.js";
import { bundle } from "../src/index.js";
import { languageOfFile } from "../src/languages.js";
import { FIXTURE_PROGRAMS as programs } from "./support/fixtures.js";
import { evaluate } from "./support/modules.js";
import { updating } from "./support/snapshot.js";
import { typeErrors } from "./support/typecheck.js";

const files = readdirSync("fixtures", { recursive: true }).map((file) => join("fixtures", file));
const snapshotOf = (program) => join(dirname(program), `${parse(program).name}.snapshot.ts`);

const besideOf = (program) => (name) =>
  [join(dirname(program), name)].find((path) => existsSync(path));

function optionsOf(program) {
  const file = besideOf(program)("options.json");
  return file ? JSON.parse(readFileSync(file, "utf8")) : {};
}

async function externsOf(program) {
  const [script, externs] = ["externs.js", "externs.ecl"].map(besideOf(program));
  if (!externs) return script && loadExterns(script);
  const { code } = await bundle({ file: program }, { externs, format: "cjs" });
  return evaluateBundle(code, program).externs;
}

async function outputOf(module, program) {
  const questions = besideOf(program)("questions.txt");
  if (!questions) return printedBy(module, program);
  let output = "";
  for (const query of readFileSync(questions, "utf8").trim().split("\n"))
    output += `// ${query}\n${await printedBy(module, program, query)}`;
  return output;
}

async function printedBy(module, program, query) {
  const beside = besideOf(program);
  const chunks = [];
  const runner = await languageOfFile(program).loadRunner();
  await runner.run(module, {
    facts: beside("facts"),
    inputs: new Map(),
    externs: await externsOf(program),
    query,
    maxMemory: Infinity,
    print: async (chunk) => void chunks.push(Buffer.from(chunk)),
    log: () => undefined,
  });
  return Buffer.concat(chunks).toString();
}

for (const program of programs) {
  const expected = () => readFileSync(join(dirname(program), "expected.txt"), "utf8");

  test(`${program} matches its snapshot, which gives the expected results`, async () => {
    await assertSnapshot({ file: program }, snapshotOf(program), optionsOf(program));
    assert.fixture(
      await outputOf(evaluate(readFileSync(snapshotOf(program), "utf8")), program),
      expected(),
    );
  });

  test(`${program} gives the same when bundled and minified`, async () => {
    const { code } = await bundle(
      { file: program },
      { ...optionsOf(program), format: "cjs", minify: true },
    );
    assert.fixture(await outputOf(evaluateBundle(code, program), program), expected());
  });
}

test("every snapshot passes strict tsc, without escape hatches", () => {
  const snapshots = programs.map((program, i) => [
    `snapshot${i}-${parse(program).name}.ts`,
    readFileSync(snapshotOf(program), "utf8"),
  ]);
  assert.equal(typeErrors(Object.fromEntries(snapshots)), []);
  for (const [name, text] of snapshots)
    assert.not.match(text, /(:|as|<) ?any\b|\/[/*]+ *@ts-/, name);
});

test("no snapshot has lost its program", () => {
  const orphans = files.filter(
    (file) => file.endsWith(".snapshot.ts") && !programs.map(snapshotOf).includes(file),
  );
  if (updating) for (const orphan of orphans.splice(0)) rmSync(orphan);
  assert.equal(orphans, []);
});

test.run();
