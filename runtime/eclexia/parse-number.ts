import { type Int, wrapped } from "./int.js";
import { err, ok, type Result } from "./option.js";

const SHOWN_LENGTH = 40;

export function intFromText(text: string): Result<Int, string> {
  const [, sign, digits] = /^([-+]?)(\d+)$/.exec(text) ?? [];
  if (digits === undefined) return err(`${quoted(text)} is not an Int`);
  // A longer run of digits cannot fit, and would take long to convert.
  const value = digits.replace(/^0+/, "").length <= 19 ? BigInt(sign + digits) : undefined;
  if (value === undefined || BigInt.asIntN(64, value) !== value)
    return err(`${quoted(text)} does not fit an Int`);
  return ok(wrapped(value));
}

/** Takes all that `print` writes for a Float, and exponents too. */
export function floatFromText(text: string): Result<number, string> {
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/.test(text)) return ok(Number(text));
  if (/^([-+]?inf|NaN)$/.test(text)) return ok(Number(text.replace("inf", "Infinity")));
  return err(`${quoted(text)} is not a Float`);
}

function quoted(text: string): string {
  return JSON.stringify(text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text);
}
