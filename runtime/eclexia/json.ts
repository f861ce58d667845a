import { HashMap } from "./collections.js";
import { explained, panic } from "./errors.js";
import { err, ok, type Result } from "./option.js";

/** The prelude's `Value`. */
export type Json =
  | { readonly type: "Null" }
  | { readonly type: "Bool"; readonly value: boolean }
  | { readonly type: "Number"; readonly value: number }
  | { readonly type: "String"; readonly value: string }
  | { readonly type: "Array"; readonly value: Json[] }
  | { readonly type: "Object"; readonly value: HashMap<string, Json> };

export function jsonFromText(text: string): Result<Json, string> {
  try {
    return ok(parseJson(text));
  } catch (error) {
    return err((error as Error).message);
  }
}

export function jsonToText(value: Json, site: string): string {
  try {
    return printJson(value);
  } catch (error) {
    throw error instanceof RangeError
      ? explained(error, site)
      : panic((error as Error).message, site);
  }
}

/** `JSON.parse` judges the text, but would move keys such as "2" to the front of their object. */
export function parseJson(text: string): Json {
  JSON.parse(text);
  const top: Json[] = [];
  const open: (Json[] | HashMap<string, Json>)[] = [top];
  let key: string | undefined;
  for (const token of tokensOf(text)) {
    const holder = open.at(-1)!;
    if (token === "]" || token === "}") {
      open.pop();
    } else if (!Array.isArray(holder) && key === undefined) {
      key = JSON.parse(token) as string;
    } else {
      const node = nodeFor(token);
      if (Array.isArray(holder)) holder.push(node);
      else holder.insert(key!, node);
      key = undefined;
      if (node.type === "Array" || node.type === "Object") open.push(node.value);
    }
  }
  return top[0]!;
}

function* tokensOf(text: string): Generator<string> {
  const start = /["[\]{}]|[^\s,:\]}]+/g;
  for (let found = start.exec(text); found; found = start.exec(text)) {
    if (found[0] === '"') {
      let end = start.lastIndex;
      while (text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      start.lastIndex = end + 1;
    }
    yield text.slice(found.index, start.lastIndex);
  }
}

function nodeFor(token: string): Json {
  if (token === "[") return { type: "Array", value: [] };
  if (token === "{") return { type: "Object", value: new HashMap() };
  const value = JSON.parse(token) as null | boolean | number | string;
  if (value === null) return { type: "Null" };
  if (typeof value === "boolean") return { type: "Bool", value };
  return typeof value === "number" ? { type: "Number", value } : { type: "String", value };
}

export function printJson(node: Json): string {
  switch (node.type) {
    case "Null":
      return "null";
    case "Array":
      return `[${node.value.map(printJson).join(",")}]`;
    case "Object": {
      const members = node.value.entries();
      return `{${members.map(([key, item]) => `${JSON.stringify(key)}:${printJson(item)}`).join(",")}}`;
    }
    default:
      if (node.type === "Number" && !Number.isFinite(node.value))
        throw new Error("JSON has no infinity or NaN");
      return JSON.stringify(node.value);
  }
}
