import { test } from "uvu";
import * as assert from "uvu/assert";
import { cheapestOrder, factRows, Store } from "./index.js";
import { sampleRows } from "./sample.js";

const table = (store, count, row) =>
  factRows(
    store,
    "table",
    2,
    Array.from({ length: count }, (_, i) => row(i)),
  );

test("samples find group sizes, also where a group's rows are neighbours", () => {
  const rows = table(new Store(), 400_000, (i) => [i, Math.floor(i / 40)]);
  assert.is(sampleRows(rows).groupSize([0]), 1);
  assert.ok(Math.abs(sampleRows(rows).groupSize([1]) - 40) < 10);
});

test("the order that meets the selective relation first is chosen", () => {
  const join = {
    clauses: [
      ["a", "b"],
      ["b", "c"],
      ["c", "d"],
    ],
    orders: [
      [0, 1, 2],
      [2, 1, 0],
    ],
  };
  const choice = (firstCount, lastCount) => {
    const store = new Store();
    const sources = [firstCount, 20_000, lastCount].map((count) =>
      table(store, count, (i) => [i % 200, (i * 7) % 199]),
    );
    return cheapestOrder(store, join, sources);
  };
  assert.equal([choice(3, 20_000), choice(20_000, 3)], [0, 1]);
});

test("of two orders that are otherwise alike, the one that tests a negation less often is chosen", () => {
  const store = new Store();
  const sources = [0, 1].map(() => table(store, 5000, (i) => [i % 71, i % 73]));
  const clauses = [
    ["a", "b"],
    ["c", "b"],
  ];
  const [early, late] = [
    [0, "!", 1],
    [1, 0, "!"],
  ];
  assert.is(cheapestOrder(store, { clauses, orders: [early, late] }, sources), 0);
  assert.is(cheapestOrder(store, { clauses, orders: [late, early] }, sources), 1);
});

test.run();
