// Random calls of built-ins, as { builtin, args, type }. `operand` gives a random value of a type.
import { PATTERNS } from "./naive-builtins.js";
import { baseOf, NAMED, RANGES } from "./values.js";

const INTEGERS = Object.keys(RANGES);

/** The parameters of each built-in that can give a `type`. "text" and "count" leave a choice. */
function signaturesFor(type) {
  const base = baseOf(type);
  const generic = { min: [type, type], max: [type, type] };
  if (base === "f64" || base in RANGES)
    Object.assign(generic, {
      abs: [type],
      floor: [type],
      ceil: [type],
      round: [type],
      pow: [type, type],
    });
  if (base in RANGES) {
    for (const name of ["bit_and", "bit_or", "bit_xor"]) generic[name] = [type, type];
    for (const name of ["shift_left", "shift_right"]) generic[name] = [type, "count"];
  }
  if (type in NAMED) return generic;
  const own = {
    string: {
      cat: ["text", "text", "text"],
      substring: ["text", "count", "count"],
      lower: ["text"],
      upper: ["text"],
      trim: ["text"],
      replace: ["text", "text", "text"],
      to_string: ["any"],
    },
    bool: TESTS,
    u32: { length: ["text"], index_of: ["text", "text"] },
    f64: { sqrt: ["f64"], log: ["f64"], exp: ["f64"] },
  };
  const parsing = type === "string" || type === "bool" ? {} : { [`to_${type}`]: ["text"] };
  return { ...generic, ...own[type], ...parsing };
}

const TESTS = {
  starts_with: ["text", "text"],
  ends_with: ["text", "text"],
  contains: ["text", "text"],
  matches: ["text", "pattern"],
};

export function randomCall(dice, type, operand, signatures = signaturesFor(type)) {
  const [builtin, parameters] = dice.pick(Object.entries(signatures));
  const argument = (parameter) => {
    if (parameter === "pattern")
      return { constant: dice.pick(Object.keys(PATTERNS)), type: "string" };
    const choices = {
      text: ["string", "Id", "Id", "Role"],
      count: ["u32", "u32", ...INTEGERS],
      any: [...INTEGERS, "f64", "bool", "Id"],
    };
    return operand(dice.pick(choices[parameter] ?? [parameter]));
  };
  return { builtin, args: parameters.map(argument), type };
}

export const randomTest = (dice, operand) => randomCall(dice, "bool", operand, TESTS);
