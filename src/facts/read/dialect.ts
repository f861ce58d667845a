// Finds out what separates the cells of a file.
import type { Schema } from "#runtime/eclair/schema.js";
import { refusal, showCell } from "../cells.js";
import { fitsSchema, namesEveryColumn, usedWidth } from "./header.js";
import { type Dialect, notationOf, type Sample, sampleRecords } from "./records.js";
import { Cursor, type FactText } from "./text.js";

const DELIMITERS = [",", ";", "\t", "|"];
const PADDING_SAMPLE_BYTES = 1 << 12;

/** `usual` is the delimiter that the file's extension suggests. */
export function sampleFile(
  text: FactText,
  schema: Schema,
  usual: string,
  declared: string | undefined,
): Sample {
  // Excel obeys a first line such as sep=; and does not show it.
  const [hint = "", hinted] =
    /^"?sep=(.)"?(\r\n?|\n)/i.exec(text.bytes.toString("utf8", 0, 16)) ?? [];
  const start = Buffer.byteLength(hint);
  const sampleWith = (delimiter: string): Sample => {
    const dialect = { delimiter, ...paddingOf(text, start, delimiter) };
    return { dialect, start, records: sampleRecords(text, start, dialect) };
  };
  const known = declared ?? hinted;
  if (known !== undefined) return sampleWith(known);

  const samples = [...new Set([usual, ...DELIMITERS])].map(sampleWith);
  const headed = samples.find(({ records }) =>
    records.some(({ cells }) => namesEveryColumn(cells, schema)),
  );
  // A lone column has no use for a delimiter, so any in it is more likely a part of the text.
  if (headed || schema.columns.length === 1) return headed ?? samples[0]!;

  const [best, second] = samples
    .map((sample) => ({ sample, score: scoreOf(sample, schema) }))
    .sort((a, b) => b.score - a.score);
  const [first, other] = [best!.sample.dialect.delimiter, second!.sample.dialect.delimiter];
  // Tabs are rare in text, so they win a tie.
  if (best!.score === 0 || best!.score > second!.score || first === "\t") return best!.sample;
  if (other === "\t") return second!.sample;
  throw refusal(
    new Cursor(text.file, text.bytes, start),
    `both ${showCell(first)} and ${showCell(other)} could separate the columns; name the right one with --delimiter`,
  );
}

/** How much the records look like rows of the relation. */
function scoreOf({ dialect, records }: Sample, schema: Schema): number {
  const arity = schema.columns.length;
  const signs = records.flatMap(({ cells }) => {
    const isExact = cells.length >= arity && usedWidth(cells) <= arity;
    const fits = fitsSchema(cells, schema, notationOf(dialect));
    // `tea;1,5` splits at its comma too, but only the semicolon accounts for both signs.
    const hasDecimalComma = fits && !fitsSchema(cells, schema, "point");
    return [cells.length > 1, cells.length >= arity, isExact, fits, hasDecimalComma];
  });
  return signs.filter(Boolean).length;
}

/** Spaces beside a delimiter belong to the cell, unless the file has them everywhere. */
function paddingOf(
  { bytes }: FactText,
  start: number,
  delimiter: string,
): Omit<Dialect, "delimiter"> {
  if (/\s/.test(delimiter)) return { ltrim: false, rtrim: false };
  const rows = bytes
    .toString("utf8", start, start + PADDING_SAMPLE_BYTES)
    .replace(/"[^"]*("|$)/g, '"')
    .split(/[\r\n]+/)
    .map((line) => line.split(delimiter))
    .filter((cells) => cells.length > 1);
  // The last line may have been cut short.
  if (bytes.length > start + PADDING_SAMPLE_BYTES) rows.pop();
  // Empty and quoted cells are often left unpadded, and so tell nothing.
  const all = (cells: readonly string[], padded: RegExp): boolean =>
    cells.some((cell) => padded.test(cell)) &&
    cells.every((cell) => padded.test(cell) || /^"*$/.test(cell));
  return {
    ltrim: all(
      rows.flatMap((cells) => cells.slice(1)),
      /^ /,
    ),
    rtrim:
      rows.length > 1 &&
      (all(
        rows.flatMap((cells) => cells.slice(0, -1)),
        / $/,
      ) ||
        all(
          rows.flatMap((cells) => cells.slice(-1)),
          / $/,
        )),
  };
}
