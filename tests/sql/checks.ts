// Everything that a script must do on a running engine, as [name, check(database)]. `npm test` tries
// them on PGlite, and `npm run conformance` on a PostgreSQL server and on Spark.
import { readFileSync } from "node:fs";
import { followGuide } from "../support/guides.js";
import { fixtureChecks } from "./fixture-checks.js";
import { POSTGRES_CHECKS } from "./postgres-checks.js";
import { randomChecks } from "./random-checks.js";
import { SCRIPT_CHECKS } from "./script-checks.js";
import { VALUE_CHECKS } from "./value-checks.js";

const HEADINGS = { postgres: "PostgreSQL", spark: "Spark" };

/** It takes a real engine's own commands. */
export const GUIDE_CHECK = [
  "the commands of docs/sql.md work",
  async (database) => {
    const sections = readFileSync("docs/sql.md", "utf8").split(/^## /m);
    const own = ["When to move", HEADINGS[database.engine]].map((heading) =>
      sections.find((each) => each.startsWith(heading)),
    );
    await database.clear();
    followGuide(own.join(""), database.environment);
  },
];

export function checksFor(engine, effort) {
  return [
    ...randomChecks(effort),
    ...SCRIPT_CHECKS,
    ...(engine === "postgres" ? POSTGRES_CHECKS : []),
    ...VALUE_CHECKS,
    ...fixtureChecks(engine, effort),
  ];
}
