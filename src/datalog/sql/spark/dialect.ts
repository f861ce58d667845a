import type { Value } from "../../rules.js";
import type { BaseType } from "../../types.js";
import { type Dialect, sharing, type SqlType } from "../dialect.js";
import { Integers } from "../integers.js";
import { Untranslatable } from "../refusals.js";
import { unicodeEscape, UNSEEN } from "../text.js";

/** Each is spelt as `typeof` spells it. */
const TYPES: Readonly<Record<SqlType, string>> = {
  u32: "bigint",
  i32: "int",
  u64: "decimal(20,0)",
  i64: "bigint",
  f64: "double",
  string: "string",
  bool: "boolean",
  exact: "decimal(38,0)",
};

const SUFFIXES: Partial<Record<BaseType, string>> = { u32: "L", i32: "", i64: "L", f64: "D" };

const cast = (value: string, type: SqlType): string => `CAST(${value} AS ${TYPES[type]})`;

/** Spark fills in `${name}` before it parses, even inside a string. */
function string(text: string): string {
  if (/\p{Cs}/u.test(text))
    throw new Untranslatable("a string with half of a surrogate pair", "UTF-8 cannot hold one");
  const escaped = text.replace(/['\\]/g, "\\$&").replace(/\$(?=\{)/g, unicodeEscape);
  return `'${escaped.replace(UNSEEN, unicodeEscape)}'`;
}

function literal(value: Value, type: BaseType): string {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return string(value);
  if (value === null) return cast("NULL", type);
  const suffix = SUFFIXES[type];
  const isBare = suffix !== undefined && /^\d/.test(String(value));
  return isBare ? `${value}${suffix}` : cast(`'${value}'`, type);
}

function inexactSum(what: string): never {
  throw new Untranslatable(
    `${what} of \`f64\` values`,
    "Spark rounds after each addition, so the result would depend on the order of the rows; add whole numbers instead, such as cents",
  );
}

/** Only a lambda can name a value inside an expression. */
function naming(values: readonly string[], use: (...names: string[]) => string): string {
  const fields = values.map((value, position) => `'v${position}', ${value}`).join(", ");
  const result = use(...values.map((_, position) => `_shared.v${position}`));
  return `transform(array(named_struct(${fields})), _shared -> ${result})[0]`;
}

/** Spark's `div` gives only 64 bits, and its `/` rounds, unless nothing remains. */
function exactQuotient(a: string, b: string): string {
  return sharing(sparkDialect, [a, b], (x, y) => cast(`(${x} - ${x} % ${y}) / ${y}`, "exact"));
}

/** Squares and multiplies, from the highest bit of the exponent down. */
function power(base: string, exponent: string, type: BaseType): string {
  const integers = new Integers(sparkDialect);
  const square = integers.arithmetic("*", "_power", "_power", "i64");
  const factor = `IF(getbit(${integers.bits(exponent, type)}, _bit) = 1, ${integers.bits(base, type)}, 1L)`;
  const step = integers.arithmetic("*", square, factor, "i64");
  return cast(`aggregate(sequence(63, 0), 1L, (_power, _bit) -> ${step})`, "exact");
}

/**
 * Up to 2^53 a sum is exact as a double, and one division rounds correctly. A greater one is divided
 * by hand, 18 decimals at a time, and reading those digits rounds correctly.
 */
function integerMean(x: string): string {
  return naming([`sum(${cast(x, "exact")})`, "count(*)"], (total, count) => {
    const scaled = `_long.rest * ${10n ** 18n}`;
    const start = `named_struct('rest', ${cast(`abs(${total}) % ${count}`, "exact")}, 'digits', '')`;
    const digits = `_long.digits || lpad(${cast(`${scaled} div ${count}`, "string")}, 18, '0')`;
    const step = `named_struct('rest', ${cast(`${scaled} % ${count}`, "exact")}, 'digits', ${digits})`;
    const decimals = `aggregate(sequence(1, 4), ${start}, (_long, _step) -> ${step}).digits`;
    const whole = cast(exactQuotient(`abs(${total})`, count), "string");
    const long = `sign(${total}) * ${cast(`${whole} || '.' || ${decimals}`, "f64")}`;
    return `IF(abs(${total}) <= ${2 ** 53}, ${cast(total, "f64")} / nullif(${count}, 0), ${long})`;
  });
}

export const sparkDialect: Dialect = {
  types: TYPES,
  quote: (name) => `\`${name.replaceAll("`", "``")}\``,
  cast,
  literal,
  string,

  sameOrBothNull: (a, b) => `${a} <=> ${b}`,
  // A cast to `string` gives the default collation, which compares the bytes of UTF-8.
  byCodePoint: (text) => text,
  inUsualOrder: (text) => text,
  naming,
  materialized: "",

  quotient: (a, b, type) => (type === "exact" ? exactQuotient(a, b) : `(${a} div ${b})`),
  xor: "^",
  // After the word `array` or `struct`, Spark takes `>>` for the end of a type.
  shift: (direction, bits, places) => `shift${direction}(${bits}, ${places})`,
  power,

  doubleArithmetic: (operator, a, b) => `(${a} ${operator} ${b})`,
  nearestWhole: (x) => `rint(${x})`,
  doubleToText() {
    throw new Untranslatable(
      "`to_string` of an `f64`",
      "Java does not always print the fewest digits",
    );
  },
  textToDouble(text) {
    const value = `try_cast(${text} AS double)`;
    return `IF(abs(${value}) < ${literal(Infinity, "f64")} OR endswith(${text}, 'Infinity'), ${value}, NULL)`;
  },
  doubleSum: () => inexactSum("a `sum`"),
  mean: (x, type) => (type === "f64" ? inexactSum("a `mean`") : integerMean(x)),

  position: (text, part) => `instr(${text}, ${part})`,
  patterns: {
    start: "\\A",
    end: "\\z",
    escape: (character) => `\\x{${character.codePointAt(0)!.toString(16)}}`,
    mostRepeats: 2 ** 31 - 1,
    // Java looks behind only by a bounded number of UTF-16 units.
    canLookBehind: false,
  },
  matches: (text, pattern) => `regexp_like(${text}, ${string(pattern)})`,
  builtins: {
    lower: ([s]) => `lower(${s})`,
    upper: ([s]) => `upper(${s})`,
    starts_with: ([s, part]) => `startswith(${s}, ${part})`,
    ends_with: ([s, part]) => `endswith(${s}, ${part})`,
    // Spark splits at a pattern, so the separator is quoted. It also finds one character in "".
    split(args) {
      const parts = sharing(sparkDialect, args, (s, separator) => {
        const quoted = `${string("\\Q")} || replace(${separator}, ${string("\\E")}, ${string("\\E\\\\E\\Q")}) || ${string("\\E")}`;
        return `IF(${separator} = '', array_remove(split(${s}, ''), ''), split(${s}, ${quoted}, -1))`;
      });
      return `explode(${parts})`;
    },
    range(args, type) {
      const values = sharing(sparkDialect, args, (from, to) => {
        const first = cast(from, "exact");
        const offsets = `sequence(0L, ${cast(`${to} - ${first} - 1`, "i64")})`;
        return `IF(${from} < ${to}, transform(${offsets}, _offset -> ${cast(`${first} + _offset`, type)}), NULL)`;
      });
      return `explode(${values})`;
    },
  },
};
