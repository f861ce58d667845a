import type { ParsedFile } from "./file.js";
import type { Token } from "./tokens.js";

/** Whether two files have the same tree and the same comments, however they are laid out. */
export function saySame(a: ParsedFile, b: ParsedFile): boolean {
  const texts = (tokens: readonly Token[]): string[] => tokens.map(({ text }) => text);
  return (
    areEqual(a.tree, b.tree) &&
    // A tree leaves some things out, such as attributes and terms too deep for the parser.
    texts(a.code).join("") === texts(b.code).join("") &&
    areEqual(texts(a.comments).map(trimmed), texts(b.comments).map(trimmed))
  );
}

/** The properties in which trees keep the text of comments. */
const COMMENTS = new Set(["comment", "doc"]);

function areEqual(left: unknown, right: unknown): boolean {
  const pending: [unknown, unknown][] = [[left, right]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [a, b] = next;
    if (!isObject(a) || !isObject(b)) {
      if (!Object.is(a, b)) return false;
      continue;
    }
    const keys = Object.keys(a);
    if (keys.length !== Object.keys(b).length) return false;
    for (const key of keys) {
      if (COMMENTS.has(key)) pending.push([trimmed(a[key]), trimmed(b[key])]);
      else if (key !== "span") pending.push([a[key], b[key]]);
    }
  }
  return true;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Formatting takes the spaces off the ends of a comment's lines, and may change the line breaks. */
function trimmed(comment: unknown): unknown {
  if (typeof comment !== "string") return comment;
  return comment
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join("\n");
}
