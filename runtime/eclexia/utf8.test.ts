import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { addText, sliceText } from "./text.js";
import { byteLength, unitAt } from "./utf8.js";

const text = fc.string({ unit: fc.constantFrom("a", "é", "€", "😀"), maxLength: 150, size: "max" });
const SEEDED = { seed: 1, numRuns: 200 };

test("sums of strings have the size that an encoder finds", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(text, fc.nat(2), fc.boolean())), (steps) => {
      const sums = ["", "", ""];
      for (const [part, which, atEnd] of steps) {
        sums[which] = atEnd ? addText(sums[which], part, "") : addText(part, sums[which], "");
        assert.is(byteLength(sums[which]), Buffer.byteLength(sums[which]));
      }
    }),
    SEEDED,
  );
});

test("every offset leads to its character, or is found to be inside one", () => {
  fc.assert(
    fc.property(text, (whole) => {
      const bytes = Buffer.from(whole);
      for (let offset = 0; offset <= bytes.length; offset++) {
        if ((bytes[offset] & 0xc0) === 0x80) assert.is(unitAt(whole, offset), undefined);
        else assert.is(sliceText(whole, 0, offset, ""), bytes.subarray(0, offset).toString());
      }
    }),
    SEEDED,
  );
});

test("a loop that builds, indexes or eats a string reads each unit a few times at most", () => {
  const { charCodeAt } = String.prototype;
  let reads = 0;
  String.prototype.charCodeAt = function (at) {
    reads++;
    return charCodeAt.call(this, at);
  };
  try {
    let built = "";
    while (byteLength(built) < 20_000) built = addText(built, "é", "");
    assert.ok(reads < 30_000, `${reads} reads to build it`);
    for (let offset = 0; offset < 20_000; offset += 2) unitAt(built, offset);
    assert.ok(reads < 200_000, `${reads} reads to index it`);
    for (let size; (size = byteLength(built)) > 0;) built = sliceText(built, 2, size - 2, "");
    assert.ok(reads < 300_000, `${reads} reads to eat it from both ends`);
  } finally {
    String.prototype.charCodeAt = charCodeAt;
  }
});

test.run();
