// Spells strings so that they read back as they were, and cannot steer a terminal.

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

/**
 * What would steer a terminal, reorder or break a line, or be lost in UTF-8: control characters,
 * the marks of direction, the separators of lines and paragraphs, and halves of surrogate pairs.
 */
export const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029\p{Surrogate}]/gu;

/** A string literal as Eclair spells it. */
export function quoteString(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&");
  return `"${escaped.replace(UNSAFE, (character) => ESCAPES[character] ?? unicodeEscape(character))}"`;
}

export function quoteJson(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, unicodeEscape);
}

export function quoteCsv(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
