import { chromiumPath } from "../../scripts/chromium.js";

/** Gives uvu's `test` if there is a browser. If not, it gives one that counts each test as skipped. */
export function browserTest(test) {
  return chromiumPath() === undefined ? test.skip : test;
}
