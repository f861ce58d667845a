import type { Value } from "../../rules.js";
import type { BaseType } from "../../types.js";
import { type Dialect, sharing, type SqlType } from "../dialect.js";
import { Integers } from "../integers.js";
import { Untranslatable } from "../refusals.js";
import { unicodeEscape, UNSEEN } from "../text.js";
import type { Helpers } from "./helpers.js";

/** Each is spelt as the catalogue spells it. */
const TYPES: Readonly<Record<SqlType, string>> = {
  u32: "bigint",
  i32: "integer",
  u64: "numeric(20,0)",
  i64: "bigint",
  f64: "double precision",
  string: "text",
  bool: "boolean",
  exact: "numeric",
};

/** PostgreSQL cuts every name to this many bytes. */
export const MOST_NAME_BYTES = 63;

const OPERATIONS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide" } as const;

export const cast = (value: string, type: SqlType): string =>
  `${value}::${type === "f64" ? "float8" : TYPES[type]}`;

const inUsualOrder = (text: string): string => `(${text} COLLATE "default")`;

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A backslash means the same in `E'...'` whatever `standard_conforming_strings` says. */
export function string(text: string): string {
  if (/[\0\p{Cs}]/u.test(text))
    throw new Untranslatable(
      "a string with `\\0` or half of a surrogate pair",
      "`text` cannot hold one",
    );
  const escaped = text.replace(/['\\]/g, "$&$&").replace(UNSEEN, unicodeEscape);
  return `${escaped.includes("\\") ? "E" : ""}'${escaped}'`;
}

/** Quotes a body of code with a tag that the user's text inside it does not have. */
export function dollarQuoted(body: string): string {
  let tag = "$phyllo$";
  for (let number = 2; body.includes(tag); number++) tag = `$phyllo${number}$`;
  return `${tag}\n${body}\n${tag}`;
}

export function failure(message: string): string {
  return `RAISE EXCEPTION USING MESSAGE = ${message};`;
}

function literal(value: Value, type: BaseType): string {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (value === null) return cast("NULL", type);
  const isBare = typeof value !== "string" && /^\d+$/.test(String(value));
  return cast(isBare ? String(value) : string(String(value)), type);
}

export function postgresDialect({ call }: Helpers): Dialect {
  const dialect: Dialect = {
    types: TYPES,
    quote,
    cast,
    literal,
    string,

    // `IS NOT DISTINCT FROM` would compare every pair of rows.
    sameOrBothNull: (a, b) => `ARRAY[${a}] = ARRAY[${b}]`,
    byCodePoint: (text) => `(${text} COLLATE "C")`,
    inUsualOrder,
    naming(values, use) {
      const list = values.map((value, position) => `${value} AS v${position}`).join(", ");
      const result = use(...values.map((_, position) => `_shared.v${position}`));
      // `OFFSET 0` keeps the planner from writing the values back in.
      return `(SELECT ${result} FROM (SELECT ${list} OFFSET 0) AS _shared)`;
    },
    materialized: "MATERIALIZED ",

    quotient: (a, b, type) => (type === "exact" ? `div(${a}, ${b})` : `(${a} / ${b})`),
    xor: "#",
    shift: (direction, bits, places) => `(${bits} ${direction === "left" ? "<<" : ">>"} ${places})`,
    power: (base, exponent) => call("power", base, exponent),

    doubleArithmetic: (operator, a, b) =>
      operator === "%"
        ? call("nearest", `${call("exact", a)} % ${call("exact", b)}`)
        : call(OPERATIONS[operator], a, b),
    nearestWhole: (x) => `round(${x})`,
    doubleToText: (x) => call("to_text", x),
    textToDouble: (text) => call("from_text", text),
    doubleSum: (x) => call("nearest", `sum(${call("exact", x)})`),
    mean: (x, type) => call("mean", `sum(${type === "f64" ? call("exact", x) : x})`, "count(*)"),

    position: (text, part) => `strpos(${text}, ${part})`,
    patterns: {
      start: "^",
      end: "$",
      escape: unicodeEscape,
      mostRepeats: 255,
      canLookBehind: true,
    },
    matches: (text, pattern) => `(${text} ~ ${string(pattern)})`,
    builtins: {
      // Only ICU knows that "ß" becomes "SS", whatever the locale of the database.
      lower: ([s]) => inUsualOrder(`lower(${s} COLLATE "und-x-icu")`),
      upper: ([s]) => inUsualOrder(`upper(${s} COLLATE "und-x-icu")`),
      starts_with: ([s, part]) => `starts_with(${s}, ${part})`,
      ends_with: ([s, part]) => `starts_with(reverse(${s}), reverse(${part}))`,
      // `string_to_array` splits into characters at a `NULL`, and finds no part at all in "".
      split(args) {
        const parts = sharing(
          dialect,
          args,
          (s, separator) =>
            `(CASE WHEN ${s} = '' AND ${separator} <> '' THEN ARRAY[''] ELSE string_to_array(${s}, nullif(${separator}, '')) END)`,
        );
        return `unnest(${parts})`;
      },
      range: ([from, to], type) =>
        cast(`generate_series(${from}, ${new Integers(dialect).widened(to!, type)} - 1)`, type),
    },
  };
  return dialect;
}
