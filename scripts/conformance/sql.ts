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

const SET_UPS: Readonly<Record<Engine, { start(): Promise<Database>; effort: Effort }>> = {
  postgres: {
    start: () => startPostgres(ENGLISH),
    effort: { programs: 200, programsWithQueries: 50, withWorkloads: true },
  },
  // A round of a recursion takes Spark about as long as a whole program takes PostgreSQL.
  spark: {
    start: startSpark,
    effort: { programs: 12, programsWithQueries: 0, withWorkloads: false },
  },
};

/** With `words`, only the checks whose names have one of them. */
export async function* sqlCases(engine: Engine, words: readonly string[]): AsyncGenerator<Outcome> {
  // Tests have no types, so the compiler is kept from following this import.
  const tests = new URL("../../tests/sql/checks.js", import.meta.url).href;
  const { checksFor } = (await import(tests)) as {
    checksFor(engine: Engine, effort: Effort): Check[];
  };
  const { start, effort } = SET_UPS[engine];
  const database = await start();
  try {
    console.log(database.version);
    for (const [name, check] of checksFor(engine, effort)) {
      if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
      const fault = await check(database).then(
        () => undefined,
        (error: Error) => error.message,
      );
      yield { name: `${engine}: ${name}`, fault };
    }
  } finally {
    await database.stop();
  }
}
