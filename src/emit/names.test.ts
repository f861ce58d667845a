import { test } from "uvu";
import * as assert from "uvu/assert";
import { id } from "./expressions.js";
import { Scope } from "./names.js";

test("names are kept unless they clash or cannot be identifiers", () => {
  const scope = new Scope(new Scope().reserve(["Rows"]));
  const wanted = ["x", "x", "x2", "class", "Rows", "größe", "a\u2E2F", "1st"];
  assert.equal(
    wanted.map((name) => scope.fresh(name).text),
    ["x", "x2", "x2_2", "class_", "Rows2", "größe", "a_", "_1st"],
  );
});

test("text that is no identifier cannot be emitted as one", () => {
  assert.throws(() => id("x; throw 1"), /is not an identifier/);
});

test.run();
