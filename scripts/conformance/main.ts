// Checks Phyllo against the public test programs of a language's original implementation.
// usage: main.ts LANGUAGE FOLDER
import { eclairCases } from "./eclair.js";
import type { Suite } from "./suite.js";

const SUITES: Readonly<Record<string, Suite>> = { eclair: eclairCases };

const args = process.argv.slice(2);
const [language = "", folder] = args.length === 1 ? ["eclair", ...args] : args;
const suite = SUITES[language];
if (!suite || folder === undefined) {
  console.error(`usage: npm run conformance -- ${Object.keys(SUITES).join("|")} FOLDER`);
  process.exit(1);
}

const totals = { passed: 0, failed: 0 };
for await (const { name, fault } of suite(folder)) {
  console.log(fault === undefined ? `ok   ${name}` : `FAIL ${name}: ${fault}`);
  totals[fault === undefined ? "passed" : "failed"]++;
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
