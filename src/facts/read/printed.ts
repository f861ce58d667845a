// Reads back what `run` prints for people: facts such as path(1, "a"). and tables.
import type { Signature } from "../table.js";
import { ESCAPES } from "../write/quoting.js";
import { appendRow, orNull, wrongWidth } from "./cells.js";
import { type Place, type Reading, refusal } from "./reading.js";
import { NamedRows, Sections } from "./sections.js";

interface Line extends Place {
  readonly text: string;
}

const FACT_NAME = /^\s*(\p{L}[\p{L}\p{M}\p{N}_]*)\(/u;
const BARE_VALUE = /\s*([-+.\w]*)/y;
const SEPARATOR = /\s*(,|\)\.$)/y;
const UNESCAPED = new Map(
  Object.entries(ESCAPES).map(([character, escape]) => [escape, character]),
);
const TABLE_TITLE = /^(\S+) \(\d+ rows?\)$/;

export function looksLikeFacts(head: string): boolean {
  return /^\p{L}[\p{L}\p{M}\p{N}_]*\(([-\d"]|Infinity|true|false|null)[^\t\n]*(\)\.\r?\n|$)/u.test(
    head,
  );
}

export function looksLikeTable(head: string): boolean {
  return /^\S+ \(\d+ rows?\)\r?\n.*\r?\n[-+]+\r?\n/.test(head);
}

export function readPrintedFacts(reading: Reading): void {
  const rows = new NamedRows(reading);
  for (const line of filledLines(reading)) {
    const [start, name] = FACT_NAME.exec(line.text) ?? [];
    if (start === undefined || !line.text.endsWith(")."))
      throw refusal(line, 'expected a fact, such as edge(1, "a").');
    if (rows.takes(name!, line.line))
      append(reading, argumentsIn(line, start.length, reading.schema), line);
  }
  rows.finish();
}

/** Each table has a title, a header and a rule above its rows, and a blank line below. */
export function readPrintedTable(reading: Reading): void {
  const sections = new Sections(reading);
  let [titleLine, previous, isWanted] = [0, -1, false];
  for (const line of filledLines(reading)) {
    const name = line.line > previous + 1 ? TABLE_TITLE.exec(line.text)?.[1] : undefined;
    if (name !== undefined) [titleLine, isWanted] = [line.line, sections.enter(name, line.line)];
    previous = line.line;
    if (!isWanted || line.line <= titleLine + 2) continue;
    sections.attempt(() => {
      const cells = line.text.split("|").map((padded, column) => {
        const cell = padded.trim();
        return cell.startsWith('"')
          ? unquoted(cell, line)
          : orNull(reading.schema, column, cell, "null");
      });
      append(reading, cells, line);
    });
  }
  const doubt = sections.accept();
  if (doubt) reading.warn(sections.chosen!.line, doubt);
}

function argumentsIn(line: Line, start: number, schema: Signature): (string | null)[] {
  const { text } = line;
  const cells: (string | null)[] = [];
  for (let at = start; at < text.length; at = SEPARATOR.lastIndex) {
    BARE_VALUE.lastIndex = at;
    const bare = BARE_VALUE.exec(text)![1]!;
    const open = BARE_VALUE.lastIndex;
    const isString = bare === "" && text[open] === '"';
    const close = isString ? closingQuote(text, open) : -1;
    SEPARATOR.lastIndex = isString ? close + 1 : open;
    if ((bare === "" && close < 0) || !SEPARATOR.test(text))
      throw refusal(line, "a fact may hold only numbers and quoted strings");
    cells.push(
      isString
        ? unescaped(text.slice(open + 1, close), line)
        : orNull(schema, cells.length, bare, "null"),
    );
  }
  return cells;
}

/** A regular expression for a whole string would overflow the stack on one with many escapes. */
function closingQuote(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at += text[at] === "\\" ? 2 : 1)
    if (text[at] === '"') return at;
  return -1;
}

function unescaped(text: string, place: Place): string {
  return text.replace(/\\(?:u[\da-fA-F]{4}|.)/gs, (escape) => {
    if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
    if (!UNESCAPED.has(escape)) throw refusal(place, `${escape} is not an escape`);
    return UNESCAPED.get(escape)!;
  });
}

function unquoted(cell: string, place: Place): string {
  try {
    return JSON.parse(cell) as string;
  } catch {
    throw refusal(place, "a cell that begins with a quote must be a JSON string");
  }
}

function append(reading: Reading, cells: readonly (string | null)[], place: Place): void {
  if (cells.length !== reading.rows.arity)
    throw wrongWidth(place, reading.schema, cells.length, "value");
  appendRow(reading, cells, place.line);
}

function* filledLines({ text: window }: Reading): Generator<Line> {
  while (window.hasMore()) {
    const { file, line } = window;
    const text = window.takeLine(true).trimEnd();
    if (text !== "") yield { file, line, text };
  }
}
