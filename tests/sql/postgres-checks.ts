// What only PostgreSQL's scripts do: functions, indexes, and replacing a table that they made.
import { createHash } from "node:crypto";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { REACH } from "../support/programs.js";
import { assertAgreement } from "./agreement.js";
import { assertFails, setUp } from "./script-checks.js";

const PARITY = `@def edge(from: string, to: string) input. @def odd(found: string, string) output. @def even(string, string).
odd(x, y) :- edge(x, y).
odd(x, z) :- even(x, y), edge(y, z).
even(x, z) :- odd(x, y), odd(y, z).`;

const QUERIES = `${REACH}
@query length(from: u32, n: u32) -> (to: u32) :- path(from, to) order by to desc limit n.
@query linked(from: u32, to: u32) :- path(from, to).`;

/** Text that does not compress, and so does not fit in an index. */
const noise = (seed) =>
  createHash("shake256", { outputLength: 6000 }).update(seed).digest("base64");

export const POSTGRES_CHECKS = [
  [
    "a query is a function that sees the inputs as they are now",
    async (database) => {
      const { run } = await setUp(database, QUERIES, {
        edge: [
          [1, 2],
          [2, 3],
        ],
      });
      await run();
      await database.execute("INSERT INTO edge VALUES (3, 4)");
      assert.equal(
        await database.column(`SELECT "to"::text FROM public.length(n => 2, "from" => 1)`),
        ["4", "3"],
      );
      await database.execute(
        "BEGIN READ ONLY; SET LOCAL search_path = ''; SELECT public.linked(1, 4); COMMIT",
      );
      await assertFails(
        database.execute("SELECT linked(-1, 1)"),
        /Query linked: from is -1, which is not a valid u32/,
      );
    },
  ],
  [
    "a query that needs a loop can be asked for each row of a table",
    async (database) => {
      const { run } = await setUp(
        database,
        `${PARITY} @query far(a: string) -> (b: string) :- even(a, b).`,
        {
          edge: [
            ["a", "b"],
            ["b", "c"],
            ["c", "d"],
          ],
        },
      );
      await run();
      assert.equal(await database.column(`SELECT "from" || b FROM edge, far("from") ORDER BY 1`), [
        "ac",
        "bd",
      ]);
      assert.equal((await database.tables()).sort(), ["edge", "odd"]);
    },
  ],
  [
    "views on outputs and on queries survive a second run",
    async (database) => {
      const { run } = await setUp(database, QUERIES, { edge: [[1, 2]] });
      await run();
      await database.execute(
        `CREATE VIEW summary AS SELECT count(*) || ' ' || linked(1, 3) AS line FROM path`,
      );
      await database.execute("INSERT INTO edge VALUES (2, 3)");
      await run();
      assert.equal(await database.column("SELECT line FROM summary"), ["3 true"]);
    },
  ],
  [
    "a changed program replaces its own tables and functions, and nobody else's",
    async (database) => {
      const { run } = await setUp(database, QUERIES, { edge: [[1, 2]] });
      await run();
      const changed = `@def edge(from: u32, to: u32) input. @def path(name: string) output.
        path(to_string(x)) :- edge(x, _). @query linked(from: u32) -> (to: u32) :- edge(from, to).`;
      await run({}, changed);
      assert.equal(await database.column("SELECT name || linked(1) FROM path"), ["12"]);
      await assertFails(database.execute("SELECT linked(1, 2)"), /does not exist/);
      await database.execute("COMMENT ON FUNCTION linked IS 'Mine now'");
      await assertFails(
        run({}, changed),
        /Function public.linked\(bigint\) was not made by Phyllo/,
      );
    },
  ],
  [
    "a temporary table that hides an output is left alone",
    async (database) => {
      await setUp(database, REACH);
      const script = await generate(REACH, { emit: "postgres" });
      const hidden = script.replace(/^BEGIN .*$/m, "$&\nCREATE TEMP TABLE path (LIKE edge);");
      await assertFails(database.execute(hidden), /hidden by a temporary/);
    },
  ],
  [
    "strings that are too long for an index still join",
    (database) => {
      const nodes = ["a", "b", noise("c"), "d", noise("e")];
      return assertAgreement(database, PARITY, {
        edge: nodes.slice(1).map((to, i) => [nodes[i], to]),
      });
    },
  ],
  [
    "a recursion of many rounds, some large and some small, misses no row",
    (database) => {
      const program = `@def edge(u32, u32) input. @def depth(node: u32, steps: min u32) output.
        depth(0, 0). depth(y, d + 1) :- depth(x, d), edge(x, y).`;
      const chain = Array.from({ length: 130 }, (_, i) => [i, i + 1]);
      const fan = Array.from({ length: 200 }, (_, i) => [
        [70, 1000 + i],
        [1000 + i, 90],
      ]).flat();
      return assertAgreement(database, program, { edge: [...chain, ...fan] });
    },
  ],
];
