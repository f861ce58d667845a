// The generated expressions that are plain numbers within a known range.
import type ts from "../../emit/typescript.cjs";
import type { Range } from "../analysis/ranges.js";

const ranges = new WeakMap<ts.Expression, Range>();

export function rangeOf(value: ts.Expression): Range | undefined {
  return ranges.get(value);
}

export function within<Value extends ts.Expression>(range: Range | undefined, value: Value): Value {
  if (range) ranges.set(value, range);
  return value;
}

export function inheritRange(name: ts.Identifier, value: ts.Expression): ts.Identifier {
  return within(rangeOf(value), name);
}
