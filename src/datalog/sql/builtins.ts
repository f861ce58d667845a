// The built-ins in SQL. A partial one gives `NULL` where it has no value.
import type { BuiltinName } from "../builtins.js";
import { type BaseType, isUnsigned, TYPES } from "../types.js";
import { type Dialect, sharing, type Spelling } from "./dialect.js";
import { Integers } from "./integers.js";
import { Untranslatable } from "./refusals.js";

/** What JavaScript's `trim` removes. */
const WHITE_SPACE =
  "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

/** No string is longer, and two of these add up to an `int`. */
const MOST_CHARACTERS = 2 ** 30 - 1;

const INTEGER = "[+-]?0*[0-9]{1,20}";
const DOUBLE = "[+-]?(([0-9]+([.][0-9]*)?|[.][0-9]+)([eE][+-]?[0-9]+)?|Infinity)";

function inexact(name: string): never {
  throw new Untranslatable(
    `\`${name}\` of an \`f64\``,
    "libraries round it differently, so the last digit could differ; compute it in a view, and read that as an input",
  );
}

/** `matches` is missing, as it takes its pattern as written, and not as SQL. */
export function spellingsFor(dialect: Dialect): Record<Exclude<BuiltinName, "matches">, Spelling> {
  const integers = new Integers(dialect);
  const spells = (text: string, pattern: string): string =>
    dialect.matches(text, dialect.patterns.start + pattern + dialect.patterns.end);

  const toInteger =
    (type: BaseType): Spelling =>
    (args) =>
      sharing(dialect, args, (text) => {
        const [least, most] = TYPES[type].range!;
        const exact = dialect.cast(text, "exact");
        const fitting = `CASE WHEN ${exact} BETWEEN ${least} AND ${most} THEN ${dialect.cast(exact, type)} END`;
        return `(CASE WHEN ${spells(text, INTEGER)} THEN ${fitting} END)`;
      });
  const extreme =
    (name: string): Spelling =>
    (args, type) =>
      type === "string"
        ? dialect.inUsualOrder(`${name}(${args.map(dialect.byCodePoint).join(", ")})`)
        : `${name}(${args.join(", ")})`;
  /** `adjust` takes a double and the whole one nearest to it. */
  const rounding =
    (adjust: (x: string, whole: string) => string): Spelling =>
    (args, type) =>
      type !== "f64"
        ? args[0]!
        : sharing(dialect, args, (x) => {
            const whole = dialect.nearestWhole(x);
            return `(CASE WHEN ${adjust(x, whole)} ELSE ${whole} END)`;
          });
  const bitwise =
    (operator: string): Spelling =>
    (args, type) =>
      type === "u64"
        ? integers.fromBits(
            `(${args.map((x) => integers.bits(x, type)).join(` ${operator} `)})`,
            type,
          )
        : `(${args.join(` ${operator} `)})`;
  const half = dialect.literal(0.5, "f64");

  return {
    ...dialect.builtins,
    cat: (args) => `(${args.join(" || ")})`,
    length: ([s]) => dialect.cast(`char_length(${s})`, "u32"),
    substring([s, start, count]) {
      const [from, length] = [start!, count!].map((x) => integers.count(x, MOST_CHARACTERS));
      return `substr(${s}, ${from} + 1, ${length})`;
    },
    trim: ([s]) => `btrim(${s}, ${dialect.string(WHITE_SPACE)})`,
    replace: (args) => `replace(${args.join(", ")})`,
    index_of: ([s, part]) => dialect.cast(`(nullif(${dialect.position(s!, part!)}, 0) - 1)`, "u32"),
    contains: ([s, part]) => `(${dialect.position(s!, part!)} > 0)`,
    one_of: ([s, ...members]) => `(${s} IN (${members.join(", ")}))`,

    to_string: ([x], type) =>
      type === "f64" ? dialect.doubleToText(x!) : dialect.cast(x!, "string"),
    to_u32: toInteger("u32"),
    to_i32: toInteger("i32"),
    to_u64: toInteger("u64"),
    to_i64: toInteger("i64"),
    to_f64: (args) =>
      sharing(
        dialect,
        args,
        (text) => `(CASE WHEN ${spells(text, DOUBLE)} THEN ${dialect.textToDouble(text)} END)`,
      ),

    abs([x], type) {
      if (type === "f64") return `abs(${x})`;
      return isUnsigned(type) ? x! : integers.narrowed(`abs(${integers.widened(x!, type)})`, type);
    },
    min: extreme("least"),
    max: extreme("greatest"),
    floor: rounding((x, whole) => `${whole} > ${x} THEN ${whole} - 1`),
    ceil: rounding((x, whole) => `${whole} < ${x} THEN ${whole} + 1`),
    round: rounding(
      (x, whole) => `abs(${x} - ${whole}) = ${half} THEN ${x} + sign(${x}) * ${half}`,
    ),
    sqrt: (args) => sharing(dialect, args, (x) => `(CASE WHEN ${x} >= 0 THEN sqrt(${x}) END)`),
    log: () => inexact("log"),
    exp: () => inexact("exp"),
    pow: (args, type) =>
      type === "f64"
        ? inexact("pow")
        : sharing(dialect, args, (x, y) => {
            const power = integers.wrapped(dialect.power(x, y, type), type);
            return `(CASE WHEN ${y} >= 0 THEN ${power} END)`;
          }),
    bit_and: bitwise("&"),
    bit_or: bitwise("|"),
    bit_xor: bitwise(dialect.xor),
    shift_left: ([a, n], type) => integers.shiftLeft(a!, n!, type),
    shift_right: ([a, n], type) => integers.shiftRight(a!, n!, type),
  };
}
