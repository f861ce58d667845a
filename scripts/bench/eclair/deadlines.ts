import type { Suite } from "../suite.js";
import { startTable } from "../table.js";
import { inMilliseconds, instanceOf, millisecondsOf } from "./in-process.js";
import { rows, scatter } from "./random.js";

const DEADLINES = [100, 300, 1000, 2000];
const DECLARATIONS = "@def n(u32) input. @def out(u32, u32) output.";

/** Single rules that would run for hours on 100,000 facts. */
const JOINS = {
  "deriving nothing": "out(a, b) :- n(a), n(b), n(c), a / 2 * 2 + b * 2 + c * 2 = 1.",
  "deriving every pair": "out(a, b) :- n(a), n(b).",
  "filling one table": "out(a * b, a + b) :- n(a), n(b).",
};

/** How long after its time budget has run out a huge join is stopped, at worst. */
export const deadlines: Suite = {
  name: "deadlines",
  async run() {
    const facts = { n: rows(100_000, (id) => [scatter(id)]) };
    const row = startTable("Join", "Plain module", "--incremental");
    for (const [name, rule] of Object.entries(JOINS)) {
      const worst: number[] = [];
      for (const incremental of [false, true]) {
        const delays: number[] = [];
        for (const milliseconds of DEADLINES) {
          const program = await instanceOf(`${DECLARATIONS} ${rule}`, { incremental }, facts);
          const stopped = (): void => untilStopped(() => program.run({ budget: { milliseconds } }));
          delays.push(millisecondsOf(stopped) - milliseconds);
        }
        worst.push(Math.max(...delays));
      }
      row(name, ...worst.map(inMilliseconds));
    }
  },
};

function untilStopped(run: () => void): void {
  try {
    run();
  } catch (error) {
    if (error instanceof Error && error.name === "BudgetError") return;
    throw error;
  }
  throw new Error("The join finished within its budget");
}
