import type { Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../../diagnostics/failure.js";
import { showCell } from "../cells.js";
import type { Table } from "../table.js";

/** How one relation's rows look as text. */
export interface RowFormat {
  /** What goes before each column, and lastly what ends the row. */
  readonly punctuation: readonly string[];
  /** Spells a string. `offset` is where its row lies in the table's data. */
  readonly quote: (text: string, offset: number) => string;
  /** Whether the format has no number for infinity. */
  readonly quotesInfinity?: boolean;
}

export const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\b": "\\b",
  "\f": "\\f",
  "\v": "\\v",
  "\0": "\\0",
};

/** What a spreadsheet may take for the start of a formula. */
const FORMULA = /^(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r])/;

/** A string literal as Eclair spells it. */
export function quoteString(text: string): string {
  return `"${text.replace(/["\\\p{Cc}]/gu, (character) => ESCAPES[character] ?? character)}"`;
}

/** `path(1, "a").`, which a program can hold as it is. */
export function factsFormat(schema: Schema): RowFormat {
  return { punctuation: joined(schema, `${schema.name}(`, ", ", ").\n"), quote: quoteString };
}

/** Soufflé's format has no quoting, so it refuses a string that would need some. */
export function souffleFormat(schema: Schema): RowFormat {
  return {
    punctuation: joined(schema, "", "\t", "\n"),
    quote(text) {
      if (!/[\t\r\n]|^\uFEFF/.test(text)) return text;
      throw new InputError(
        `a .facts file cannot hold the string ${showCell(text)} of \`${schema.name}\`; use --format tsv`,
      );
    },
  };
}

/** Quotes a cell, as CSV does, only where it could not be read back otherwise. */
export function tsvFormat(table: Table): RowFormat {
  const isBlankRow = blankRowTest(table);
  return {
    punctuation: joined(table.schema, "", "\t", "\n"),
    quote: (text, offset) =>
      /^"|[\t\r\n]/.test(text) || isBlankRow(text, offset) ? inQuotes(text) : text,
  };
}

export function csvFormat(table: Table, guardFormulas: boolean): RowFormat {
  const isBlankRow = blankRowTest(table);
  return {
    punctuation: joined(table.schema, "", ",", "\n"),
    quote(text, offset) {
      const cell = guardFormulas && FORMULA.test(text) ? `'${text}` : text;
      // Some spreadsheets split cells at semicolons or tabs, which could lay a formula bare.
      return /[",;\t\r\n]|^ | $/.test(cell) || isBlankRow(cell, offset) ? inQuotes(cell) : cell;
    },
  };
}

/** An object if every field has a name, and otherwise an array. */
export function jsonFormat(schema: Schema, before: string, after: string): RowFormat {
  const quote = (text: string): string => JSON.stringify(text);
  if (schema.columns.some(({ name }) => name === undefined))
    return {
      punctuation: joined(schema, `${before}[`, ",", `]${after}`),
      quote,
      quotesInfinity: true,
    };
  const punctuation = joined(schema, `${before}{`, ",", `}${after}`).map((mark, column) => {
    const name = schema.columns[column]?.name;
    return name === undefined ? mark : `${mark}${quote(name)}:`;
  });
  return { punctuation, quote, quotesInfinity: true };
}

function joined({ columns }: Schema, start: string, separator: string, end: string): string[] {
  return [...columns.map((_, column) => (column === 0 ? start : separator)), end];
}

function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Readers skip a row that shows nothing, so its cells need quotes. */
function blankRowTest({ schema, rows }: Table): (cell: string, offset: number) => boolean {
  const isBlank = (value: unknown): boolean => typeof value === "string" && value.trim() === "";
  return (cell, offset) => isBlank(cell) && schema.decodeRow(rows.data, offset).every(isBlank);
}
