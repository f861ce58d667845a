// Checks Phyllo against the public test programs of a language's original implementation, or
// against Soufflé on the same programs.
// usage: main.ts LANGUAGE|souffle FOLDER
import { LANGUAGES } from "../../src/languages.js";
import type { Suite } from "./suite.js";

const names = [...LANGUAGES.map(({ name }) => name), "souffle"];
const [language = "", folder] = process.argv.slice(2);
if (!names.includes(language) || folder === undefined) {
  console.error(`usage: npm run conformance -- ${names.join("|")} FOLDER`);
  process.exit(1);
}
const { cases } = (await import(`./${language}.js`)) as { cases: Suite };

const totals = { passed: 0, failed: 0 };
for await (const { name, fault, skipped } of cases(folder)) {
  if (skipped !== undefined) {
    console.log(`skip ${name}: ${skipped}`);
    continue;
  }
  console.log(fault === undefined ? `ok   ${name}` : `FAIL ${name}: ${fault}`);
  totals[fault === undefined ? "passed" : "failed"]++;
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
