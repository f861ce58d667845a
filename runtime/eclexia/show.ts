import type { HashMap, HashSet } from "./collections.js";
import type { Descriptor } from "./descriptor.js";
import { explained } from "./errors.js";
import { showFloat } from "./float.js";
import { type Duration, durationAsSecs } from "./time.js";

const ESCAPES: Readonly<Record<string, string>> = { "\n": "n", "\t": "t", "\r": "r", "\0": "0" };

/** The text that `print` writes for a value. */
export function show(value: unknown, type: Descriptor, site?: string): string {
  try {
    return typeof value === "string" ? value : showNested(value, type);
  } catch (error) {
    // The value holds itself, or its text is too long.
    throw site === undefined ? error : explained(error, site);
  }
}

/** Inside another value, a string is quoted. */
export function showNested(value: unknown, type: Descriptor): string {
  if (typeof type === "string") return showSimple(value, type);
  const fields = value as Record<string, unknown>;
  switch (type[0]) {
    case "quantity":
      return showFloat(value as number) + type[1];
    case "array":
      return `[${(value as unknown[]).map((item) => showNested(item, type[1])).join(", ")}]`;
    case "set": {
      const items = (value as HashSet<unknown>).values();
      return `{${items.map((item) => showNested(item, type[1])).join(", ")}}`;
    }
    case "map": {
      const entries = (value as HashMap<unknown, unknown>)
        .entries()
        .map(([key, item]) => `${showNested(key, type[1])}: ${showNested(item, type[2])}`);
      return `{${entries.join(", ")}}`;
    }
    case "tuple": {
      const items = type[1].map((item, position) => showNested(fields[position], item));
      return `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
    }
    case "struct": {
      const items = Object.entries(type[2]()).map(
        ([name, field]) => `${name}: ${showNested(fields[name], field)}`,
      );
      return items.length === 0 ? `${type[1]} {}` : `${type[1]} { ${items.join(", ")} }`;
    }
    case "enum": {
      const variant = fields.type as string;
      const items: string[] = [];
      for (const [name, field] of Object.entries(type[2]()[variant]!))
        items.push(showNested(fields[name], field));
      return items.length === 0 ? variant : `${variant}(${items.join(", ")})`;
    }
    default:
      return "<fn>";
  }
}

function showSimple(value: unknown, type: Descriptor & string): string {
  if (type === "Duration") return `${showFloat(durationAsSecs(value as Duration))}s`;
  if (type === "Instant") return "<instant>";
  if (typeof value === "string")
    return `"${value.replace(/[\n\t\r\0"\\]/g, (mark) => `\\${ESCAPES[mark] ?? mark}`)}"`;
  if (typeof value === "number") return showFloat(value);
  return value === undefined ? "()" : String(value);
}
