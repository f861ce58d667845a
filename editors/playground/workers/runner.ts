// Runs generated modules. A rule may run for ever, so the page is free to end this worker.
import * as eclairRuntime from "#runtime/eclair/v1.js";
import * as eclexiaRuntime from "#runtime/eclexia/v1.js";
import * as eyelogRuntime from "#runtime/eyelog/v1.js";
import { messageOf } from "../../../src/diagnostics/failure.js";
import type { Outcome, Runner } from "../messages.js";
import { serve } from "../remote.js";
import { startEclair } from "./eclair.js";
import { startEclexia } from "./eclexia.js";
import { startEyelog } from "./eyelog.js";
import type { Started } from "./started.js";

const LANGUAGES = {
  eclair: { runtime: eclairRuntime, start: startEclair },
  eyelog: { runtime: eyelogRuntime, start: startEyelog },
  eclexia: { runtime: eclexiaRuntime, start: startEclexia },
};

let current: Started | undefined;

serve<Runner>({
  run(compiled, facts) {
    const { runtime, start } = LANGUAGES[compiled.language];
    // The compiler builds code as syntax trees, so no text of the program is code in this script.
    const load = (): unknown => {
      const exports = {};
      new Function("exports", "require", compiled.script)(exports, () => runtime);
      return exports;
    };
    current = undefined;
    const began = performance.now();
    let outcome: Outcome;
    try {
      ({ outcome } = current = start(load, compiled, facts));
    } catch (error) {
      outcome = { tables: [], warnings: [], failure: messageOf(error) };
    }
    return { ...outcome, milliseconds: performance.now() - began };
  },
  ask: (query, values) => running().ask!(query, values),
  explain: (table, row) => running().explain!(table, row),
});

function running(): Started {
  if (!current) throw new Error("Run the program first.");
  return current;
}
