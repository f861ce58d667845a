/** An engine that has been started for a test or a benchmark, with nothing in it. */
export interface Database {
  /** What `--emit` calls it. */
  readonly engine: "postgres" | "spark";
  readonly version: string;
  /** With these variables, the commands of `docs/sql.md` find the engine. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Runs a whole script, as a user would. It rejects with the engine's own message. */
  execute(script: string): Promise<void>;
  /** The first column of a query's rows, which has to be text without line breaks. */
  column(query: string): Promise<string[]>;
  /** The tables and views that a user would see, temporary ones included. */
  tables(): Promise<string[]>;
  /** Drops all that has been made. */
  clear(): Promise<void>;
  stop(): Promise<void>;
}

export const POSTGRES_TABLES = `SELECT relname FROM pg_class
WHERE relkind IN ('r', 'v') AND relnamespace IN ('public'::regnamespace, pg_my_temp_schema())`;

export const CLEAR_POSTGRES = "DROP SCHEMA public CASCADE; CREATE SCHEMA public; DISCARD TEMP;";
