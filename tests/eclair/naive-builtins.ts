// The built-ins as the docs define them, written on arrays of code points and on bigints, so that they
// share no method with the runtime's. Each takes the type of its result and then its arguments.
import { baseOf, RANGES, wrapped } from "./values.js";

const points = (text) => [...text];
const startsAt = (text, part, at) => points(part).every((each, i) => points(text)[at + i] === each);
const positions = (text, part) =>
  [...points(text), ""].map((_, at) => at).filter((at) => startsAt(text, part, at));

function split(text, separator) {
  if (separator === "") return points(text);
  const [at] = positions(text, separator);
  if (at === undefined) return [text];
  const rest = points(text).slice(at + points(separator).length);
  return [points(text).slice(0, at).join(""), ...split(rest.join(""), separator)];
}

function toInteger(type, text) {
  if (!/^[+-]?[0-9]+$/.test(text)) return undefined;
  const [least, most] = RANGES[type];
  return BigInt(text) >= least && BigInt(text) <= most ? wrapped(BigInt(text), type) : undefined;
}

export const defined = (double) => (Number.isNaN(double) ? undefined : double + 0);

export function order(a, b) {
  if (typeof a === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return Number(a > b) - Number(a < b);
}

const onIntegers =
  (apply) =>
  (type, ...args) => {
    const result = apply(...args.map(BigInt));
    return result === undefined ? undefined : wrapped(result, type);
  };
const onNumbers =
  (onDoubles, apply = (x) => x) =>
  (type, ...args) =>
    baseOf(type) === "f64" ? defined(onDoubles(...args)) : onIntegers(apply)(type, ...args);
const atMost = (count, most) => (count < most ? count : most);

function power(x, y) {
  if (y <= 0n) return y === 0n ? 1n : undefined;
  return (power(x, y / 2n) ** 2n * (y % 2n === 1n ? x : 1n)) % 2n ** 64n;
}

/** The patterns that random programs use, and what each means. */
export const PATTERNS = {
  ".": (text) => points(text).length === 1,
  "a|[0-9]+": (text) =>
    text === "a" || (text !== "" && points(text).every((c) => "0123456789".includes(c))),
};

export const NAIVE_BUILTINS = {
  cat: (_, ...parts) => parts.join(""),
  length: (_, text) => points(text).length,
  substring: (_, text, start, count) =>
    start < 0 || count < 0
      ? undefined
      : points(text)
          .filter((_, at) => at >= start && at - Number(start) < count)
          .join(""),
  lower: (_, text) => text.toLocaleLowerCase("en"),
  upper: (_, text) => text.toLocaleUpperCase("en"),
  trim: (_, text) => text.replace(/^\s+|\s+$/g, ""),
  replace: (_, text, from, to) => (from === "" ? text : text.replaceAll(from, () => to)),
  index_of: (_, text, part) => positions(text, part)[0],
  starts_with: (_, text, part) => startsAt(text, part, 0),
  ends_with: (_, text, part) =>
    positions(text, part).includes(points(text).length - points(part).length),
  contains: (_, text, part) => positions(text, part).length > 0,
  matches: (_, text, pattern) => PATTERNS[pattern](text),
  to_string: (_, value) => `${value}`,
  to_u32: toInteger,
  to_i32: toInteger,
  to_u64: toInteger,
  to_i64: toInteger,
  to_f64: (_, text) => {
    const isOutOfRange = !Number.isFinite(Number(text)) && !text.endsWith("Infinity");
    return text === "" || /[\sxob]/i.test(text) || isOutOfRange ? undefined : defined(Number(text));
  },
  abs: onNumbers(Math.abs, (x) => (x < 0n ? -x : x)),
  min: (_, a, b) => (order(a, b) < 0 ? a : b),
  max: (_, a, b) => (order(a, b) > 0 ? a : b),
  floor: onNumbers(Math.floor),
  ceil: onNumbers(Math.ceil),
  round: onNumbers((x) => Math.trunc(x) + (Math.abs(x % 1) >= 0.5 ? Math.sign(x) : 0)),
  sqrt: onNumbers(Math.sqrt),
  log: onNumbers(Math.log),
  exp: onNumbers(Math.exp),
  pow: onNumbers(Math.pow, power),
  bit_and: onIntegers((a, b) => a & b),
  bit_or: onIntegers((a, b) => a | b),
  bit_xor: onIntegers((a, b) => a ^ b),
  shift_left: onIntegers((a, n) => (n < 0n ? undefined : a * 2n ** atMost(n, 99n))),
  shift_right: onIntegers((a, n) => (n < 0n ? undefined : a >> atMost(n, 99n))),
  split: (_, text, separator) => [...new Set(split(text, separator))],
  range: (type, from, to) =>
    Array.from({ length: Number(BigInt(to) - BigInt(from)) }, (_, i) =>
      wrapped(BigInt(from) + BigInt(i), type),
    ),
};
