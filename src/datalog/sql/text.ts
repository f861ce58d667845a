// Lays out SQL. No literal holds a line break, so any text can be indented line by line.
import { printable } from "../../diagnostics/printable.js";

/** Parts that are `false`, missing or empty are left out. */
export type Part = string | false | undefined | readonly Part[];

function present(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => (typeof part === "object" ? present(part) : part || []));
}

export function lines(...parts: readonly Part[]): string {
  return present(parts).join("\n");
}

export function paragraphs(...parts: readonly Part[]): string {
  return present(parts).join("\n\n");
}

export function indented(...parts: readonly Part[]): string {
  return lines(parts).replace(/^(?=.)/gm, "  ");
}

export function bracketed(query: string): string {
  return lines("(", indented(query), ")");
}

/** The same words on PostgreSQL and on Spark. */
export function ifThen(condition: string, ...statements: readonly Part[]): string {
  return lines(`IF ${condition} THEN`, indented(statements), "END IF;");
}

/**
 * Spark fills in `${name}` before it parses, and lets a final backslash continue a comment on the
 * next line. A zero-width space disarms both.
 */
export function comment(text: string): string {
  return lines(
    text
      .split(/\r\n?|\n/)
      .map((line) => `-- ${printable(line.replaceAll("\t", "  "))}`.trimEnd())
      .map((line) => line.replace(/\$(?=\{)|\\$/g, "$&\u200B")),
  );
}

/** `\u00a0`, or `\U0001f600` for a code point that needs more digits. Both engines read these. */
export function unicodeEscape(character: string): string {
  const digits = character.codePointAt(0)!.toString(16);
  return digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`;
}

/** Characters that a reader could not see, or tell from a space. */
export const UNSEEN = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;
