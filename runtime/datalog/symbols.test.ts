import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareText } from "../text.js";
import { Memory } from "./memory.js";
import { Store } from "./store.js";
import { compareSymbols, Symbols } from "./symbols.js";

/** The first and last character of each length in UTF-8, and both halves of a surrogate pair. */
const PIECES = [..."\0a\x7f\x80\u07ff\u0800\uffff\u{10000}\u{10ffff}", "\ud83d", "\ude00", "abcd"];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((parts) => parts.join(""));
const newSymbols = () => new Symbols(new Memory("strings", new Store()));

test("each distinct string gets the next id, and reads back as it was", () => {
  fc.assert(
    fc.property(fc.array(text, { maxLength: 200, size: "max" }), (texts) => {
      const symbols = newSymbols();
      const ids = new Map();
      for (const each of [...texts, "é😀".repeat(5000)]) {
        assert.is(symbols.find(each), ids.get(each) ?? -1);
        if (!ids.has(each)) ids.set(each, ids.size);
        assert.is(symbols.intern(each), ids.get(each));
      }
      for (const [each, id] of ids) assert.is(symbols.text(id), each);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("symbols and strings both compare by code point", () => {
  const spelled = (each) =>
    Array.from(each, (point) => point.codePointAt(0).toString(16).padStart(6, "0")).join("");
  const symbols = newSymbols();
  fc.assert(
    fc.property(text, text, text, (shared, ...endings) => {
      const [a, b] = endings.map((ending) => shared + ending);
      const order = spelled(a) < spelled(b) ? -1 : Number(a !== b);
      assert.is(Math.sign(compareText(a, b)), order);
      assert.is(Math.sign(compareSymbols(symbols, symbols.intern(a), symbols.intern(b))), order);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test.run();
