import { InputError } from "../../diagnostics/failure.js";
import { canBeBlank, takesNull } from "../cell-types.js";
import { showCell } from "../names.js";
import { isBlank } from "../read/records.js";
import type { Signature, Value } from "../table.js";
import { quoteCsv, quoteJson, quoteString } from "./quoting.js";

export { quoteString };

/** How one relation's rows look as text. */
export interface RowFormat {
  /** What goes before each column, and lastly what ends the row. */
  readonly punctuation: readonly string[];
  spell(value: Value, column: number): string;
  /**
   * Printable text with no space at either end is spelled as itself between two of `quote`, unless
   * it holds a character of `special`, or begins with one of `specialFirst`.
   */
  readonly plainText: {
    readonly quote: string;
    readonly special: string;
    readonly specialFirst: string;
  };
  /** Spells the cells of a row that shows nothing, where a reader would otherwise skip it. */
  readonly blankRow?: (text: string) => string;
  /** What the cells of each column are padded to. */
  readonly widths?: readonly number[];
}

/** What a spreadsheet may take for the start of a formula. */
const FORMULA = /^(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r])/;
const IN_QUOTES = { quote: '"', special: '"\\', specialFirst: "" };

export function spellRow(
  { punctuation, spell, blankRow }: RowFormat,
  row: readonly Value[],
): string {
  const isBlankRow = blankRow && row.every((value) => isBlank(String(value ?? "")));
  const cells = row.map((value, column) =>
    isBlankRow && typeof value === "string" ? blankRow(value) : spell(value, column),
  );
  return cells.reduce(
    (text, cell, column) => text + cell + punctuation[column + 1]!,
    punctuation[0]!,
  );
}

/** `path(1, "a").`, which a program can hold as it is. */
export function factsFormat(schema: Signature): RowFormat {
  return {
    punctuation: joined(schema, `${schema.name}(`, ", ", ").\n"),
    spell: spelling(quoteString, "null"),
    plainText: IN_QUOTES,
  };
}

/** Soufflé's format has no quoting, so it refuses a string that would need some. */
export function souffleFormat(schema: Signature): RowFormat {
  return {
    punctuation: joined(schema, "", "\t", "\n"),
    spell: spelling((text, column) => {
      if (!/[\t\r\n]|^\uFEFF/.test(text) && !wouldBeNull(schema, column, text)) return text;
      throw new InputError(
        `a .facts file cannot hold the string ${showCell(text)} of \`${schema.name}\`; use --format tsv`,
      );
    }, ""),
    plainText: { quote: "", special: "", specialFirst: "" },
  };
}

/** Quotes a cell, as CSV does, only where it could not be read back otherwise. */
export function tsvFormat(schema: Signature): RowFormat {
  return {
    ...delimited(schema, "\t", (text) => text, /^"|[\t\r\n]/),
    plainText: { quote: "", special: "", specialFirst: '"' },
  };
}

export function csvFormat(schema: Signature, guardFormulas: boolean): RowFormat {
  const guard = (text: string): string => (guardFormulas && FORMULA.test(text) ? `'${text}` : text);
  return {
    // Some spreadsheets split cells at semicolons or tabs, which could lay a formula bare.
    ...delimited(schema, ",", guard, /[",;\t\r\n]|^ | $/),
    plainText: { quote: "", special: '",;', specialFirst: "=+-@" },
  };
}

/** An object if every field has a name, and otherwise an array. */
export function jsonFormat(schema: Signature, before: string, after: string): RowFormat {
  const hasNames = schema.columns.every(({ name }) => name !== undefined);
  const [open, close] = hasNames ? "{}" : "[]";
  const punctuation = joined(schema, before + open!, ",", close! + after).map((mark, column) => {
    const name = hasNames ? schema.columns[column]?.name : undefined;
    return name === undefined ? mark : `${mark}${quoteJson(name)}:`;
  });
  const spell = spelling(quoteJson, "null");
  return {
    punctuation,
    // JSON has no number for infinity.
    spell: (value, column) =>
      spell(value === Infinity || value === -Infinity ? String(value) : value, column),
    plainText: IN_QUOTES,
  };
}

export function joined(
  { columns }: Signature,
  start: string,
  separator: string,
  end: string,
): string[] {
  return [...columns.map((_, column) => (column === 0 ? start : separator)), end];
}

function delimited(
  schema: Signature,
  delimiter: string,
  guard: (text: string) => string,
  needsQuotes: RegExp,
): Omit<RowFormat, "plainText"> {
  const isAlone = schema.columns.length === 1;
  return {
    punctuation: joined(schema, "", delimiter, "\n"),
    spell: spelling((text, column) => {
      const cell = guard(text);
      const wouldBeLost = (isAlone && isBlank(cell)) || wouldBeNull(schema, column, cell);
      return needsQuotes.test(cell) || wouldBeLost ? quoteCsv(cell) : cell;
    }, ""),
    blankRow: canBeBlank(schema.columns) ? (text) => quoteCsv(guard(text)) : undefined,
  };
}

function wouldBeNull({ columns }: Signature, column: number, text: string): boolean {
  return text === "" && takesNull(columns[column]!);
}

/** Numbers and booleans are spelled as in JavaScript. */
function spelling(
  quote: (text: string, column: number) => string,
  nullText: string,
): RowFormat["spell"] {
  return (value, column) =>
    typeof value === "string" ? quote(value, column) : String(value ?? nullText);
}
