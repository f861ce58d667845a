// The program's functions as another language calls them: with plain numbers for its 32-bit
// integers, bigints for its 64-bit ones, and `null` for `None`.
import { baseOf, isOptional, TYPES, type ValueType } from "../../datalog/types.js";
import { exportConst, parameter } from "../../emit/declarations.js";
import { binary, call, conditional, object, text } from "../../emit/expressions.js";
import { returns } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Extern } from "../externs.js";
import type { Module } from "./context.js";
import { guarded } from "./exports.js";
import { Frame } from "./frame.js";
import { requireFunction } from "./functions.js";
import { lambda } from "./nodes.js";

const { factory } = ts;

export function emitExterns(module: Module, name: ts.Identifier, externs: readonly Extern[]): void {
  const functions = externs.map(({ signature, definition }) => {
    const frame = new Frame(module);
    const names = definition.parameters.map((each) => frame.local(each.name));
    const parameters = signature.parameters.map((type, i) =>
      parameter(names[i]!, scriptType(type)),
    );
    const values = signature.parameters.map((type, i) =>
      argument(frame, names[i]!, type, signature.name),
    );
    const called = call(requireFunction(module, definition), values);
    const value = result(frame, called, signature.result ?? "bool", module.site(definition.span));
    const body = [guarded(frame, definition, returns(value))];
    return [signature.name, lambda({ parameters }, body)] as const;
  });
  module.add("exports", [exportConst(name, object(functions, true))]);
}

function scriptType(type: ValueType): ts.TypeNode {
  const base = keywordType(TYPES[baseOf(type)].script);
  const absent = factory.createLiteralTypeNode(factory.createNull());
  return isOptional(type) ? factory.createUnionTypeNode([base, absent]) : base;
}

function argument(
  frame: Frame,
  name: ts.Identifier,
  type: ValueType,
  extern: string,
): ts.Expression {
  const isWide = TYPES[baseOf(type)].script === "bigint";
  const value = isWide ? frame.call("intFromHost", [name, text(extern)]) : name;
  if (!isOptional(type)) return value;
  const isNull = binary(name, "===", factory.createNull());
  return conditional(isNull, frame.module.runtime.value("none"), frame.call("some", [value]));
}

/** A 64-bit result is left as it is, as its caller takes both numbers and bigints. */
function result(
  frame: Frame,
  called: ts.Expression,
  type: ValueType,
  site: ts.Expression,
): ts.Expression {
  const base = baseOf(type);
  const value = isOptional(type) ? frame.call("orNull", [called]) : called;
  if (base !== "u32" && base !== "i32") return value;
  return frame.call("externResult", [value, text(base), site]);
}
