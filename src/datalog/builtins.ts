// The built-in functions, each described once. Checks, folding, loops and the editor all read this
// table, so a new built-in is an entry here and a function in the runtime's library.
import type * as library from "#runtime/datalog/library/index.js";
import { BASE_TYPES, type BaseType, isInteger, isNumber, type ScriptType, TYPES } from "./types.js";

export type LibraryName = keyof typeof library;

/**
 * "T" is one type for all of a call's "T" places, chosen from its `over`. A "count" is an integer of
 * any type: the function gets it as a number, and a negative one derives nothing.
 */
export type Place = BaseType | "T" | "count";

export interface Builtin {
  readonly parameters: Readonly<Record<string, Place>>;
  /** Whether the last parameter may be repeated. */
  readonly isVariadic?: boolean;
  readonly over?: readonly BaseType[];
  readonly result: BaseType | "T";
  /** A partial function gives `null` for some arguments. The other kind gives any number of values. */
  readonly yields?: "at most one" | "many";
  /** The library function, or one for each TypeScript type of "T". A type's own entry comes first. */
  readonly run: LibraryName | Readonly<Partial<Record<ScriptType | BaseType, LibraryName>>>;
  /**
   * For the warning about endless recursion: whether it can give a longer or larger value than it
   * takes, or passes on the size of its arguments. Any other built-in is taken to be a bound.
   */
  readonly growth?: "grows" | "passes";
  /** Whether a greater argument never gives a lesser result, as best values need. */
  readonly isMonotone?: boolean;
  /** For people. A built-in without one is the compiler's own, and programs cannot call it. */
  readonly description?: string;
}

const NUMBERS = BASE_TYPES.filter(isNumber);
const INTEGERS = BASE_TYPES.filter(isInteger);

function onText(run: LibraryName, description: string): Builtin {
  return { parameters: { s: "string" }, result: "string", run, growth: "passes", description };
}

function textTest(run: LibraryName, description: string): Builtin {
  return { parameters: { s: "string", part: "string" }, result: "bool", run, description };
}

function parsing(result: BaseType, run: LibraryName): Builtin {
  const description = `The ${result} that \`s\` spells in decimal, if it spells one.`;
  return {
    parameters: { s: "string" },
    result,
    yields: "at most one",
    run,
    growth: "passes",
    description,
  };
}

function rounding(run: LibraryName, description: string): Builtin {
  return {
    parameters: { x: "T" },
    over: NUMBERS,
    result: "T",
    run: { number: run, bigint: "longItself" },
    growth: "passes",
    isMonotone: true,
    description,
  };
}

function onDouble(run: LibraryName, description: string): Builtin {
  return { parameters: { x: "f64" }, result: "f64", yields: "at most one", run, description };
}

function onBits(number: LibraryName, bigint: LibraryName, description: string): Builtin {
  const run = { number, bigint };
  return { parameters: { a: "T", b: "T" }, over: INTEGERS, result: "T", run, description };
}

function extreme(run: Record<ScriptType, LibraryName>, description: string): Builtin {
  const parameters = { a: "T", b: "T" } as const;
  return { parameters, over: BASE_TYPES, result: "T", run, isMonotone: true, description };
}

const TABLE = {
  cat: {
    parameters: { a: "string", b: "string" },
    isVariadic: true,
    result: "string",
    run: "textCat",
    growth: "grows",
    description: "The strings, one after another.",
  },
  length: {
    parameters: { s: "string" },
    result: "u32",
    run: "textLength",
    description: "The number of code points in `s`.",
  },
  substring: {
    parameters: { s: "string", start: "count", count: "count" },
    result: "string",
    run: "textSubstring",
    description: "Up to `count` code points of `s`, from position `start`. The first is at 0.",
  },
  lower: onText("textLower", "`s` in lower case, whatever the locale."),
  upper: onText("textUpper", "`s` in upper case, whatever the locale."),
  trim: onText("textTrim", "`s` without the white space at its ends."),
  replace: {
    parameters: { s: "string", from: "string", to: "string" },
    result: "string",
    run: "textReplace",
    growth: "grows",
    description: "`s` with `to` in place of every `from`. An empty `from` changes nothing.",
  },
  index_of: {
    parameters: { s: "string", part: "string" },
    result: "u32",
    yields: "at most one",
    run: "textIndexOf",
    description: "The position of the first `part` in `s`, if there is one.",
  },

  starts_with: textTest("textStartsWith", "Whether `s` begins with `part`."),
  ends_with: textTest("textEndsWith", "Whether `s` ends with `part`."),
  contains: textTest("textContains", "Whether `part` is somewhere in `s`."),
  matches: {
    parameters: { s: "string", pattern: "string" },
    result: "bool",
    run: "textMatches",
    description: "Whether all of `s` matches a JavaScript regular expression, given as a literal.",
  },

  to_string: {
    parameters: { x: "T" },
    over: BASE_TYPES,
    result: "string",
    run: "textOf",
    growth: "passes",
    description: "`x` as `phyllo run` prints it, but a string without quotes.",
  },
  to_u32: parsing("u32", "parseU32"),
  to_i32: parsing("i32", "parseI32"),
  to_u64: parsing("u64", "parseU64"),
  to_i64: parsing("i64", "parseI64"),
  to_f64: parsing("f64", "parseF64"),

  abs: {
    parameters: { x: "T" },
    over: NUMBERS,
    result: "T",
    run: { number: "numberAbs", bigint: "longAbs" },
    growth: "passes",
    description: "`x` without its sign. The least `i32` or `i64` wraps around to itself.",
  },
  min: extreme(
    { number: "numberMin", bigint: "longMin", string: "textMin", boolean: "boolMin" },
    "The lesser of `a` and `b`.",
  ),
  max: extreme(
    { number: "numberMax", bigint: "longMax", string: "textMax", boolean: "boolMax" },
    "The greater of `a` and `b`.",
  ),
  floor: rounding("numberFloor", "The greatest whole number that is at most `x`."),
  ceil: rounding("numberCeil", "The least whole number that is at least `x`."),
  round: rounding("numberRound", "The nearest whole number. A half goes away from zero."),
  sqrt: onDouble("numberSqrt", "The square root of `x`, unless `x` is negative."),
  log: onDouble("numberLog", "The natural logarithm of `x`, unless `x` is negative."),
  exp: {
    parameters: { x: "f64" },
    result: "f64",
    run: "numberExp",
    growth: "grows",
    isMonotone: true,
    description: "e to the power of `x`.",
  },
  pow: {
    parameters: { x: "T", y: "T" },
    over: NUMBERS,
    result: "T",
    yields: "at most one",
    run: { number: "integerPow", bigint: "longPow", f64: "numberPow" },
    growth: "grows",
    description: "`x` to the power of `y`. Integers wrap around, and need a `y` of at least 0.",
  },
  bit_and: onBits("numberAnd", "longAnd", "The bits that are set in both."),
  bit_or: onBits("numberOr", "longOr", "The bits that are set in either."),
  bit_xor: onBits("numberXor", "longXor", "The bits that are set in just one."),
  shift_left: {
    parameters: { a: "T", n: "count" },
    over: INTEGERS,
    result: "T",
    run: { number: "numberShiftLeft", bigint: "longShiftLeft" },
    description: "`a` times 2 to the power of `n`, wrapped around.",
  },
  shift_right: {
    parameters: { a: "T", n: "count" },
    over: INTEGERS,
    result: "T",
    run: { number: "numberShiftRight", bigint: "longShiftRight" },
    description: "`a` divided by 2 to the power of `n`, rounded down.",
  },

  split: {
    parameters: { s: "string", separator: "string" },
    result: "string",
    yields: "many",
    run: "textSplit",
    description: "Each part of `s` between separators. An empty separator gives each code point.",
  },
  range: {
    parameters: { from: "T", to: "T" },
    over: INTEGERS,
    result: "T",
    yields: "many",
    run: { number: "numberRange", bigint: "longRange" },
    growth: "passes",
    description: "Each integer from `from` up to `to`, without `to`.",
  },

  /** Guards a conversion to a set of strings. */
  one_of: {
    parameters: { s: "string", member: "string" },
    isVariadic: true,
    result: "bool",
    run: "textIsOneOf",
  },
} as const satisfies Record<string, Builtin>;

export type BuiltinName = keyof typeof TABLE;

export const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = TABLE;

/** Those that a program may call. */
export const BUILTIN_NAMES = (Object.keys(BUILTINS) as BuiltinName[]).filter(
  (name) => BUILTINS[name].description !== undefined,
);

export function builtinNamed(name: string): BuiltinName | undefined {
  return BUILTIN_NAMES.find((each) => each === name);
}

export function takes({ parameters, isVariadic }: Builtin, count: number): boolean {
  const declared = Object.keys(parameters).length;
  return isVariadic ? count >= declared : count === declared;
}

/** What the argument at `position` has to be. */
export function placeAt({ parameters }: Builtin, position: number): Place {
  const places = Object.values(parameters);
  return places[Math.min(position, places.length - 1)]!;
}

/** The library function for a call whose first argument has `type`. */
export function implementationOf(name: BuiltinName, type: BaseType): LibraryName {
  const { run } = BUILTINS[name];
  if (typeof run === "string") return run;
  return run[type] ?? run[TYPES[type].script]!;
}
