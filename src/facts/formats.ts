import type { Schema } from "#runtime/eclair/schema.js";

/** How one relation's rows look as text. */
export interface RowFormat {
  /** What goes before each column, and lastly what ends the row. */
  readonly punctuation: readonly string[];
  readonly quote: (text: string) => string;
}

const ESCAPES: Readonly<Record<string, string>> = {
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

/** `path(1, "a").`, which a program can hold as it is. */
export function factsFormat({ name, columns }: Schema): RowFormat {
  return {
    punctuation: [...columns.map((_, column) => (column === 0 ? `${name}(` : ", ")), ").\n"],
    quote: (text) =>
      `"${text.replace(/["\\\p{Cc}]/gu, (character) => ESCAPES[character] ?? character)}"`,
  };
}

/** Quotes a cell, as CSV does, only where it could not be read back otherwise. */
export function tsvFormat({ columns }: Schema): RowFormat {
  const needsQuotes = (text: string): boolean =>
    /^"|[\t\r\n]/.test(text) || (text === "" && columns.length === 1);
  return {
    punctuation: [...columns.map((_, column) => (column === 0 ? "" : "\t")), "\n"],
    quote: (text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text),
  };
}
