import { inspect } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate, load, sorted } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { forAllDice } from "./dice.js";

const SOURCE = `
  @def member(user: string, team: string) input.
  @def weight(u32, kilos: f64) input.
  @def cell(x: u32, y: u32, z: i32) input.
  @def in_team(user: string, team: string) output.
  in_team(u, t) :- member(u, t).`;
const KINDS = {
  plain: await load(SOURCE),
  incremental: await load(SOURCE, { incremental: true }),
};
const ANN = { user: "ann", team: "build" };
const BOB = { user: "bob", team: "build" };

for (const [kind, { createProgram, run }] of Object.entries(KINDS)) {
  test(`${kind}: rows go in and come out as objects, whose other properties are ignored`, () => {
    const { input, output, run: update } = createProgram();
    input.member.add({ ...ANN, age: 30 });
    input.member.addAll([BOB, ["cat", "docs"]]);
    input.member.delete({ ...BOB, age: 40 });
    update();
    assert.equal(output.in_team.select({ team: "build" }), [ANN]);
    assert.equal([output.in_team.has(ANN), output.in_team.has(BOB)], [true, false]);
    assert.equal(run({ member: [ANN] }).in_team.toObjects(), [ANN]);
  });

  test(`${kind}: a faulty object is refused by its column, and nothing of its batch is added`, () => {
    const { member, weight } = createProgram().input;
    assert.throws(
      () => member.addAll([ANN, { user: "bob" }]),
      /member, column team: expected a string, got undefined/,
    );
    assert.throws(() => weight.add({ kilos: 1 }), /weight: expected a row of 2/);
    assert.throws(() => member.deleteWhere({ user: undefined }), /column user: expected a string/);
    assert.throws(() => member.deleteWhere({ usr: "ann" }), /member has no column usr/);
    assert.is(member.size, 0);
  });

  test(`${kind}: stale says whether an input has changed since the last finished run`, () => {
    const program = createProgram();
    const { member } = program.input;
    const staleAfter = (work) => (work(), program.stale);
    assert.equal(
      [
        () => member.add(ANN),
        () => assert.throws(() => program.run({ budget: { rows: 0 } })),
        () => program.run(),
        () => member.delete(BOB),
        () => member.addAll([]),
        () => member.deleteWhere({ user: "ann" }),
      ].map(staleAfter),
      [true, true, false, false, false, true],
    );
  });

  test(`${kind}: JSON of the inputs is what run takes back, and console.log shows rows`, () => {
    const program = createProgram();
    program.input.member.addAll([ANN, ANN]);
    program.input.weight.addAll([
      [1, 0.5],
      [2, -Infinity],
    ]);
    program.run();
    const saved = JSON.parse(JSON.stringify(program.input));
    assert.equal(run(saved).in_team.toObjects(), [ANN]);
    const copy = createProgram().input.weight;
    copy.addAll(saved.weight);
    assert.equal(sorted(copy), sorted(program.input.weight));
    assert.is(JSON.stringify(program.output), '{"in_team":[["ann","build"]]}');
    assert.is(inspect(program.output.in_team), "[ { user: 'ann', team: 'build' } ]");
    assert.not.match(inspect(program), /store|Int32Array/);
  });

  test(`${kind}: the code that yields rows may read the input that they are for`, () => {
    const { member } = createProgram().input;
    member.add(ANN);
    member.addAll(
      (function* () {
        for (const row of [ANN, BOB]) if (!member.has(row)) yield row;
      })(),
    );
    member.addAll(member);
    assert.equal(sorted(member.toObjects()), [ANN, BOB]);
  });

  test(`${kind}: an input reads like a Set through random changes, with small groups and large`, () =>
    forAllDice(6, 0, (dice) => {
      const program = createProgram();
      const { cell } = program.input;
      const model = new Map();
      const spread = dice.pick([3, 40, 300]);
      const randomRow = () => [dice.below(2), dice.below(spread), dice.below(3) - 1];
      for (let step = 0; step < 1500; step++) {
        const row = randomRow();
        const column = dice.below(3);
        const matching = [...model.values()].filter((other) => other[column] === row[column]);
        if (dice.chance(step % 500 < 300 ? 75 : 20)) {
          cell.add(...row);
          model.set(row.join(), row);
        } else if (dice.chance(97)) {
          cell.delete(...row);
          model.delete(row.join());
        } else if (dice.chance(80)) {
          assert.equal(sorted(cell.where({ [column]: row[column] })), sorted(matching));
        } else if (dice.chance(50)) {
          cell.deleteWhere({ [column]: row[column] });
          for (const other of matching) model.delete(other.join());
        } else {
          program.run();
        }
        const probe = randomRow();
        if (dice.chance(30)) assert.is(cell.has(...probe), model.has(probe.join()));
        if (dice.chance(2))
          assert.equal([cell.size, sorted(cell)], [model.size, sorted(model.values())]);
      }
    }));
}

test("tsc takes objects with further properties, and refuses those that lack one", async () => {
  const errors = typeErrors({
    "teams.ts": await generate(SOURCE),
    "app.ts": `import { createProgram, run } from "./teams.js";
      interface Person { user: string; team: string; age: number }
      declare const people: Person[];
      const { input, output, stale } = createProgram();
      input.member.add({ user: "ann", team: "build", age: 30 });
      input.member.addAll(people);
      input.member.deleteWhere({ user: "ann" });
      export const teams: string[] = output.in_team.select({ user: "ann" }).map(({ team }) => team);
      export const counts: [number, boolean] = [input.weight.size, stale];
      run({ member: people });
      // @ts-expect-error
      input.member.add({ user: "ann" });
      // @ts-expect-error
      input.weight.add({ kilos: 1 });
      // @ts-expect-error
      input.member.deleteWhere({ usr: "ann" });`,
  });
  assert.equal(errors, []);
});

test.run();
