// Finds out where the rows of a CSV or TSV file begin, and where each column of the relation lies.
// A line that could be data is never dropped in silence, nor a likely header read as a row.
import type { Signature } from "../table.js";
import { list, plural, quoted } from "../../diagnostics/phrases.js";
import { fitsColumn, takesAnyText } from "../cell-types.js";
import { labelsOf, matchNames, namesEveryColumn } from "../names.js";
import type { ReadOptions } from "../options.js";
import {
  couldBeFaultyRow,
  couldBeHeadings,
  fitsSchema,
  hasBlankCorner,
  hasUsualHeadings,
  hasWordsForNumbers,
  isComment,
  isWord,
  positionsIn,
  resemblesFields,
} from "./headings.js";
import { refusal } from "./reading.js";
import { type CellRecord, isBlank, notationOf, type Sample, usedWidth } from "./records.js";

export interface Layout {
  /** The last record that is not data: the header, a title or a comment. */
  readonly preamble?: CellRecord;
  readonly header?: CellRecord;
  /** For each column of the relation, its place in a record. */
  readonly positions: readonly number[];
  /** What was guessed, for a warning. */
  readonly doubt?: { readonly line: number; readonly cause: string };
}

/** Under more rows than this that read as data, the names of the fields are data too. */
const MAX_TITLE_ROWS = 3;
const EITHER_FLAG = "pass --header if it is one, or --no-header if it is data";

export function layoutOf(
  file: string,
  sample: Sample,
  schema: Signature,
  options: ReadOptions,
): Layout {
  return new LayoutFinder(file, sample, schema, options).find();
}

class LayoutFinder {
  /** The records that show something. */
  private readonly filled: readonly CellRecord[];
  /** Those of them that follow any comments at the top. */
  private readonly rows: readonly CellRecord[];

  constructor(
    private readonly file: string,
    private readonly sample: Sample,
    private readonly schema: Signature,
    private readonly options: ReadOptions,
  ) {
    this.filled = sample.records.filter(({ cells }) => !cells.every(isBlank));
    this.rows = dropWhile(this.filled, (record) => isComment(record.cells) && !this.fits(record));
  }

  find(): Layout {
    const { rows, filled, schema, options } = this;
    if (options.header === false) return this.dataFrom(rows[0]);
    // With --skip the user has said what a title is, so nothing more may be taken for one.
    const mayHaveTitle = options.skip === undefined;
    const named = (mayHaveTitle ? filled : filled.slice(0, 1)).find(({ cells }) =>
      namesEveryColumn(cells, schema),
    );
    if (named) return this.underNames(named);
    if (!rows[0]) return this.dataFrom(undefined);
    const [first = rows[0]] = mayHaveTitle ? dropWhile(rows, (row) => this.isTitle(row)) : rows;
    const titles = rows.slice(0, rows.indexOf(first));
    return options.header ? this.underDeclared(first, titles) : this.guess(first, titles);
  }

  /** `named` names every field. It is the header, unless there is much data above it. */
  private underNames(named: CellRecord): Layout {
    const { rows, options, sample } = this;
    const above = rows.filter(
      (row) => row.line < named.line && this.fits(row) && !isComment(row.cells),
    );
    if (!above[0]) return this.under(named);
    const full = above.filter(
      ({ cells }) => !cells.slice(0, this.schema.columns.length).some(isBlank),
    );
    if (full.length > MAX_TITLE_ROWS) {
      const cause = `this row names the columns, but is read as data like the rows above it; pass --skip ${named.line - 1} if it is the header, or --skip 0 if not`;
      return doubting(options.header ? this.under(rows[0]!) : this.dataFrom(rows[0]), named, cause);
    }
    const isSetApart = sample.records[sample.records.indexOf(named) - 1]!.cells.every(isBlank);
    if (full.length > 0 && !isSetApart && !options.header) {
      throw this.refusal(
        named,
        "this row names the columns, but what is above it could be data; pass --header to skip all that, or --no-header to read every row",
      );
    }
    const cause = `this could be data, but is passed over as a title, since line ${named.line} names the columns; pass --skip ${named.line - 1} if so, or --no-header to read every row`;
    return doubting(this.under(named), above[0], cause);
  }

  /** With `--header`, the header is `first` or one of the `titles` above it. */
  private underDeclared(first: CellRecord, titles: readonly CellRecord[]): Layout {
    if (!titles[0] || !this.fits(first)) return this.under(first);
    if (!this.schema.columns.every(takesAnyText)) return this.under(titles[0]);
    const cause = `this is passed over as a title, and line ${first.line} as the header; pass --skip ${first.line - 1} if so, or --skip 0 if this is the header`;
    return doubting(this.under(first), titles[0], cause);
  }

  private guess(first: CellRecord, titles: readonly CellRecord[]): Layout {
    const { schema, rows } = this;
    const { cells } = first;
    const below = rows.slice(titles.length + 1).map((row) => row.cells);
    const matches = matchNames(cells, labelsOf(schema));
    const unmatched = schema.columns.filter((_, column) => matches[column]!.length === 0);
    // The blank corner stands for the one field that the other headings do not name.
    if (hasBlankCorner(cells) && unmatched.length === 1 && schema.columns.length > 1) {
      const layout = this.withTitles(this.under(first), titles);
      // TSV is what `run` writes, with no header.
      const couldBeResult = this.sample.dialect.delimiter === "\t" && this.fits(first);
      return couldBeResult
        ? doubting(layout, first, `this row is taken for a header; ${EITHER_FLAG}`)
        : layout;
    }

    const hasWords = hasWordsForNumbers(cells, schema);
    const isAllText = schema.columns.every(takesAnyText);
    const isLikely =
      (hasWords && below.length > 0) ||
      ((hasWords || isAllText) && resemblesFields(cells, below, schema));
    if (isLikely || hasUsualHeadings(cells, below)) {
      const missing = unmatched.flatMap(({ name }) => name ?? []);
      return this.withTitles(this.underOtherNames(first, isLikely, missing), titles);
    }
    if (!isAllText) return this.withTitles(this.dataFrom(first), titles);
    return this.dataOfTextAlone(first, titles, below);
  }

  /** `header` looks like one, but lacks the names of the fields that are `missing`, or all have none. */
  private underOtherNames(
    header: CellRecord,
    isLikely: boolean,
    missing: readonly string[],
  ): Layout {
    const { schema } = this;
    const { cells } = header;
    const arity = schema.columns.length;
    const lack =
      missing.length > 0
        ? `has no column called ${list(quoted(missing), "or")}`
        : `\`${schema.name}\` has fields without names to look for`;
    // The order of columns is in no doubt where there is one, or where R or pandas wrote the file.
    const isInOrder =
      missing.length === 0 ||
      (hasWordsForNumbers(cells, schema) && (arity === 1 || hasBlankCorner(cells)));
    if (!isLikely || !isInOrder || usedWidth(cells) !== arity) {
      throw this.refusal(
        header,
        `this row looks like a header, but ${lack}; pass --header to take the columns in order, or --no-header if it is data`,
      );
    }
    const layout = this.under(header);

    if (missing.length > 0)
      return doubting(
        layout,
        header,
        `this row is taken for a header, but ${lack}; ${EITHER_FLAG}`,
      );
    if (!couldBeFaultyRow(cells, schema) || hasBlankCorner(cells)) return layout;
    const cause = `this row is taken for a header, as it does not fit \`${schema.name}\`; ${EITHER_FLAG}`;
    return doubting(layout, header, cause);
  }

  /** Every row fits, so all are read, with a warning where the first may be no data. */
  private dataOfTextAlone(
    first: CellRecord,
    titles: readonly CellRecord[],
    below: readonly (readonly string[])[],
  ): Layout {
    const { rows, sample, options } = this;
    const top = rows[0]!;
    const layout = this.dataFrom(top);
    const isOddOneOut =
      titles.length > 0 && !rows.slice(titles.length).some((row) => this.isTitle(row));
    const isSetApart =
      rows[1] !== undefined &&
      rows[1].line > top.nextLine &&
      rows.slice(2).every((row, i) => row.line === rows[i + 1]!.nextLine);
    if (options.skip === undefined && (isOddOneOut || isSetApart || isComment(top.cells))) {
      const lines = (titles[0] ? first : (rows[1] ?? top)).line - 1 || 1;
      const cause = `this could be a title, but is read as data; pass --skip ${lines} to pass over ${plural(lines, "line")}, or --no-header if it is data`;
      return doubting(layout, top, cause);
    }
    if (!couldBeHeadings(first.cells, below, sample.dialect.delimiter === "\t")) return layout;
    const cause = `this row could be a header, but is read as data; ${EITHER_FLAG}`;
    return doubting(layout, first, cause);
  }

  /** Passes over `titles`, unless one of them could be a row that lacks its other cells. */
  private withTitles(layout: Layout, titles: readonly CellRecord[]): Layout {
    const { columns } = this.schema;
    const couldBeCell = ({ cells }: CellRecord): boolean => {
      const at = usedWidth(cells) - 1;
      return (
        columns[at] !== undefined &&
        (fitsColumn(cells[at]!, columns[at], "point") ||
          !isWord(cells[at]!.replace(/^\P{L}+/u, "")))
      );
    };
    const suspect = titles.find(couldBeCell);
    if (!suspect || layout.doubt) return layout;
    const isText = ({ cells }: CellRecord): boolean => /\p{L}/u.test(cells.join(""));
    if (!layout.header && (titles.length > MAX_TITLE_ROWS || !titles.every(isText)))
      return this.dataFrom(titles[0]);
    const cause = `this is passed over as a title, but could be a row that lacks a cell; pass --skip ${titles.at(-1)!.nextLine - 1} if it is a title`;
    return doubting(layout, suspect, cause);
  }

  private under(header: CellRecord): Layout {
    const { cells } = header;
    const refuse = (cause: string): Error => this.refusal(header, cause);
    const skipped = this.hasRowNumbers(header) ? 1 : 0;
    const positions = positionsIn(cells.slice(skipped), this.schema, refuse).map(
      (at) => at + skipped,
    );
    return { preamble: header, header, positions };
  }

  /** Whether the first column is one that R or pandas added, and the relation has no use for. */
  private hasRowNumbers({ cells, line }: CellRecord): boolean {
    const { schema } = this;
    const numbers = this.rows.filter((row) => row.line > line).map((row) => Number(row.cells[0]));
    return (
      hasBlankCorner(cells) &&
      usedWidth(cells) === schema.columns.length + 1 &&
      matchNames(cells, labelsOf(schema)).every((positions) => positions.length === 0) &&
      numbers.every((number, row) => number === numbers[0]! + row && numbers[0]! <= 1)
    );
  }

  /** Without a first row, the sample holds no data. */
  private dataFrom(first: CellRecord | undefined): Layout {
    const preamble = this.filled.findLast(({ line }) => line < (first?.line ?? Infinity));
    return { preamble, positions: [...this.schema.columns.keys()] };
  }

  private isTitle(record: CellRecord): boolean {
    const { cells } = record;
    const arity = this.schema.columns.length;
    if (!this.schema.columns.every(takesAnyText) && this.fits(record)) return false;
    const isCornered = hasBlankCorner(cells) && usedWidth(cells) >= arity;
    return cells.filter((cell) => !isBlank(cell)).length < Math.min(arity, 2) && !isCornered;
  }

  private fits({ cells }: CellRecord): boolean {
    return fitsSchema(cells, this.schema, notationOf(this.sample.dialect));
  }

  private refusal({ line }: CellRecord, cause: string): Error {
    return refusal({ file: this.file, line }, cause);
  }
}

function doubting(layout: Layout, { line }: CellRecord, cause: string): Layout {
  return { ...layout, doubt: { line, cause } };
}

function dropWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): readonly Item[] {
  const first = items.findIndex((item) => !test(item));
  return first < 0 ? [] : items.slice(first);
}
