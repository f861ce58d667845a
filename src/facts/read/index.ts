// Tells a file's format, and has it read. Nothing here needs Node, so a browser can use it too.
import { takesAnyText } from "../cell-types.js";
import type { FactSources } from "../options.js";
import type { Table } from "../table.js";
import { readDelimited } from "./delimited.js";
import { readJson } from "./json.js";
import { looksLikeFacts, looksLikeTable, readPrintedFacts, readPrintedTable } from "./printed.js";
import type { Reading } from "./reading.js";
import { readSouffle } from "./souffle.js";
import type { TextWindow } from "./window.js";

const HEAD_BYTES = 1 << 16;

export function readFacts(
  text: TextWindow,
  { schema, rows }: Table,
  { reading: options = {}, unread = {}, log }: Pick<FactSources, "reading" | "unread" | "log">,
): void {
  const reading: Reading = {
    schema,
    rows,
    text,
    options,
    unread: Object.hasOwn(unread, schema.name) ? unread[schema.name]! : [],
    warn: (line, cause) => log(`warning: ${text.file}:${line}: ${cause}`),
  };
  text.hasMore();
  const head = text.peek(HEAD_BYTES);
  // Text in UTF-16 that begins with no mark and no ASCII shows only by its line breaks.
  if (options.encoding === undefined && /\n\0|\0\n/.test(head)) {
    const line = head.slice(0, head.indexOf("\0")).split("\n").length;
    reading.warn(
      line,
      "this file has zero bytes, as UTF-16 does; pass --encoding utf-16le, utf-16be or utf-8",
    );
  }
  switch (/\.([^./\\]+)$/.exec(text.file)?.[1]!.toLowerCase()) {
    case "csv":
      return readDelimited(reading, ",");
    case "tsv":
    case "tab":
      return readDelimited(reading, "\t");
    case "json":
      return readJson(reading, "document");
    case "jsonl":
    case "ndjson":
      return readJson(reading, "lines");
    case "facts": {
      // Any line at all is a row of a lone string, even one that looks like a fact.
      const isLoneString = rows.arity === 1 && takesAnyText(schema.columns[0]!);
      return !isLoneString && looksLikeFacts(head)
        ? readPrintedFacts(reading)
        : readSouffle(reading);
    }
    default:
      return readByContent(reading, head);
  }
}

function readByContent(reading: Reading, head: string): void {
  if (reading.options.delimiter === undefined) {
    if (/^\s*(\{\s*["}]|\[\s*([-\d"[\]{]|(true|false|null)\s*[,\]]))/.test(head))
      return readJson(reading, "lines");
    if (looksLikeFacts(head)) return readPrintedFacts(reading);
    if (looksLikeTable(head)) return readPrintedTable(reading);
  }
  readDelimited(reading, "\t");
}
