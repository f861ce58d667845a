// Finds out what separates the cells of a file.
import type { Signature } from "../table.js";
import { textOf } from "../bytes.js";
import { namesEveryColumn, showCell } from "../names.js";
import { fitsSchema } from "./headings.js";
import { refusal } from "./reading.js";
import {
  type Dialect,
  type Excerpt,
  notationOf,
  RecordParser,
  type Sample,
  SAMPLE_BYTES,
  usedWidth,
} from "./records.js";

const DELIMITERS = [",", ";", "\t", "|"];
const PADDING_SAMPLE_BYTES = 1 << 12;

/** Excel obeys a first line such as `sep=;` and does not show it. */
export function hintedDelimiter({ bytes, at, end }: Excerpt): string | undefined {
  return /^"?sep=(.)"?[\r\n]/i.exec(textOf(bytes, at, Math.min(at + 16, end)))?.[1];
}

/** `usual` is the delimiter that the file's extension suggests. */
export function sampleFile(
  text: Excerpt,
  schema: Signature,
  usual: string,
  known: string | undefined,
): Sample {
  const sampleWith = (delimiter: string): Sample =>
    new RecordParser({ delimiter, ...paddingOf(text, delimiter) }).sample(text);
  if (known !== undefined) return sampleWith(known);

  const head = textOf(text.bytes, text.at, Math.min(text.at + SAMPLE_BYTES, text.end));
  const present = DELIMITERS.filter((delimiter) => head.includes(delimiter));
  const samples = [...new Set([usual, ...present])].map(sampleWith);
  if (samples.length === 1) return samples[0]!;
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
    text,
    `both ${showCell(first)} and ${showCell(other)} could separate the columns; name the right one with --delimiter`,
  );
}

/** Whether the file quotes even cells that need no quotes, so that `""` is its only empty cell. */
export function quotesEveryCell({ records }: Sample): boolean {
  const isEmptyLine = (cells: readonly string[]): boolean => cells.length === 1 && cells[0] === "";
  return (
    records.every(({ cells, quoted }) => quoted.length === cells.length || isEmptyLine(cells)) &&
    records.some(({ cells }) => cells.some((cell) => /^\w+$/.test(cell)))
  );
}

/** How much the records look like rows of the relation. */
function scoreOf({ dialect, records }: Sample, schema: Signature): number {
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
function paddingOf({ bytes, at, end }: Excerpt, delimiter: string): Omit<Dialect, "delimiter"> {
  if (/\s/.test(delimiter)) return { ltrim: false, rtrim: false };
  const rows = textOf(bytes, at, Math.min(at + PADDING_SAMPLE_BYTES, end))
    .replace(/"[^"]*("|$)/g, '"')
    .split(/[\r\n]+/)
    .map((line) => line.split(delimiter))
    .filter((cells) => cells.length > 1);
  // The last line may have been cut short.
  if (end > at + PADDING_SAMPLE_BYTES) rows.pop();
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
