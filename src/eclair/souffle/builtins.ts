import type { BuiltinName } from "../../datalog/builtins.js";

/** Takes the translated arguments, and the literal 1 of the first one's type. */
type Spelling = (args: readonly string[], one: string) => string;

const BYTES = "Soufflé counts bytes rather than code points";
const ABSENT = "Soufflé has nothing that means the same";
const PARSING = "Soufflé stops at text that is no number";

const itself: Spelling = ([x]) => x!;
const infix =
  (operator: string): Spelling =>
  ([a, b]) =>
    `(${a} ${operator} ${b})`;
const functor =
  (name: string): Spelling =>
  (args) =>
    `${name}(${args.join(", ")})`;

/** How Soufflé says each built-in, or why it cannot. A test is spelt as a constraint. */
export const SPELLINGS: Readonly<Record<BuiltinName, Spelling | string>> = {
  cat: functor("cat"),
  length: BYTES,
  substring: BYTES,
  index_of: BYTES,
  lower: ABSENT,
  upper: ABSENT,
  trim: ABSENT,
  replace: ABSENT,
  split: ABSENT,
  starts_with: ([s, part]) => `substr(${s}, 0, strlen(${part})) = ${part}`,
  ends_with: ([s, part]) =>
    `substr(${s}, max(strlen(${s}) - strlen(${part}), 0), strlen(${part})) = ${part}`,
  contains: ([s, part]) => `contains(${part}, ${s})`,
  matches: "Soufflé's patterns are another dialect, and match bytes",
  one_of: ABSENT,
  to_string: functor("to_string"),
  to_u32: PARSING,
  to_i32: PARSING,
  to_u64: PARSING,
  to_i64: PARSING,
  to_f64: PARSING,
  abs: ([x], one) => (one === "1u" ? x! : `max(${x}, to_number(0u - to_unsigned(${x})))`),
  min: functor("min"),
  max: functor("max"),
  // Only integers get this far.
  floor: itself,
  ceil: itself,
  round: itself,
  sqrt: ABSENT,
  log: ABSENT,
  exp: ABSENT,
  pow: "Soufflé's powers do not wrap around",
  bit_and: infix("band"),
  bit_or: infix("bor"),
  bit_xor: infix("bxor"),
  shift_left: "Soufflé's shifts look only at the low bits of the count",
  shift_right: "Soufflé's shifts look only at the low bits of the count",
  // Without a step, Soufflé counts down when the end is below the start.
  range: ([from, to], one) => `range(${from}, ${to}, ${one})`,
};
