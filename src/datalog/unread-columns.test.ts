import { test } from "uvu";
import * as assert from "uvu/assert";
import { sourceFile } from "../diagnostics/source.js";
import { analyze } from "../eclair/frontend.js";

const DEFINITIONS =
  "@def a(u32, u32, u32) input. @def b(u32) input. @def m(u32). @def o(u32) output.";

for (const [rules, a, b] of [
  ["o(x) :- a(_, x, _).", [0, 2], [0]],
  ["o(x) :- a(unused, x, 1).", [0], [0]],
  ["o(x) :- b(x), !a(x, _, _).", [1, 2], []],
  ["o(x) :- a(y, x, y).", [], [0]],
  ["o(x) :- b(x), a(_, _, _).", [1, 2], []],
  ["o(n) :- n = count : { a(_, _, _) }.", [], [0]],
  ["o(n) :- n = sum x : { a(x, _, _) ; b(x) }.", [], []],
  ["o(x) :- b(x). m(x) :- a(x, x, x).", [0, 1, 2], []],
  ["o(x) :- m(x). m(x) :- a(x, _, _). m(x) :- a(_, _, x).", [1], [0]],
]) {
  test(`${rules} leaves [${a}] of a and [${b}] of b unread`, () => {
    const { program } = analyze([sourceFile("p.eclair", `${DEFINITIONS} ${rules}`)], {
      identify: (name) => name,
    });
    assert.equal(program.unreadColumns(), { a, b });
  });
}

test.run();
