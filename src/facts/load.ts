import { readdirSync, statSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import { didYouMean, list } from "../diagnostics/phrases.js";
import type { FactSources, ReadOptions } from "./options.js";
import { readSouffleFacts } from "./souffle-format.js";
import type { Table } from "./table.js";

/** What a folder of facts may hold, in order of preference. */
const EXTENSIONS = [".facts", ".tsv", ".csv", ".json", ".jsonl", ".ndjson", ".table"];

/** Fills a program's inputs. All files are found before any is read, so a missing one fails fast. */
export async function loadFacts(
  tables: Readonly<Record<string, Table>>,
  { facts, inputs, reading = {}, log }: FactSources,
): Promise<void> {
  const relations = Object.keys(tables);
  for (const name of inputs.keys()) {
    if (relations.includes(name)) continue;
    const hint = didYouMean(name, relations);
    throw new InputError(`\`${name}\` is not an input of the program${hint ? `; ${hint}` : ""}`);
  }
  const inFolder = facts === undefined ? () => [] : fileFinder(facts, relations, log);
  const files = Object.entries(tables).flatMap(([name, table]) =>
    (inputs.get(name) ?? inFolder(name)).map((file) => ({ file, table })),
  );
  for (const { file, table } of files) await readFile(file, table, reading);
}

function fileFinder(
  folder: string,
  relations: readonly string[],
  log: (line: string) => void,
): (relation: string) => string[] {
  const entries = onFile("read", folder, () => readdirSync(folder))
    .sort()
    .map((entry) => parse(entry));
  const candidates = EXTENSIONS.flatMap((extension) =>
    entries.filter(({ ext }) => ext.toLowerCase() === extension),
  );
  const loosely = (name: string): string => name.normalize().toLowerCase();
  return (relation) => {
    const exact = candidates.filter(({ name }) => name === relation);
    const similar = candidates.filter(
      ({ name }) => loosely(name) === loosely(relation) && !relations.includes(name),
    );
    const [file, ...others] = [...exact, ...similar].map(({ base }) => join(folder, base));
    if (file === undefined) {
      throw new InputError(
        `no facts for input \`${relation}\`: there is no ${join(folder, relation)}${list(EXTENSIONS.slice(0, 5), "or")}`,
      );
    }
    if (others.length > 0)
      log(`warning: reading \`${relation}\` from ${file}, and not from ${list(others, "or")}`);
    return [file];
  };
}

/** A `.facts` file is streamed as it stands. Only if that fails is it examined like any other. */
async function readFile(file: string, table: Table, options: ReadOptions): Promise<void> {
  let failure: InputError | undefined;
  if (extname(file).toLowerCase() === ".facts" && options.encoding === undefined) {
    const { length } = table.rows;
    try {
      return readSouffleFacts(file, table);
    } catch (error) {
      if (!(error instanceof InputError) || !statSync(file, { throwIfNoEntry: false })?.isFile())
        throw error;
      failure = error;
      table.rows.length = length;
    }
  }
  const { MAX_FILE_BYTES, readFactFile } = await import("./read/index.js");
  if (failure && statSync(file).size > MAX_FILE_BYTES) throw failure;
  await readFactFile(file, table, options);
}
