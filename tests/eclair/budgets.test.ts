import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";

const range = (count) => Array.from({ length: count }, (_, i) => [i]);
const COUNTING = `@def start(u32) input. @def limit(u32) input. @def n(u32) output.
  n(x) :- start(x).
  n(x + 1) :-
    n(x), // The limit may be far away.
    limit(most), x < most.`;

for (const options of [{}, { incremental: true }, { explain: true }]) {
  const mode = JSON.stringify(options);

  for (const [resource, limit] of Object.entries({
    milliseconds: 20,
    rows: 1000,
    bytes: 1 << 16,
  })) {
    test(`${mode} a budget of ${resource} stops a runaway rule, and the next run is right`, async () => {
      const program = (await load(COUNTING, options)).createProgram();
      const { start, limit: most } = program.input;
      start.add(0);
      most.add(1);
      program.run();
      most.add(2 ** 32 - 1);
      const rule = "n(x + 1) :- n(x), limit(most), x < most.";
      assert.throws(
        () => program.run({ budget: { [resource]: limit } }),
        (error) =>
          error.name === "BudgetError" &&
          error.resource === resource &&
          error.rule === rule &&
          error.message.includes(rule),
      );
      assert.equal(sorted(program.output.n), range(2));
      most.delete(2 ** 32 - 1);
      most.add(4);
      program.run();
      assert.equal(sorted(program.output.n), range(5));
    });
  }

  test(`${mode} a time budget stops a join that derives nothing`, async () => {
    const { run } = await load(
      "@def n(u32) input. @def out(u32) output. out(a) :- n(a), n(b), n(c), a * b * c = 4000000007.",
      options,
    );
    assert.throws(
      () => run({ n: range(100_000).map(([i]) => [i * 2]) }, { budget: { milliseconds: 50 } }),
      /50 milliseconds/,
    );
  });

  test(`${mode} a budget holds after runs that had none`, async () => {
    const program = (await load(COUNTING, options)).createProgram();
    program.input.start.add(0);
    program.input.limit.add(100_000);
    program.run();
    program.input.limit.add(2 ** 32 - 1);
    assert.throws(() => program.run({ budget: { milliseconds: 0 } }), /0 milliseconds/);
    assert.is(program.output.n.size, 100_001);
  });

  test(`${mode} a run within its budget finishes, and reports each stratum`, async () => {
    const { run } = await load(COUNTING, options);
    const reports = [];
    const { n } = run(
      { start: [[0]], limit: [[9]] },
      { budget: { rows: 11 }, onProgress: (progress) => reports.push(progress) },
    );
    assert.equal([n.size, reports.at(-1).stratum, reports.at(-1).rows >= 10], [10, ["n"], true]);
    assert.throws(() => run({ start: [[0]], limit: [[9]] }, { budget: { rows: 9 } }), /9 rows/);
  });

  test(`${mode} a second run skips what no change reaches`, async () => {
    const { createProgram } = await load(
      `@def a(u32) input. @def b(u32) input. @extern f(u32) u32. @def costly(u32). @def out(u32) output.
       costly(f(x)) :- a(x). out(x) :- costly(x), !b(x).`,
      options,
    );
    let calls = 0;
    const program = createProgram({ externs: { f: (x) => (calls++, x + 1) } });
    program.input.a.addAll(range(2));
    program.run();
    program.input.b.add(1);
    program.run();
    assert.equal([calls, program.output.out.toArray()], [2, [[2]]]);
    program.input.a.delete(1);
    program.input.a.add(7);
    program.run();
    assert.equal(program.output.out.toArray(), [[8]]);
  });

  test(`${mode} strings that no row holds are forgotten, and the others keep their text`, async () => {
    const { createProgram } = await load(
      `@def tag(string) input. @def kept(string, string) output. kept(t, "yes") :- tag(t), t != "no".`,
      options,
    );
    const program = createProgram();
    program.input.tag.addAll([["no"], ["first"]]);
    for (let batch = 0; batch < 100; batch++) {
      const tags = range(1000).map(([i]) => [`tag ${batch} ${i}`]);
      program.input.tag.addAll(tags);
      program.run();
      assert.ok(program.output.kept.has(`tag ${batch} 999`, "yes"));
      for (const tag of tags) program.input.tag.delete(...tag);
    }
    program.run();
    assert.equal(program.output.kept.toArray(), [["first", "yes"]]);
    assert.ok(program.store.symbols.count < 25_000);
  });
}

test.run();
