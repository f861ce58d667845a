// What a script does to the database around it: names, reruns, failures and limits.
import * as assert from "uvu/assert";
import { generate, sorted } from "../support/modules.js";
import { REACH } from "../support/programs.js";
import { assertAgreement } from "./agreement.js";
import { declarationsIn, readTables, startWith } from "./tables.js";

/** Starts from an empty database with the program's inputs, and gives a way to run and to read it. */
export async function setUp(database, text, facts = {}) {
  const { inputs, outputs } = declarationsIn({ text });
  await startWith(database, inputs, (name) => facts[name] ?? []);
  return {
    run: async (options = {}, program = text) =>
      database.execute(await generate(program, { emit: database.engine, ...options })),
    async rows(name) {
      const table = [...inputs, ...outputs].find((each) => each.name === name);
      return sorted((await readTables(database, [table])).get(name));
    },
  };
}

export async function assertFails(promise, wording) {
  const error = await promise.then(
    () => undefined,
    (reason) => reason,
  );
  assert.ok(error, `it should have failed with ${wording}`);
  assert.match(error.message, wording);
}

const LONG = "a_name_that_goes_on_and_on_well_past_what_postgres_keeps_of_a_name";

const TEXTS = [
  "'",
  "''",
  '"',
  "`",
  "\\",
  "\\'",
  "$$",
  "$phyllo$",
  "$phyllo2$",
  "${x}",
  "${env:PATH}",
  "%s",
  ";",
  "--",
  "/*",
  ":x",
  "\n",
  "\r",
  "\u2028",
  "\\u0041",
  "😀",
];

const AWKWARD = `@def select(from: string, order: u32) input.
@def table(where: string, user: u32, u32) output.
@def text(found: string) output.
@def ${LONG}(${LONG}: u32) output.
@def ${LONG}_1(xmin: u32, XMIN: u32, ctid: u32). @def ${LONG}_2(u32).
@def node(u32). @def Node(u32). @def größe(値: u32). @def derived(result: u32). @def input(u32).

${TEXTS.map((each) => `text(${JSON.stringify(each)}).`).join("\n")}
table(cat(x, "$$\${x}'"), X, result) :- // $phyllo$ \${env:PATH} '; ends in a backslash \\
  select(x, X), text(x), result = count : { derived(value), Node(Value), value < Value + X }.
node(x) :- select(_, x).
Node(x + 1) :- node(x).
größe(値) :- Node(値), !node(値).
input(round) :- größe(round).
derived(found) :- (input(found); node(found)).
${LONG}_1(a, A, a) :- node(a), Node(A).
${LONG}_2(b) :- ${LONG}_1(_, b, _).
${LONG}(b) :- ${LONG}_2(b), !${LONG}_1(b, _, _).`;

const COUNTING = `@def step(u32) input. @def copy(u32) output. @def n(u32) output.
copy(x) :- step(x).
n(0).
n(x + by) :- n(x), step(by).`;

const DISTANCES = `@def road(from: u32, to: u32, km: i32) input. @def distance(to: u32, km: min i32) output.
distance(0, 0).
distance(b, d + km) :- distance(a, d), road(a, b, km).`;

export const SCRIPT_CHECKS = [
  [
    "computed strings compare by code point, on either side",
    (database) =>
      assertAgreement(
        database,
        `@def word(string) input. @def before(string, string) output.
        before(a, b) :- word(a), word(b), (a < lower(b); upper(a) > max(a, b); min(a, b) >= cat(upper(b), a)).`,
        { word: [["a"], ["B"], ["é"], ["～"], ["😀"]] },
      ),
  ],
  [
    "relations of different shapes may recur through one another",
    (database) =>
      assertAgreement(
        database,
        `@def name(u32, string?) input. @def link(string?, u32) input.
        @def id(u32) output. @def named(string?, u32, u32) output. @def total(u32) output.
        id(0).
        named(s, x, x) :- id(x), name(x, s).
        id(y) :- named(s, _, _), link(s, y).
        total(count : id(_)).`,
        {
          name: [
            [0, "a"],
            [1, null],
            [1, ""],
          ],
          link: [
            ["a", 1],
            [null, 2],
            ["b", 3],
          ],
        },
      ),
  ],
  [
    "a field may be named like a relation, or like a word of the script",
    (database) =>
      assertAgreement(
        database,
        `@def shared(input: u32) input. @def ban(shared: u32) input.
        @def result(found: u32, derived: min u32) output. @def power(result: u32, fresh: u64) output.
        result(x, 1) :- shared(x), !ban(x).
        result(x + 1, d) :- result(x, d), shared(x).
        power(x, pow(u64(x) * 3, 50)) :- result(x, _).`,
        { shared: [[1], [2]], ban: [[2]] },
      ),
  ],
  [
    "a recursion may go on with wider values than it starts from",
    (database) =>
      assertAgreement(
        database,
        `@def edge(u64, u64) input. @def hop(u64, u64). @def seen(u64) output.
        hop(x, max(y, y)) :- edge(x, y).
        seen(x % 5) :- edge(x, _).
        seen(y) :- seen(x), hop(x, y).`,
        { edge: [[1n, 2n ** 64n - 1n]] },
      ),
  ],
  [
    "a best value may improve after more rounds than there are keys",
    (database) =>
      assertAgreement(
        database,
        `@def cost(u32, min u32) output. cost(0, 90).
        cost(x + 1, c + 1) :- cost(x, c), x < 2.
        cost(0, 5) :- cost(2, _).`,
      ),
  ],
  [
    "names and strings stay data",
    (database) =>
      assertAgreement(database, AWKWARD, { select: TEXTS.map((each, i) => [each, i * 2]) }),
  ],
  [
    "a second run replaces the outputs, and touches nothing else",
    async (database) => {
      const { run, rows } = await setUp(database, `${REACH}@def hop(u32). hop(x) :- edge(x, _).`, {
        edge: [
          [1, 2],
          [1, 2],
        ],
      });
      const others = ["_edge", "_path", "hop", "path_delta", "path_new"];
      for (const name of others) await database.execute(`CREATE TABLE ${name} (note int)`);
      await run();
      await database.execute("INSERT INTO edge VALUES (2, 3)");
      await database.execute("INSERT INTO path VALUES (9, 9)");
      await run();
      assert.equal(await rows("path"), [
        [1, 2],
        [1, 3],
        [2, 3],
      ]);
      assert.equal(await rows("edge"), [
        [1, 2],
        [1, 2],
        [2, 3],
      ]);
      assert.equal((await database.tables()).sort(), [...others, "edge", "path"].sort());
    },
  ],
  [
    "somebody else's table with an output's name is left alone",
    async (database) => {
      const { run } = await setUp(database, REACH);
      await database.execute("CREATE TABLE path AS SELECT 'precious' AS note");
      await assertFails(run(), /Table (public\.)?path .* so it is left alone/);
      assert.equal(await database.column("SELECT note FROM path"), ["precious"]);
    },
  ],
  [
    "a runaway rule stops at the limit on rounds, and leaves the earlier outputs",
    async (database) => {
      const { run, rows } = await setUp(database, COUNTING, { step: [[0]] });
      await run({ maxRounds: 2 });
      await database.execute("INSERT INTO step VALUES (1)");
      await assertFails(
        run({ maxRounds: 2 }),
        /The rule for n at .*:4 has given new values for at least 2 rounds/,
      );
      assert.equal([await rows("copy"), await rows("n")], [[[0]], [[0]]]);
      assert.equal((await database.tables()).sort(), ["copy", "n", "step"]);
    },
  ],
  [
    "a cycle of negative length stops at once",
    async (database) => {
      const { run } = await setUp(database, DISTANCES, {
        road: [
          [0, 1, 1],
          [1, 0, -2],
        ],
      });
      await assertFails(run(), /The rule for distance at .*:3 improves a value without end/);
    },
  ],
  [
    "an input that a module would refuse is an error",
    async (database) => {
      const program = `@type Role = "a" | "b". @def item(id: u32, role: Role?, size: f64) input.
        @def ids(u32) output. ids(id) :- item(id, _, _).`;
      for (const [row, wording] of [
        [[null, "a", 1], /Input item: id is NULL, but its type is not optional/],
        [[-1, null, 1], /Input item: id is -1, which is not a valid u32/],
        [[2 ** 32, null, 1], /Input item: id is 4294967296, which/],
        [[1, "A", 1], /Input item: role is A, which is not one of its type's strings/],
        [[1, null, NaN], /Input item: size is NaN, which is not a valid f64/],
      ])
        await assertFails((await setUp(database, program, { item: [row] })).run(), wording);
      await database.clear();
      await assertFails(
        database.execute(await generate(program, { emit: database.engine })),
        /item/,
      );
    },
  ],
  [
    "an input may be a view, with further columns, narrower types and another collation",
    async (database) => {
      const program = `@def user(name: string, age: u32) input. @def first(name: string, square: u32) output.
        first(n, a * a) :- n = min m : user(m, _), user(n, a).`;
      const { run, rows } = await setUp(database, program);
      const [user, collation] =
        database.engine === "spark" ? ["`user`", "UTF8_LCASE"] : ['"user"', '"und-x-icu"'];
      await database.execute(`DROP TABLE ${user}`);
      await database.execute(`CREATE VIEW ${user} AS SELECT age, 0 AS more, name COLLATE ${collation} AS name
        FROM (VALUES ('a', 1), ('B', 65537), ('b', 2)) AS people (name, age)`);
      await run();
      assert.equal(await rows("first"), [["B", 131073]]);
    },
  ],
];
