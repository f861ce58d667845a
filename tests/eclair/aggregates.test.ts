// What counts as one match, witnesses, and the ways to write an aggregate.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";

const DATA = `@def sale(id: u32, count: u32). sale(1, 100). sale(2, 50). sale(3, 50).
@def e(u32, u32). e(1, 1). e(1, 2). e(2, 1).
@def price(shop: string, item: u32, cents: u32?). price("a", 1, 5). price("b", 1, 5). price("b", 2, 5).
price("c", 1, 9). price("d", 2, null).
`;

for (const [columns, rule, ...expected] of [
  ["u32", "o(sum c : { sale(_, c), (c > 60; c < 200) }).", [200]],
  ["u32", "o(sum c : { sale(_, c), c > 60; sale(_, c), c < 200 }).", [200]],
  ["u32", "o(sum c : { sale(1, c); sale(_, c) }).", [200]],
  ["u32", "o(count : { e(1, _); e(_, 1) }).", [3]],
  ["u32", "o(count : { e(x, _), e(_, x); e(_, x), e(x, _) }).", [5]],
  ["u32", "o(count : { e(1, _), (e(2, _); e(_, 1)) }).", [4]],
  ["u32", "o(count : { e(x, 1); sale(x, 50) }).", [3]],
  ["u32", "o(sum c : { sale(_, c); e(_, c) }).", [204]],
  ["u32", 'o(count : { price("a", 1, c); sale(1, 100), e(1, 1), c = 5; e(c, 2) }).', [2]],

  ["u32", "o(n) :- n = sum count : { sale(_, count) }.", [200]],
  ["u32", "o(n) :- n = sum 2*count : { sale(_, count) }.", [400]],
  ["u32", "o(n) :- n = max max - min : { sale(min, max) }.", [99]],
  ["u32", "o(n) :- n = sum count : { e(x, _) } : { sale(x, _) }.", [3]],
  ["u32", "o(n) :- n = min(7, 9) + count : { e(_, _) }.", [10]],
  ["u32", "o(n) :- n = sum count : sale(count: count).", [200]],
  ["u32", "o(count : e(_, _)).", [3]],
  ["u32", "o(1) :- count : e(_, _) > 2.", [1]],
  ["u32", "o(n) :- n = sum i : i = range(0, 5).", [10]],
  ["u32", 'o(count : { w = split("a b a", " "), w != "" }).', [2]],

  ["u32", "o(count distinct c : sale(_, c)).", [2]],
  ["u32", "o(count distinct c / 200 : sale(_, c)).", [1]],
  ["u32", "o(count distinct c : price(_, _, c)).", [2]],
  ["u32, u32", "o(count : price(_, _, _), sum c : price(_, _, c)).", [5, 24]],
  ["u32", "o(count distinct x : { e(x, _); sale(x, _) }).", [3]],

  ["string, u32", "o(shop, p) :- p = min c : { price(shop, _, c) }.", ["a", 5], ["b", 5]],
  ["string", "o(shop) :- _ = max c : price(shop, _, c).", ["c"]],
  ["string, u32", "o(shop, max c : price(shop, _, c)).", ["c", 9]],
  [
    "u32, string",
    "o(i, shop) :- e(_, i), 5 = min c : price(shop, i, c).",
    [1, "a"],
    [1, "b"],
    [2, "b"],
  ],
  ["u32", 'o(count : { 5 = min c : price(shop, _, c), shop < "z" }).', [2]],
  ["u32, u32", "o(x, m) :- m = max c : { sale(x, c); e(c, x) }.", [1, 100]],
  ["u32, u32", "o(i, m) :- 100 = max c : sale(i, c), j = i + 1, m = min d : sale(j, d).", [1, 50]],
  ["u32", "o(i) :- 50 = min c : sale(i, c), 2 = max d : e(d, i)."],
]) {
  test(rule, async () => {
    for (const options of [{}, { explain: true }]) {
      const { run } = await load(`${DATA}@def o(${columns}) output. ${rule}`, options);
      assert.equal(sorted(run().o), sorted(expected));
    }
  });
}

test.run();
