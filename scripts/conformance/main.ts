// Checks Phyllo against the public test programs of a language's original implementation, against
// Soufflé on the same programs, or its SQL scripts against its modules.
import { LANGUAGES } from "../../src/languages.js";
import type { Outcome, Suite } from "./suite.js";

const WITH_FOLDER = [...LANGUAGES.map(({ name }) => name), "souffle"];
const ENGINES = ["postgres", "spark"] as const;
const USAGE = `usage: npm run conformance -- ${WITH_FOLDER.join("|")} FOLDER
       npm run conformance [-- ${ENGINES.join("|")} [PART-OF-A-NAME...]]`;

async function* outcomes([suite, ...rest]: readonly string[]): AsyncGenerator<Outcome> {
  const engines = ENGINES.filter((engine) => suite === undefined || engine === suite);
  for (const engine of engines) yield* (await import("./sql.js")).sqlCases(engine, rest);
  if (engines.length > 0) return;
  if (!WITH_FOLDER.includes(suite!) || rest.length !== 1) {
    console.error(USAGE);
    process.exit(1);
  }
  yield* ((await import(`./${suite}.js`)) as { cases: Suite }).cases(rest[0]!);
}

const totals = { passed: 0, failed: 0 };
for await (const { name, fault, skipped } of outcomes(process.argv.slice(2))) {
  if (skipped !== undefined) {
    console.log(`skip ${name}: ${skipped}`);
    continue;
  }
  console.log(fault === undefined ? `ok   ${name}` : `FAIL ${name}: ${fault}`);
  totals[fault === undefined ? "passed" : "failed"]++;
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
