import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import { didYouMean } from "../diagnostics/phrases.js";
import { readSouffleFacts } from "./souffle-format.js";
import type { Table } from "./table.js";

export interface FactSources {
  /** A folder that has a file for every input which `inputs` does not name. */
  readonly facts?: string;
  readonly inputs: ReadonlyMap<string, readonly string[]>;
}

/** Fills a program's inputs. All files are found before any is read, so a missing one fails fast. */
export function loadFacts(
  tables: Readonly<Record<string, Table>>,
  { facts, inputs }: FactSources,
): void {
  for (const name of inputs.keys()) {
    if (Object.hasOwn(tables, name)) continue;
    const hint = didYouMean(name, Object.keys(tables));
    throw new InputError(`\`${name}\` is not an input of the program${hint ? `; ${hint}` : ""}`);
  }
  if (facts !== undefined) onFile("read", facts, () => readdirSync(facts));
  const files = Object.entries(tables).flatMap(([name, table]) =>
    (inputs.get(name) ?? (facts === undefined ? [] : [fileFor(name, facts)])).map((file) => ({
      file,
      table,
    })),
  );
  for (const { file, table } of files) readSouffleFacts(file, table);
}

function fileFor(relation: string, folder: string): string {
  const file = join(folder, `${relation}.facts`);
  if (existsSync(file)) return file;
  throw new InputError(`no facts for input \`${relation}\`: ${file} does not exist`);
}
