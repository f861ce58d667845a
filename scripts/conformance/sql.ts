// Runs the checks of `tests/sql/` on real engines, which it starts and stops.
import type { Database } from "../engines/database.js";
import { startPostgres } from "../engines/postgres.js";
import { startSpark } from "../engines/spark.js";
import type { Outcome } from "./suite.js";

export type Engine = Database["engine"];

interface Effort {
  readonly programs: number;
  readonly programsWithQueries: number;
  readonly withWorkloads: boolean;
}

type Check = readonly [name: string, check: (database: Database) => Promise<void>];

/** A locale in which "a" sorts before "B", so that a script has to ask for the order of code points. */
const ENGLISH = ["--locale=C", "--locale-provider=icu", "--icu-locale=en"];

/** A small script mostly waits for its jobs to be planned and shipped, so several run side by side. */
const SPARK_SESSIONS = 5;

const SET_UPS: Readonly<Record<Engine, { start(): Promise<Database[]>; effort: Effort }>> = {
  postgres: {
    start: async () => [await startPostgres(ENGLISH)],
    effort: { programs: 200, programsWithQueries: 60, withWorkloads: true },
  },
  // A round of a recursion takes Spark about as long as a whole program takes PostgreSQL.
  spark: {
    start: () => startSpark(SPARK_SESSIONS),
    effort: { programs: 12, programsWithQueries: 0, withWorkloads: false },
  },
};

/** With `words`, only the checks whose names have one of them. */
export async function* sqlCases(engine: Engine, words: readonly string[]): AsyncGenerator<Outcome> {
  // Tests have no types, so the compiler is kept from following this import.
  const tests = new URL("../../tests/sql/checks.js", import.meta.url).href;
  const { checksFor, GUIDE_CHECK } = (await import(tests)) as {
    checksFor(engine: Engine, effort: Effort): Check[];
    GUIDE_CHECK: Check;
  };
  const { start, effort } = SET_UPS[engine];
  const idle = await start();
  const { version, stop } = idle[0]!;
  console.log(version);
  const checks = [...checksFor(engine, effort), GUIDE_CHECK].filter(
    ([name]) => words.length === 0 || words.some((word) => name.includes(word)),
  );
  const running = new Map<Database, Promise<[Database, Outcome]>>();
  try {
    while (checks.length > 0 || running.size > 0) {
      for (const database of idle.splice(0, checks.length))
        running.set(database, attempt(checks.shift()!, database));
      const [database, outcome] = await Promise.race(running.values());
      running.delete(database);
      idle.push(database);
      yield outcome;
    }
  } finally {
    await stop();
  }
}

async function attempt([name, check]: Check, database: Database): Promise<[Database, Outcome]> {
  const fault = await check(database).then(
    () => undefined,
    (error: Error) => error.message,
  );
  return [database, { name: `${database.engine}: ${name}`, fault }];
}
