// Everything that a script must do on a running engine, as [name, check(database)]. `npm test` tries
// them on PGlite, and `npm run conformance` on a PostgreSQL server and on Spark.
import { fixtureChecks } from "./fixture-checks.js";
import { POSTGRES_CHECKS } from "./postgres-checks.js";
import { randomChecks } from "./random-checks.js";
import { SCRIPT_CHECKS } from "./script-checks.js";
import { VALUE_CHECKS } from "./value-checks.js";

export function checksFor(engine, effort) {
  return [
    ...SCRIPT_CHECKS,
    ...(engine === "postgres" ? POSTGRES_CHECKS : []),
    ...VALUE_CHECKS,
    ...fixtureChecks(engine, effort),
    ...randomChecks(effort),
  ];
}
