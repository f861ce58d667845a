// A relation as a table for people: numbers to the right, and strings quoted only at need.
import { NULL } from "#runtime/datalog/codec.js";
import stringWidth from "string-width";
import { plural } from "../../diagnostics/phrases.js";
import { cellTypeOf, holdsNumbers, takesNull } from "../cell-types.js";
import { labelsOf } from "../names.js";
import type { Listing, Table, Value } from "../table.js";
import { encodeRows } from "./encode.js";
import { joined, type RowFormat } from "./formats.js";
import { quoteJson, UNSAFE, unicodeEscape } from "./quoting.js";

/** A wider cell sticks out, so that it does not make every row as long as its own. */
const MAX_WIDTH = 60;
/** Measuring takes quadratic time, and text of this length is too wide in all but contrived cases. */
const MAX_MEASURED_LENGTH = 1000;

export function* alignedTable(source: Table | Listing): Generator<string | Uint8Array> {
  const { schema } = source;
  const labels = labelsOf(schema);
  const spell = (value: Value, column: number): string =>
    value === "null" && takesNull(schema.columns[column]!) ? '"null"' : spellValue(value);
  const widths = labels.map((label, column) => {
    let widest = 0;
    for (const value of widestCandidates(source, column))
      widest = Math.max(widest, widthOf(spell(value, column)));
    return Math.max(widthOf(label), Math.min(widest, MAX_WIDTH));
  });
  const isText = schema.columns.map((column) => !holdsNumbers(column));
  // A line does not end in spaces.
  const padded = widths.map((width, column) =>
    isText[column] && column === widths.length - 1 ? 0 : width,
  );
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(Math.max(padded[column]! - widthOf(cell), 0));
    return isText[column] ? cell + padding : padding + cell;
  };
  const format: RowFormat = {
    punctuation: joined(schema, "", " | ", "\n"),
    spell: (value, column) => pad(spell(value, column), column),
    plainText: {
      quote: "",
      special: "|",
      specialFirst: schema.columns.some(takesNull) ? '"n' : '"',
    },
    widths: padded,
  };

  const count = "values" in source ? source.values.length : source.rows.count;
  const rule = widths.map((width) => "-".repeat(width)).join("-+-");
  yield `${schema.name} (${plural(count, "row")})\n${labels.map(pad).join(" | ")}\n${rule}\n`;
  yield* encodeRows(source, format);
}

/** Values of a column among which is the widest: of integers the two extremes, and of others each once. */
function* widestCandidates(source: Table | Listing, column: number): Generator<Value> {
  if ("values" in source) {
    for (const row of source.values) yield row[column]!;
    return;
  }
  const { data, length, arity } = source.rows;
  const codec = source.schema.codecs[column]!;
  const { direct } = cellTypeOf(source.schema.columns[column]!);
  if (direct === "unsigned" || direct === "signed") {
    let [least, most] = [0, 0];
    for (let at = column; at < length; at += arity) {
      const value = direct === "signed" ? data[at]! : data[at]! >>> 0;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    return yield* [least, most];
  }
  const isSeen = new Uint8Array((codec.pool?.count ?? 2) - NULL);
  for (let at = column; at < length; at += arity) {
    if (isSeen[data[at]! - NULL] === 1) continue;
    isSeen[data[at]! - NULL] = 1;
    yield codec.decode(data[at]!);
  }
}

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text.slice(0, MAX_MEASURED_LENGTH));
}

function spellValue(value: Value): string {
  if (typeof value !== "string") return String(value);
  const isSafe = !/^$|^["\s]|\s$|\|/.test(value) && value.search(UNSAFE) < 0;
  return isSafe ? value : quoteJson(value).replaceAll("|", unicodeEscape);
}
