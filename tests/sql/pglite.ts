import { PGlite } from "@electric-sql/pglite";
import { CLEAR_POSTGRES, POSTGRES_TABLES } from "../../scripts/engines/database.js";

/** PostgreSQL inside this process, as a `Database`. */
export async function startPglite() {
  const pglite = await PGlite.create();
  const column = async (query) =>
    (await pglite.query(query, [], { rowMode: "array" })).rows.map(([first]) => first);
  async function execute(script) {
    try {
      await pglite.exec(script);
    } catch (error) {
      await pglite.exec("ROLLBACK");
      throw new Error(error.message, { cause: error });
    }
  }
  return {
    engine: "postgres",
    version: "PGlite",
    execute,
    column,
    tables: () => column(POSTGRES_TABLES),
    clear: () => execute(CLEAR_POSTGRES),
    stop: () => pglite.close(),
  };
}
