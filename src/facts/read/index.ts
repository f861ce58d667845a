// Reads a fact file whole, as its encoding and its layout can depend on any part of it.
import { createReadStream, statSync } from "node:fs";
import { extname } from "node:path";
import { InputError, onFile } from "../../diagnostics/failure.js";
import type { ReadOptions } from "../options.js";
import { readSouffleText } from "../souffle-format.js";
import type { Table } from "../table.js";
import { readDelimited } from "./delimited.js";
import { toUtf8 } from "./encoding.js";
import { readJson } from "./json.js";
import { looksLikeFacts, looksLikeTable, readPrintedFacts, readPrintedTable } from "./printed.js";
import type { FactText } from "./text.js";

/** A little under the longest string that V8 can make. */
export const MAX_FILE_BYTES = 500 * 2 ** 20;

const STANDARD_INPUT = "-";
const HEAD_BYTES = 1 << 16;

export async function readFactFile(
  path: string,
  table: Table,
  options: ReadOptions,
): Promise<void> {
  const file = path === STANDARD_INPUT ? "<stdin>" : path;
  const text = { file, bytes: toUtf8(await readBytes(path, file), file, options.encoding) };
  switch (extname(path).toLowerCase()) {
    case ".csv":
      return readDelimited(text, table, options, ",");
    case ".tsv":
    case ".tab":
      return readDelimited(text, table, options, "\t");
    case ".json":
      return readJson(text, table, options, "document");
    case ".jsonl":
    case ".ndjson":
      return readJson(text, table, options, "lines");
    case ".facts":
      if (looksLikeFacts(headOf(text), table.schema)) return readPrintedFacts(text, table);
      return readSouffleText(file, text.bytes, table);
    default:
      return readByContent(text, table, options);
  }
}

function readByContent(text: FactText, table: Table, options: ReadOptions): void {
  const head = headOf(text);
  if (options.delimiter === undefined) {
    if (/^\s*(\{\s*["}]|\[\s*[-\d"[\]{])/.test(head))
      return readJson(text, table, options, "lines");
    if (looksLikeFacts(head)) return readPrintedFacts(text, table);
    if (looksLikeTable(head)) return readPrintedTable(text, table);
  }
  readDelimited(text, table, options, "\t");
}

function headOf({ bytes }: FactText): string {
  return bytes.toString("utf8", 0, HEAD_BYTES);
}

async function readBytes(path: string, file: string): Promise<Buffer> {
  const checkSize = (size: number): void => {
    if (size <= MAX_FILE_BYTES) return;
    throw new InputError(
      `${file} is larger than ${MAX_FILE_BYTES >> 20} MiB; split it, or convert it to a .facts file`,
    );
  };
  if (path !== STANDARD_INPUT) checkSize(onFile("read", path, () => statSync(path)).size);
  const stream =
    path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      checkSize((size += chunk.length));
    }
  } catch (error) {
    onFile("read", file, () => {
      throw error;
    });
  }
  return Buffer.concat(chunks);
}
