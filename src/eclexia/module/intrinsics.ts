import { id, member, method, text } from "../../emit/expressions.js";
import type ts from "../../emit/typescript.cjs";
import { isQuiet } from "../analysis/effects.js";
import { LENGTHS } from "../analysis/ranges.js";
import type { Of } from "../tree.js";
import { isScalar, kindOf, type Type } from "../types.js";
import { descriptorOf, shown } from "./descriptors.js";
import { exactValue, valuesOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import { within } from "./ranges.js";
import { requireLedger } from "./resources.js";

export function emitIntrinsic(frame: Frame, node: Of<"intrinsic">): ts.Expression {
  const { name, items, span } = node;
  if (name === "print" || name === "println") return frame.call(name, printed(frame, node));
  const site = frame.module.site(span);
  const values = valuesOf(frame, items, exactValue);
  const { type } = items[0]!;
  switch (name) {
    case "assert":
      return frame.call(name, [values[0]!, values[1] ?? text("assertion failed"), site]);
    case "len":
      return lengthOf(frame, values[0]!, type, site);
    case "shadow_price":
      return method(requireLedger(frame.module), "shadowPrice", values[0]!, site);
    default:
      if (kindOf(type) === "int") return frame.call(`${name as "abs" | "min" | "max"}Int`, values);
      if (kindOf(type) === "float") return method(id("Math"), name, ...values);
      return frame.call(
        name === "min" ? "lesser" : "greater",
        [...values, descriptorOf(frame, type), site],
        [type],
      );
  }
}

export function lengthOf(
  frame: Frame,
  value: ts.Expression,
  type: Type,
  site: ts.Expression,
): ts.Expression {
  const kind = kindOf(type);
  if (kind === "string" && !frame.module.hasOnlyAscii)
    return within(LENGTHS, frame.call("byteLength", [value, site]));
  // The only struct that has a length is a priority queue.
  const holder = kind === "named" ? member(value, "items") : value;
  return within(LENGTHS, member(holder, kind === "map" || kind === "set" ? "size" : "length"));
}

function printed(frame: Frame, { items }: Of<"intrinsic">): ts.Expression[] {
  let values = valuesOf(frame, items);
  // A collection is shown as it is once every argument has been evaluated.
  const firstCompound = items.findIndex(({ type }) => !isScalar(type));
  if (firstCompound >= 0 && !items.slice(firstCompound + 1).every(isQuiet))
    values = values.map((value, position) => frame.stable(value, items[position]!.type));
  return values.map((value, position) => {
    const { type, span } = items[position]!;
    return ["int", "bool"].includes(kindOf(type))
      ? value
      : shown(frame, value, type, frame.module.site(span));
  });
}
