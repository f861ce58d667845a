// Generated modules, as an application sees them.
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundle, compile } from "../../src/index.js";
import { evaluate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { FILE, generateEclexia } from "./support.js";

// Loaded as the modules load it, so that its classes are theirs.
const { EclexiaError, redirectOutput, ResourceExhaustionError } = createRequire(import.meta.url)(
  "phyllo/runtime",
);

const SOURCE = `
resource energy { budget: 10J }
/// A parcel.
pub struct Parcel { id: Int, mass: Mass, tags: HashSet<String> }
pub struct Spot { x: Float }
pub enum Status { Lost, At(Spot), Late(Int, Time) }
pub type Manifest = [Parcel]
pub const LIMIT: Mass = 30kg
pub const SIZES: [Int] = [1, 2]
impl Parcel { pub fn renumber(&mut self) { self.id += 1 } }
/// Doubles it.
pub fn double(n: Int) -> Int { n * 2 }
pub fn work(mass: Mass, speed: Velocity) -> Energy { mass * speed * speed / 2 }
pub fn jerk(a: Acceleration) -> Length / Time ^ 3 { a / 1s }
pub fn by_id(parcels: Manifest) -> HashMap<Int, Parcel> {
  let map = HashMap::new()
  for parcel in parcels { map.insert(parcel.id, parcel) }
  map
}
pub fn delay(status: Status) -> Result<Option<Int>, String> {
  match status { Lost => Err("lost"), At(_) => Ok(None), Late(days, _) => Ok(Some(days)) }
}
pub fn moved(mut spot: Spot) -> Spot { spot.x += 1.0; spot }
pub fn append(items: [Int], seen: HashSet<Int>) { items.push(7); seen.insert(7) }
pub fn bump(n: &mut Int, items: &mut [Float]) { *n += 1; *items = [0.5] }
pub fn twice(f: fn(Int) -> Int) -> fn(Int) -> Int { |n| f(f(n)) }
pub fn larger<T: Ord>(a: T, b: T) -> T { if a > b { a } else { b } }
pub fn echo<T>(value: T) { println("got", value) }
pub fn burn() @requires(energy: 4J) {}
pub fn both() @requires(time: 1s, energy: 1kJ) {}
pub fn capped() @requires: energy < 5J { burn(); panic("stop") }
pub fn share(n: Int) -> Int { 10 / n }
pub fn endless(n: Int) -> Int { endless(n) + 1 }
fn hidden() {}
`;

const code = await generateEclexia(SOURCE);
const load = () => evaluate(code);
const module = load();

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.unreachable("nothing was thrown");
}

test("a module exports its pub items, and no others", () => {
  assert.ok(["double", "LIMIT", "Parcel_renumber", "resources"].every((name) => name in module));
  assert.not("hidden" in module);
  assert.equal([module.LIMIT, module.SIZES], [30, [1n, 2n]]);
});

test("an Int is a bigint of 64 bits", () => {
  assert.is(module.double(2n ** 62n), -(2n ** 63n));
  assert.throws(() => module.double(2), /double needs a bigint of 64 bits, but a value is 2/);
  assert.throws(() => module.double(2n ** 63n), /bigint of 64 bits/);
  assert.throws(() => module.by_id([{ id: 1n, mass: "1", tags: new Set() }]), /needs a number/);
  assert.throws(() => module.delay({ type: "Found" }), /a variant of Status/);
});

test("structs, enums and collections cross as objects, tagged unions, Maps and Sets", () => {
  const parcel = { id: 5n, mass: 2, tags: new Set(["fragile"]) };
  assert.equal(module.by_id([parcel]), new Map([[5n, parcel]]));
  assert.equal(module.delay({ type: "Late", value0: 3n, value1: 60 }), {
    type: "Ok",
    value: { type: "Some", value: 3n },
  });
  assert.equal(module.delay({ type: "Lost" }), { type: "Err", value: "lost" });
});

test("a struct is passed by value, a collection is shared, and &mut writes back", () => {
  assert.equal(module.moved(Object.freeze({ x: 1 })), { x: 2 });
  const [items, seen] = [[1n], new Set()];
  module.append(items, seen);
  assert.equal([items, seen], [[1n, 7n], new Set([7n])]);
  const [count, floats, parcel] = [{ value: 1n }, [1, 2], { id: 1n, mass: 0, tags: new Set() }];
  module.bump(count, floats);
  module.Parcel_renumber(parcel);
  assert.equal([count.value, floats, parcel.id], [2n, [0.5], 2n]);
});

test("functions and generic values cross both ways", () => {
  assert.is(module.twice((n) => n * 3n)(2n), 18n);
  assert.equal([module.larger("a", "b"), module.larger(2n, 1n)], ["b", 2n]);
});

test("a host can take the output", () => {
  let output = "";
  redirectOutput(
    (text) => (output += text),
    () => module.echo(1n),
  );
  assert.is(output, "got 1\n");
});

test("a run error has its kind and its place", () => {
  const error = thrownBy(() => module.share(0n));
  assert.instance(error, EclexiaError);
  assert.equal(
    [error.name, error.message],
    ["DivisionByZero", "cannot divide 10 by zero at main.ecl:32:31"],
  );
  const overflow = thrownBy(() => module.endless(0n));
  assert.equal([overflow.name, overflow.site], ["StackOverflow", "main.ecl:33:8"]);
});

test("a host sets budgets, reads usage and prices, and resets them", () => {
  const { burn, resources } = load();
  burn();
  burn();
  assert.equal([resources.budget("energy"), resources.usage("energy")], [10, 8]);
  assert.is(resources.price("energy"), Math.exp(1.6));
  const error = thrownBy(burn);
  assert.instance(error, ResourceExhaustionError);
  assert.is(error.resource, "energy");
  resources.setBudget("energy", 12);
  burn();
  resources.reset();
  assert.equal(
    [resources.budget("energy"), resources.usage("energy"), resources.price("energy")],
    [12, 0, 1],
  );
  assert.throws(() => resources.setBudget("energy", -1), /cannot be -1/);
  assert.throws(() => resources.usage("coal"), /no resource coal/);
});

test("a refused charge changes nothing, and a failed call closes its ceilings", () => {
  const { both, burn, capped, resources } = load();
  assert.throws(both, /needs 1000J/);
  assert.is(resources.usage("time"), 0);
  assert.throws(capped, /stop/);
  burn();
  assert.is(resources.usage("energy"), 8);
});

test("callers cannot mix units or Ints, and see the doc comments", async () => {
  const caller = `
    import { double, jerk, resources, work } from "./module.js";
    import type { Acceleration, Energy, Manifest, Mass, Velocity } from "./module.js";
    const [mass, speed] = [2 as Mass, 3 as Velocity];
    const energy: Energy = work(mass, speed);
    resources.setBudget("energy", energy);
    export const total: number = energy + jerk(1 as Acceleration);
    export const none: Manifest = [];
    work(speed, speed);
    work(2, speed);
    double(2);
    resources.setBudget("time", energy);`;
  const { declarations } = await compile({ file: FILE, text: SOURCE }, { emit: "js" });
  const errors = typeErrors({
    "source.ts": code,
    "source-caller.ts": caller.replaceAll("./module", "./source"),
    "declared.d.ts": declarations,
    "declared-caller.ts": caller.replaceAll("./module", "./declared"),
  });
  assert.equal(
    errors.map((error) => /\w+-caller\.ts\(\d+/.exec(error)?.[0] ?? error),
    ["declared", "source"].flatMap((form) =>
      [9, 10, 11, 12].map((line) => `${form}-caller.ts(${line}`),
    ),
  );
  assert.match(
    declarations,
    "/** Doubles it. */\nexport declare function double(n: bigint): bigint;",
  );
  assert.match(declarations, "/** A parcel. */\nexport interface Parcel {");
});

test("a bundle runs without Node, and holds file access only if the program uses it", async () => {
  const bundled = async (body) =>
    (
      await bundle(
        { file: FILE, text: `fn main() { ${body} }` },
        { format: "iife", globalName: "app" },
      )
    ).code;
  const outputOf = (script) => {
    const lines = [];
    runInNewContext(`${script}; app.main()`, { console: { log: (_, line) => lines.push(line) } });
    return lines;
  };
  const plain = await bundled(`print("a", ""); println(Some(2J))`);
  assert.equal(outputOf(plain), ["a Some(2J)"]);
  assert.not.match(plain, /node:|readFile|Ledger/);
  assert.equal(outputOf(await bundled(`println(read_file("x"))`)), [
    'Err("cannot read x: there is no file system here")',
  ]);
});

test.run();
