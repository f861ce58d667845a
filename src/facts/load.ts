import { readdirSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import { didYouMean, list } from "../diagnostics/phrases.js";
import { takesAnyText } from "./cell-types.js";
import type { FactSources } from "./options.js";
import { toUtf8 } from "./read/encoding.js";
import { fileChunks, STANDARD_INPUT } from "./read/file-chunks.js";
import { readFacts } from "./read/index.js";
import { TextWindow } from "./read/window.js";
import type { Table } from "./table.js";

interface FactFile {
  readonly file: string;
  readonly size: number;
  readonly table: Table;
}

/** What a folder of facts may hold, in order of preference. */
const EXTENSIONS = [".facts", ".tsv", ".csv", ".json", ".jsonl", ".ndjson", ".table"];
const ESTIMATE_BYTES = 1 << 16;
const MOST_RESERVED_BYTES = 1 << 29;

/** Fills a program's inputs. All files are found before any is read, so a missing one fails fast. */
export async function loadFacts(
  tables: Readonly<Record<string, Table>>,
  sources: FactSources,
): Promise<void> {
  const { facts, inputs, reading, log } = sources;
  const relations = Object.keys(tables);
  for (const name of [...inputs.keys(), ...(reading?.rowsFrom?.keys() ?? [])]) {
    if (relations.includes(name)) continue;
    const hint = didYouMean(name, relations);
    throw new InputError(`\`${name}\` is not an input of the program${hint ? `; ${hint}` : ""}`);
  }
  const inFolder = facts === undefined ? () => [] : fileFinder(facts, relations, log);
  const files = Object.entries(tables).flatMap(([name, table]) =>
    (inputs.get(name) ?? inFolder(name)).map((file) => ({ file, table, size: sizeOf(file) })),
  );
  reserveStrings(files);
  for (const file of files) readFile(file, sources);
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

function readFile({ file, table, size }: FactFile, sources: FactSources): void {
  const { rows } = table;
  const name = file === STANDARD_INPUT ? "<stdin>" : file;
  const chunks = fileChunks(file, name);
  const text = new TextWindow(name, toUtf8(name, chunks, sources.reading?.encoding), rows.memory);
  const lengthBefore = rows.length;
  // The first rows tell how much room the file needs, which saves growing by copying.
  text.onRefill = () => {
    if (text.at < ESTIMATE_BYTES) return;
    const rest = Math.ceil(((rows.length - lengthBefore) * size * 1.2) / (text.passed + text.at));
    if (hasRoom(table, rest * 4)) rows.reserve(rest);
    text.onRefill = undefined;
  };
  try {
    readFacts(text, table, sources);
  } finally {
    chunks.return();
  }
}

/** Memory costs nothing until it is written, and so the string table never has to be copied. */
function reserveStrings(files: readonly FactFile[]): void {
  const withText = files.filter(({ table }) => table.schema.columns.some(takesAnyText));
  const table = withText[0]?.table;
  const size = withText.reduce((sum, file) => sum + file.size, 0);
  const bytes = Math.min(size * 2, MOST_RESERVED_BYTES);
  if (table && hasRoom(table, bytes)) table.schema.symbols.reserve(bytes);
}

/** A mere estimate must not be what stops a run. */
function hasRoom({ rows }: Table, bytes: number): boolean {
  return bytes < 2 ** 31 && rows.store.mayAllocate?.(bytes * 2) !== false;
}

/** It is 0 for a pipe, and for a file that cannot be read. */
function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    return 0;
  }
}
