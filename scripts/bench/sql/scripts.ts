import { join } from "node:path";
import { compile, type CompileOptions, type Source } from "../../../src/index.js";
import type { Database } from "../../engines/database.js";
import type { Rival } from "./by-hand.js";

export async function scriptFor(
  database: Database,
  source: Source,
  options: CompileOptions = {},
): Promise<string> {
  const { code, diagnostics } = await compile(source, { ...options, emit: database.engine });
  if (code === undefined) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return code;
}

export async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Empties a PostgreSQL database, and loads a folder of fact files into it. */
export async function loadInputs(
  database: Database,
  inputs: Rival["inputs"],
  folder: string,
): Promise<void> {
  await database.clear();
  for (const [name, columns] of Object.entries(inputs)) {
    const file = join(folder, `${name}.facts`).replaceAll("'", "''");
    await database.execute(`CREATE TABLE ${name} (${columns.map((column) => `"${column}" bigint`).join()});
      \\copy ${name} FROM '${file}'
      VACUUM ANALYZE ${name};`);
  }
}
