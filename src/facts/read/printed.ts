// Reads back what `run` prints for people: facts such as path(1, "a"). and tables.
import type { Schema } from "#runtime/eclair/schema.js";
import { appendRow, type Place, refusal, wrongWidth } from "../cells.js";
import { chooseRelation } from "../names.js";
import type { Table } from "../table.js";
import { ESCAPES } from "../write/formats.js";
import type { FactText } from "./text.js";

interface Line extends Place {
  readonly text: string;
}

const FACT = /^\s*(\p{L}[\p{L}\p{M}\p{N}_]*)\((.*)\)\.\s*$/su;
const ARGUMENT = /\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([-+.\w]+))\s*(?:,|$)/gsy;
const UNESCAPED = new Map(
  Object.entries(ESCAPES).map(([character, escape]) => [escape, character]),
);
const TABLE_TITLE = /^(\S+) \(\d+ rows?\)$/;

/** With `schema`, says no if the text could as well be a `.facts` file of that relation. */
export function looksLikeFacts(head: string, schema?: Schema): boolean {
  const isLoneString = schema?.columns.length === 1 && schema.columns[0]!.type === "string";
  return (
    !isLoneString && /^\p{L}[\p{L}\p{M}\p{N}_]*\(([-\d"]|Infinity)[^\t\n]*(\)\.\r?\n|$)/u.test(head)
  );
}

export function looksLikeTable(head: string): boolean {
  return /^\S+ \(\d+ rows?\)\r?\n.*\r?\n[-+]+\r?\n/.test(head);
}

export function readPrintedFacts(text: FactText, table: Table): void {
  const factOf = (line: Line): RegExpExecArray => {
    const fact = FACT.exec(line.text);
    if (!fact) throw refusal(line, 'expected a fact, such as edge(1, "a").');
    return fact;
  };
  const names = new Set<string>();
  for (const line of filledLines(text)) names.add(factOf(line)[1]!);
  const wanted = chooseRelation([...names], table.schema, text.file);
  for (const line of filledLines(text)) {
    const [, name, body] = factOf(line);
    if (name === wanted) append(table, argumentsIn(body!, line), line);
  }
}

export function readPrintedTable(text: FactText, table: Table): void {
  const names = new Set<string>();
  for (const { name } of tableLines(text)) names.add(name);
  const wanted = chooseRelation([...names], table.schema, text.file);
  for (const { name, row } of tableLines(text)) {
    if (name !== wanted || !row) continue;
    const cells = row.text.split("|").map((cell) => unquoted(cell.trim(), row));
    append(table, cells, row);
  }
}

function argumentsIn(body: string, line: Line): string[] {
  const matches = [...body.matchAll(ARGUMENT)];
  if (matches.reduce((length, [match]) => length + match.length, 0) !== body.length)
    throw refusal(line, "a fact may hold only numbers and quoted strings");
  const unescape = (escape: string): string => {
    if (!UNESCAPED.has(escape)) throw refusal(line, `${escape} is not an escape`);
    return UNESCAPED.get(escape)!;
  };
  return matches.map(([, string, number]) => number ?? string!.replace(/\\./gs, unescape));
}

/** Each table has a title, a header and a rule above its rows, and a blank line below. */
function* tableLines(text: FactText): Generator<{ name: string; row?: Line }> {
  let title = { name: "", line: 0 };
  let previous = -1;
  for (const line of filledLines(text)) {
    const name = line.line > previous + 1 ? TABLE_TITLE.exec(line.text)?.[1] : undefined;
    if (name !== undefined) title = { name, line: line.line };
    previous = line.line;
    yield { name: title.name, row: line.line > title.line + 2 ? line : undefined };
  }
}

function unquoted(cell: string, place: Place): string {
  if (!cell.startsWith('"')) return cell;
  try {
    return JSON.parse(cell) as string;
  } catch {
    throw refusal(place, "a cell that begins with a quote must be a JSON string");
  }
}

function append(table: Table, cells: readonly string[], place: Place): void {
  if (cells.length !== table.rows.arity)
    throw wrongWidth(place, table.schema, cells.length, "value");
  appendRow(table, cells, place);
}

function* filledLines({ file, bytes }: FactText): Generator<Line> {
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf("\n", start) + 1 || bytes.length;
    const text = bytes.toString("utf8", start, end).trimEnd();
    if (text !== "") yield { file, line, text };
    start = end;
  }
}
