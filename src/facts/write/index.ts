import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../../diagnostics/failure.js";
import { printable } from "../../diagnostics/printable.js";
import { streamAtomically } from "../../files/atomic.js";
import type { ResultFormat, ResultOptions } from "../options.js";
import { textOf } from "../bytes.js";
import { holdsStrings } from "../cell-types.js";
import { labelsOf } from "../names.js";
import { readsWithoutHeader } from "../read/delimited.js";
import type { Listing, Table } from "../table.js";
import { encodeRows } from "./encode.js";
import {
  csvFormat,
  factsFormat,
  jsonFormat,
  type RowFormat,
  souffleFormat,
  tsvFormat,
} from "./formats.js";

type WriteOptions = Pick<ResultOptions, "format" | "formulaGuard">;

type Result = Table | Listing;

/** A chunk may be overwritten by the one after the next. */
type Chunks = Iterable<string | Uint8Array>;

export async function printTables(
  tables: readonly Result[],
  {
    format = "facts",
    formulaGuard,
    print,
    isTerminal,
  }: WriteOptions & Pick<ResultOptions, "print" | "isTerminal">,
): Promise<void> {
  const write = await fileWriter(format, formulaGuard);
  const hasNoEscapes = format === "csv" || format === "tsv";
  for (const chunk of together(tables, format, write))
    await print(isTerminal && hasNoEscapes ? withoutControls(chunk) : chunk);
}

/** Replaces what could steer a terminal. A chunk holds whole rows, and so whole characters. */
function withoutControls(chunk: string | Uint8Array): string {
  const text = typeof chunk === "string" ? chunk : textOf(chunk, 0, chunk.length);
  return text.replace(/[^\t\n]+/g, printable);
}

export async function writeFolder(
  tables: readonly Result[],
  folder: string,
  { format = "tsv", formulaGuard }: WriteOptions,
): Promise<void> {
  const write = await fileWriter(format, formulaGuard);
  onFile("create", folder, () => mkdirSync(folder, { recursive: true }));
  await streamAtomically(
    tables.map((table) => ({
      path: join(folder, `${table.schema.name}.${format}`),
      chunks: write(table),
    })),
  );
}

/** How a relation is written when it has a file to itself. */
async function fileWriter(format: ResultFormat, guard = true): Promise<(table: Result) => Chunks> {
  switch (format) {
    case "facts":
      return (table) => encodeRows(table, souffleFormat(table.schema));
    case "table":
      return (await import("./aligned.js")).alignedTable;
    case "json":
      return (table) => jsonArray(table, "", "\n");
    case "jsonl":
      return (table) => encodeRows(table, jsonFormat(table.schema, "", "\n"));
    case "csv":
      return (table) => {
        const hasNames = table.schema.columns.some(({ name }) => name !== undefined);
        return delimited(table, csvFormat(table.schema, guard), ",", hasNames);
      };
    case "tsv":
      return (table) => delimited(table, tsvFormat(table.schema), "\t", false);
  }
}

/** Relations in one stream, each under its name where the format has a place for that. */
function* together(
  tables: readonly Result[],
  format: ResultFormat,
  write: (table: Result) => Chunks,
): Chunks {
  if (format === "json") yield "{";
  for (const [position, table] of tables.entries()) {
    const { schema } = table;
    const name = JSON.stringify(schema.name);
    if (format === "facts") {
      yield* encodeRows(table, factsFormat(schema));
    } else if (format === "json") {
      yield `${position > 0 ? "," : ""}\n  ${name}: `;
      yield* jsonArray(table, "  ", "");
    } else if (format === "jsonl" && tables.length > 1) {
      yield* encodeRows(table, jsonFormat(schema, `{"relation":${name},"row":`, "}\n"));
    } else {
      if (position > 0) yield "\n";
      yield* write(table);
    }
  }
  if (format === "json") yield "\n}\n";
}

function* jsonArray(table: Result, indent: string, end: string): Chunks {
  yield "[";
  let skipped = ",".length;
  for (const chunk of encodeRows(table, jsonFormat(table.schema, `,\n${indent}  `, ""))) {
    yield chunk.subarray(skipped);
    skipped = 0;
  }
  yield `${skipped === 0 ? `\n${indent}` : ""}]${end}`;
}

/** Even unasked, a header goes above first rows that a reader would mistake for one. */
function* delimited(table: Result, format: RowFormat, delimiter: string, header: boolean): Chunks {
  const { schema } = table;
  const chunks = encodeRows(table, format);
  const first = chunks.next();
  // Only strings can be mistaken for a header, for a title or for cells with another delimiter.
  const isInDoubt = !first.done && schema.columns.some(holdsStrings);
  if (header || (isInDoubt && !readsWithoutHeader(first.value, schema, delimiter)))
    yield `${labelsOf(schema).join(delimiter)}\n`;
  if (!first.done) yield first.value;
  yield* chunks;
}
