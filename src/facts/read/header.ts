// Finds out whether a file has a header, and so where each column of the relation lies.
import type { Schema } from "#runtime/eclair/schema.js";
import { list, quoted } from "../../diagnostics/phrases.js";
import { fitsColumn, refusal } from "../cells.js";
import { labelsOf, matchNames, simplified } from "../names.js";
import type { Notation } from "../numbers.js";
import { type CellRecord, isBlank, notationOf, type Sample } from "./records.js";
import { Cursor, type FactText } from "./text.js";

export interface Layout {
  /** The offset past the header and all above it, if there is any such thing. */
  readonly dataStart?: number;
  /** For each column of the relation, its place in a record. */
  readonly positions: readonly number[];
  /** The number of cells in the header, if there is one. */
  readonly headerWidth?: number;
}

/** Under more rows than this that read as data, the names of the fields are data too. */
const MAX_TITLE_ROWS = 3;
const MISSING_VALUE = /^(n\/?a|nan|null|nil|none|true|false|-?inf(inity)?)$/i;
const USUAL_HEADING =
  /^(from|to|src|dst|source|target|dest|destination|parent|child|key|value|id|name|label|type|user|person|group|team|role|subject|predicate|object|caller|callee|col|column|field)(id|name|\d+)?$/;

/** `declared` is the choice of `--header` or `--no-header`. */
export function layoutOf(
  text: FactText,
  { dialect, records }: Sample,
  schema: Schema,
  declared: boolean | undefined,
): Layout {
  const fits = (cells: readonly string[]): boolean =>
    fitsSchema(cells, schema, notationOf(dialect));
  const filled = records.filter(({ cells }) => !cells.every(isBlank));
  const firstRow = filled.findIndex(({ cells }) => !isComment(cells) || fits(cells));
  const headless = {
    dataStart: (firstRow < 0 ? filled.at(-1) : filled[firstRow - 1])?.end,
    positions: [...schema.columns.keys()],
  };
  if (declared === false) return headless;

  const refuse = ({ start }: CellRecord, cause: string): Error =>
    refusal(new Cursor(text.file, text.bytes, start), cause);
  const under = (header: CellRecord): Layout => ({
    dataStart: header.end,
    positions: positionsIn(header.cells, schema, (cause) => refuse(header, cause)),
    headerWidth: header.cells.length,
  });

  const named = records.find(({ cells }) => namesEveryColumn(cells, schema));
  if (named) {
    const above = records.slice(0, records.indexOf(named)).map(({ cells }) => cells);
    const dataAbove = above.filter((cells) => fits(cells) && isFilledRow(cells, schema)).length;
    if (declared || dataAbove === 0) return under(named);
    if (dataAbove > MAX_TITLE_ROWS) return headless;
    if (above.at(-1)!.every(isBlank)) return under(named);
    throw refuse(
      named,
      "this row names the columns, but what is above it could be data; pass --header to skip all that, or --no-header to read every row",
    );
  }

  const rows = firstRow < 0 ? [] : filled.slice(firstRow);
  const isTitle = ({ cells }: CellRecord): boolean =>
    cells.filter((cell) => !isBlank(cell)).length < Math.min(schema.columns.length, 2);
  const header = rows.find((row) => !isTitle(row)) ?? rows[0];
  if (!header) return headless;
  if (declared) return under(header);
  const below = rows.slice(rows.indexOf(header) + 1);
  const isLikely = looksLikeHeader(header, below, schema);
  if (!isLikely && !hasUsualHeadings(header, below)) return headless;

  const matches = matchNames(header.cells, labelsOf(schema));
  const missing = schema.columns.flatMap(({ name }, column) =>
    name === undefined || matches[column]!.length > 0 ? [] : [name],
  );
  if (isLikely && missing.length === 0 && usedWidth(header.cells) === schema.columns.length)
    return under(header);
  const lack =
    missing.length > 0
      ? `has no column called ${list(quoted(missing), "or")}`
      : `\`${schema.name}\` has fields without names to look for`;
  throw refuse(
    header,
    `this row looks like a header, but ${lack}; pass --header to take the columns in order, or --no-header if it is data`,
  );
}

export function namesEveryColumn(cells: readonly string[], schema: Schema): boolean {
  return matchNames(cells, labelsOf(schema)).every((positions) => positions.length > 0);
}

export function fitsSchema(cells: readonly string[], schema: Schema, notation: Notation): boolean {
  return schema.columns.every(
    (column, at) => at < cells.length && fitsColumn(cells[at]!, column, notation),
  );
}

/** The number of cells, less the empty ones that spreadsheets leave at the end. */
export function usedWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** A column that the header does not name has its own place if that is free, or else the next. */
export function positionsIn(
  header: readonly string[],
  schema: Schema,
  refuse: (cause: string) => Error,
): number[] {
  const labels = labelsOf(schema);
  const matches = matchNames(header, labels);
  const taken = new Set(matches.flat());
  return matches.map((positions, column) => {
    if (positions.length > 1) throw refuse(`more than one column is called \`${labels[column]}\``);
    const position = positions[0] ?? [column, ...header.keys()].find((at) => !taken.has(at));
    if (position === undefined || position >= header.length)
      throw refuse(`the header has no column for \`${labels[column]}\``);
    taken.add(position);
    return position;
  });
}

function isComment(cells: readonly string[]): boolean {
  return /^#(\s|$)/.test(cells[0]!);
}

function isFilledRow(cells: readonly string[], schema: Schema): boolean {
  const own = cells.slice(0, schema.columns.length);
  return !own.some(isBlank) && !isComment(own);
}

/** Either words stand where numbers belong, or a cell is close to the name of a field. */
function looksLikeHeader(
  { cells }: CellRecord,
  below: readonly CellRecord[],
  schema: Schema,
): boolean {
  const numeric = schema.columns.flatMap(({ type }, column) =>
    type === "string" || column >= cells.length ? [] : [cells[column]!.trim()],
  );
  const isWord = (cell: string): boolean => /^[_#]?\p{L}/u.test(cell) && !MISSING_VALUE.test(cell);
  if (!numeric.every(isWord)) return false;
  if (numeric.length > 0 && below.length > 0) return true;

  const likeNames = schema.columns
    .flatMap(({ name }) => (name !== undefined && name.length > 1 ? [simplified(name)] : []))
    .flatMap((name) => [name, `${name}s`, `${name}id`, `${name}name`]);
  return cells.some(
    (cell) =>
      likeNames.includes(simplified(cell)) && !below.some((row) => row.cells.includes(cell)),
  );
}

/** Among strings, nothing else gives away a header such as `source,target`. It proves nothing. */
function hasUsualHeadings({ cells }: CellRecord, below: readonly CellRecord[]): boolean {
  const headings = cells.slice(0, usedWidth(cells));
  const isHeading = (cell: string): boolean =>
    USUAL_HEADING.test(simplified(cell)) && !below.some((row) => row.cells.includes(cell));
  return below.length > 0 && new Set(headings).size > 1 && headings.every(isHeading);
}
