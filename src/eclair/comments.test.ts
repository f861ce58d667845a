import { test } from "uvu";
import * as assert from "uvu/assert";
import { commentAbove } from "./comments.js";

const CASES = [
  ["\n// One.\r\n// Two.\r\n", "One.\nTwo."],
  ["\n/**\n * One.\n * Two.\n */\n", "One.\nTwo."],
  ["\n// A heading.\n\n// Mine.\n", "Mine."],
  ["\n// A heading.\n\n", undefined],
  [" // About the line before.\n", undefined],
];
for (const [gap, comment] of CASES)
  test(JSON.stringify(gap), () => assert.is(commentAbove(gap, false), comment));

test.run();
