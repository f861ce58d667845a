// The types beyond numbers and strings, as an application meets them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundle } from "../../src/index.js";
import { generate, load } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { inOrder } from "./values.js";

const ACCOUNTS = `@type User = string. @type Store = string. @type Serial = u64. @type Age = u32.
@type Role = "admin" | "editor" | "viewer".
@def account(id: User, role: Role, active: bool, created: i64, manager: User?) input output.
@def shop(id: Store, serial: Serial, age: Age?) input output.
@def boss(id: User) output.
@def orphan(id: User) output.
@extern promoted(Role) Role?.
@extern next(Serial) Serial.
@def future(id: User, role: Role?) output.
boss(m) :- account(manager: m, active: true), m != null.
orphan(u) :- account(id: u, manager: m), !account(id: m).
future(u, promoted(r)) :- account(id: u, role: r).`;

const externs = { promoted: (role) => (role === "viewer" ? "editor" : null), next: (n) => n + 1n };
const BIG = 2n ** 53n + 1n;

for (const options of [{}, { incremental: true, explain: true }]) {
  const create = async (given = externs) =>
    (await load(ACCOUNTS, options)).createProgram({ externs: given });

  test(`values come back as they went in, with ${Object.keys(options)}`, async () => {
    const { input, output, run } = await create();
    input.account.add("ann", "admin", true, BIG, null);
    input.account.add({
      id: "bo",
      role: "viewer",
      active: true,
      created: 1_700_000_000_000,
      manager: "ann",
    });
    input.account.add({ id: "", role: "editor", active: false, created: BIG - 1n });
    run();
    const rows = [
      ["ann", "admin", true, BIG, null],
      ["bo", "viewer", true, 1_700_000_000_000n, "ann"],
      ["", "editor", false, BIG - 1n, null],
    ];
    assert.equal(inOrder(output.account), inOrder(rows));
    assert.equal(output.boss.toArray(), [["ann"]]);
    assert.equal(inOrder(output.orphan), inOrder([["ann"], [""]]));
    assert.equal(output.future.where({ role: "editor" }), [["bo", "editor"]]);
    assert.equal(
      [{ manager: null }, { created: BIG }, { manager: "nobody" }].map(
        (each) => output.account.where(each).length,
      ),
      [2, 1, 0],
    );

    const copy = await create();
    copy.input.account.addAll(JSON.parse(JSON.stringify(input)).account);
    assert.equal(inOrder(copy.input.account), inOrder(rows));
  });

  test(`values stay right when unused ones are forgotten, with ${Object.keys(options)}`, async () => {
    const { input, output, run } = await create();
    const kept = [
      ["kept", 2n ** 64n - 1n, null],
      ["also", 7n, 4_294_967_294],
    ];
    for (let round = 0; round < 4; round++) {
      input.shop.clear();
      for (let i = round * 15_000; i < (round + 1) * 15_000; i++)
        input.shop.add(`s${i}`, i + 10, i);
      input.shop.addAll(kept);
      input.account.add("ann", "admin", true, round, null);
      run();
      assert.ok(kept.every((row) => output.shop.has(...row)));
      assert.equal(output.shop.where({ age: round * 15_000 }), [
        [`s${round * 15_000}`, BigInt(round * 15_000 + 10), round * 15_000],
      ]);
      assert.is(output.account.where({ manager: null }).length, round + 1);
    }
  });
}

test("a proof shows `null` where a value is null, and tells it from a wildcard", async () => {
  const { run } = await load(ACCOUNTS, { explain: true });
  const { orphan } = run({ account: [["ann", "admin", true, 1, null]] }, { externs });
  const { bindings, conditions } = orphan.explain("ann");
  assert.equal([bindings, conditions[0].nulls], [{ u: "ann", m: null }, [0]]);
});

test("a value that does not fit is refused by name", async () => {
  const { createProgram } = await load(ACCOUNTS);
  const { input, run } = createProgram({ externs: { ...externs, promoted: () => "owner" } });
  const refuses = (work, text) =>
    assert.throws(
      work,
      (error) => error.name === "ValueError" && error.message.includes(text),
      text,
    );
  const row = { id: "ann", role: "admin", active: true, created: 1 };
  for (const [change, text] of [
    [{ role: "owner" }, 'column role: expected one of "admin", "editor", "viewer", got "owner"'],
    [{ active: 1 }, "column active: expected a boolean"],
    [{ created: 2 ** 53 }, "safe integer"],
    [{ created: 2n ** 63n }, "column created: expected an i64"],
    [{ created: "12" }, "column created"],
    [{ id: null }, "column id: expected a string, got null"],
    [{ manager: 3 }, "expected a string or null"],
  ])
    refuses(() => input.account.add({ ...row, ...change }), text);
  refuses(() => input.shop.add("s", -1, null), "expected a u64");
  refuses(() => input.shop.add("s", 1, 1_700_000_000_000), "use u64 or i64");
  input.account.add(row);
  refuses(run, 'extern promoted: expected one of "admin", "editor", "viewer", null');
});

test("tsc takes plain values, and refuses swapped types, misspelt members and unchecked nulls", async () => {
  const application = `import { createProgram, run, type Role, type Store, type User } from "./accounts.js";
import * as inherited from "./inherited.js";
const externs = { promoted: (role: Role) => role, next: () => 1 };
const { input, output } = createProgram({ externs });
input.account.add("ann", "admin", true, 1n, null);
input.account.add("ann", "admin", true, Date.now(), "bo");
input.account.add({ id: "ann", role: "admin", active: true, created: 1 });
input.account.addAll([{ id: "ann", role: "admin", active: true, created: 1n, manager: undefined, extra: 1 }]);
run({ shop: [["s", 1, 2]] }, { externs }).shop.where({ serial: 1, age: null });
const [user, role, active, created, manager] = output.account.toArray()[0]!;
const [store, serial, age] = output.shop.toArray()[0]!;
export const plain: [string, Role, boolean, bigint, User | null, Store] = [user, role, active, created, manager, store];
input.shop.add(store, serial, age);
output.account.explain(user, role, active, 1, manager).row.includes(null);
inherited.run({ a: [[1, 2]] }).o.where({ x: 1 });
inherited.run({ toString: [[1]] });

// @ts-expect-error
input.account.add(store, role, active, created, null);
// @ts-expect-error
input.shop.add({ id: user, serial });
// @ts-expect-error
input.shop.add(store, age!, null);
// @ts-expect-error
output.boss.where({ id: store });
// @ts-expect-error
input.account.add("ann", "admn", true, 1n, null);
// @ts-expect-error
input.account.add({ id: "ann", role: "admn", active: true, created: 1 });
// @ts-expect-error
input.account.add({ id: "ann", role: "admin", created: 1 });
// @ts-expect-error
output.boss.has(manager);
// @ts-expect-error
export const length = manager.length;
`;
  const inherited = `@def toString(u32) input. @def constructor(u32) input. @def a(u32, u32) input.
    @def o(x: u32, valueOf: u32) output. o(x, y) :- a(x, y), !toString(x), !constructor(y).`;
  const files = {
    "accounts.ts": await generate(ACCOUNTS, { explain: true }),
    "inherited.ts": await generate(inherited),
    "application.ts": application,
  };
  assert.equal(typeErrors(files), []);
});

test("`true` and `null` are literals only where their type is wanted", async () => {
  const { run } = await load(`@def flag(bool, u32). flag(true, 1). flag(false, 2).
    @def a(u32) output. a(true) :- flag(true, true).
    @def b(u32, bool?) output. b(null, x) :- flag(_, null), (null = 1, x = null; null = 2, x = false).`);
  const { a, b } = run();
  assert.equal(
    [a.toArray(), inOrder(b)],
    [
      [[1]],
      inOrder([
        [1, null],
        [2, false],
      ]),
    ],
  );
});

test("a sum of u32 wraps, and one of u64 does not", async () => {
  const { run } = await load(`@def file(u32). file(3000000000). file(2000000000).
    @def total(u32, u64) output. total(sum x : file(x), sum u64(y) : file(y)).`);
  assert.equal(run().total.toArray(), [[705_032_704, 5_000_000_000n]]);
});

test("a best value of 64 bits tells neighbours apart", async () => {
  const { run } = await load(`@def step(u32, u32, u64) input. @def far(u32, max u64) output.
    far(0, 9007199254740992). far(b, min(d, 9007199254740999) + w) :- far(a, d), step(a, b, w).`);
  assert.equal(
    run({
      step: [
        [0, 1, 0],
        [0, 1, 1],
      ],
    }).far.where([1]),
    [[1, BIG]],
  );
});

test("a program carries only the types and built-ins that it uses", async () => {
  const codeOf = async (text) => (await bundle({ file: "p.eclair", text })).code;
  const parts = /BigInt|Boxes|orNull|withBool|textLength|textMatches|comparedGroups/;
  assert.not.match(
    await codeOf("@def a(u32, string) input. @def b(string) output. b(s) :- a(_, s)."),
    parts,
  );
  const some = await codeOf("@def a(string) input. @def b(u32) output. b(length(s)) :- a(s).");
  assert.equal([...new Set(some.match(new RegExp(parts, "g")))], ["textLength"]);
});

test.run();
