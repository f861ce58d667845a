// The signs by which a row of headings differs from a row of data.
import type { Signature } from "../table.js";
import { fitsColumn, takesAnyText } from "../cell-types.js";
import { labelsOf, matchNames, simplified } from "../names.js";
import type { Notation } from "../numbers.js";
import { isBlank, usedWidth } from "./records.js";

type Cells = readonly string[];

const MISSING_VALUE = /^(n\/?a|nan|null|nil|none|true|false|-?inf(inity)?)$/i;
const USUAL_HEADING =
  /^(from|to|src|dst|source|target|dest|destination|parent|child|key|value|id|name|label|type|user|person|group|team|role|subject|predicate|object|caller|callee|col|column|field)(id|name|\d+)?$/;
const USUAL_NUMBER_HEADING =
  /^([a-z]\d?|node\d?|count|number|index|amount|price|cost|weight|size|length|score|total|age|year|distance|quantity)$/;
/** Such as `Unit price (EUR)`, `user_id` or `Address 2`. */
const POSSIBLE_HEADING = /^[_#]?\p{L}[\p{L}\p{M}\p{N} _.()'/#%?-]{0,59}$/u;

export function fitsSchema(cells: Cells, schema: Signature, notation: Notation): boolean {
  return schema.columns.every(
    (column, at) => at < cells.length && fitsColumn(cells[at]!, column, notation),
  );
}

export function isWord(cell: string): boolean {
  return /^[_#]?\p{L}/u.test(cell.trim()) && !MISSING_VALUE.test(cell.trim());
}

export function isComment(cells: Cells): boolean {
  return /^#(\s|$)/.test(cells[0]!);
}

/** R and pandas give no heading to the column that holds the names of the rows. */
export function hasBlankCorner(cells: Cells): boolean {
  const [corner, ...others] = cells.slice(0, usedWidth(cells));
  return others.length > 0 && isBlank(corner!) && !others.some(isBlank);
}

/** Whether there is a column that not just any text fits, and each such has a word that does not. */
export function hasWordsForNumbers(cells: Cells, { columns }: Signature): boolean {
  const first = hasBlankCorner(cells) ? 1 : 0;
  const typed = [...columns.keys()].filter(
    (at) => at >= first && at < cells.length && !takesAnyText(columns[at]!),
  );
  return (
    typed.length > 0 &&
    typed.every((at) => isWord(cells[at]!) && !fitsColumn(cells[at]!, columns[at]!, "point"))
  );
}

/** Whether a cell is close to the name of a field, and is no value of a later row. */
export function resemblesFields(cells: Cells, below: readonly Cells[], schema: Signature): boolean {
  const likeNames = schema.columns
    .flatMap(({ name }) => (name !== undefined && name.length > 1 ? [simplified(name)] : []))
    .flatMap((name) => [name, `${name}s`, `${name}id`, `${name}name`]);
  return cells.some((cell) => likeNames.includes(simplified(cell)) && !recurs(cell, below));
}

/** Whether the row is one such as `source,target`. */
export function hasUsualHeadings(cells: Cells, below: readonly Cells[]): boolean {
  const headings = cells.slice(0, usedWidth(cells));
  const isHeading = (cell: string): boolean =>
    USUAL_HEADING.test(simplified(cell)) && !recurs(cell, below);
  // In `user1,team1` above `user2,team2`, the numbers count rows and not columns.
  const isNumbered = below.some((row) => row.every((cell) => USUAL_HEADING.test(simplified(cell))));
  return below.length > 0 && new Set(headings).size > 1 && headings.every(isHeading) && !isNumbered;
}

/** Whether words in place of numbers could be a faulty row, as `tea,TBD` could and `from,to` not. */
export function couldBeFaultyRow(cells: Cells, { columns }: Signature): boolean {
  const words = cells.filter(
    (cell, at) => columns[at] && !takesAnyText(columns[at]) && !isBlank(cell),
  );
  const isUsual = (word: string): boolean =>
    USUAL_HEADING.test(word) || USUAL_NUMBER_HEADING.test(word);
  if (words.map(simplified).every(isUsual)) return false;
  return words.length < Math.max(columns.length, 2) || new Set(words).size < words.length;
}

/**
 * Whether a first row that fits the relation could be a header all the same. `maybeSorted` says
 * that Phyllo may have written the file, in which case the first row sorts before the others.
 */
export function couldBeHeadings(
  cells: Cells,
  below: readonly Cells[],
  maybeSorted: boolean,
): boolean {
  const headings = cells.slice(hasBlankCorner(cells) ? 1 : 0, usedWidth(cells));
  const isPossible = (cell: string): boolean =>
    POSSIBLE_HEADING.test(cell.trim()) && !recurs(cell, below);
  if (new Set(headings).size < headings.length || !headings.every(isPossible)) return false;
  if (below.length === 0) return headings.every((cell) => USUAL_HEADING.test(simplified(cell)));
  const standsOut = cells.some((cell, at) =>
    below.every((row) => shapeOf(row[at] ?? "") !== shapeOf(cell)),
  );
  if (standsOut) return true;
  // Digits that the later rows have too, as in `u1` above `u2`, are a sign of data.
  if (headings.some((cell) => /\d/.test(cell))) return false;
  const firsts = [cells, ...below].map((row) => row[0]!);
  return !maybeSorted || firsts.some((cell, row) => row > 0 && cell < firsts[row - 1]!);
}

/** A column that the header does not name has its own place if that is free, or else the next. */
export function positionsIn(
  header: Cells,
  schema: Signature,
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

function recurs(cell: string, below: readonly Cells[]): boolean {
  return below.some((row) => row.includes(cell));
}

/** `Ann Lee` and `Bo Tan` are both `Aa Aa`, and `u17` is `a9`. */
function shapeOf(cell: string): string {
  return cell
    .slice(0, 100)
    .replace(/\p{Lu}+/gu, "A")
    .replace(/[\p{Ll}\p{Lo}\p{Lm}\p{M}]+/gu, "a")
    .replace(/\p{N}+/gu, "9");
}
