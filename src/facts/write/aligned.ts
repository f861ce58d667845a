import stringWidth from "string-width";
import { plural } from "../../diagnostics/phrases.js";
import { labelsOf } from "../names.js";
import type { Table } from "../table.js";
import { sortedRowNumbers } from "./sort.js";

/** A wider cell sticks out, so that it does not make every row as long as its own. */
const MAX_WIDTH = 60;
const CHUNK_LENGTH = 1 << 16;

/** What would break the table, steer the terminal or not be seen. */
const UNSAFE = /[|\p{Cc}\p{Surrogate}\p{Bidi_Control}\u2028\u2029]/gu;

/** The relation as a table for people: numbers to the right, and strings quoted only at need. */
export function* alignedTable(table: Table): Generator<string> {
  const { schema, rows } = table;
  const cellsOf = (row: number): string[] =>
    schema
      .decodeRow(rows.data, row * rows.arity)
      .map((value) => (typeof value === "string" ? spellText(value) : String(value)));
  const labels = labelsOf(schema);
  const widths = labels.map((label) => stringWidth(label));
  for (let row = 0; row < rows.count; row++) {
    cellsOf(row).forEach((cell, column) => {
      widths[column] = Math.max(widths[column]!, Math.min(stringWidth(cell), MAX_WIDTH));
    });
  }
  const lineOf = (cells: readonly string[]): string => {
    const padded = cells.map((cell, column) => {
      const padding = " ".repeat(Math.max(widths[column]! - stringWidth(cell), 0));
      return schema.columns[column]!.type === "string" ? cell + padding : padding + cell;
    });
    return `${padded.join(" | ").trimEnd()}\n`;
  };

  const rule = widths.map((width) => "-".repeat(width)).join("-+-");
  let chunk = `${schema.name} (${plural(rows.count, "row")})\n${lineOf(labels)}${rule}\n`;
  for (const row of sortedRowNumbers(table)) {
    chunk += lineOf(cellsOf(row));
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function spellText(text: string): string {
  if (!/^$|^["\s]|\s$/.test(text) && text.search(UNSAFE) < 0) return text;
  return JSON.stringify(text).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
