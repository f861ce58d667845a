import { declareConst } from "../../emit/declarations.js";
import { call, id, member } from "../../emit/expressions.js";
import { withOrigin } from "../../emit/origin.js";
import { returns, type Statements } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import type ts from "../../emit/typescript.cjs";
import type { Constant } from "../program.js";
import { descendants, type Expression } from "../tree.js";
import type { Module } from "./context.js";
import { keptValue } from "./expressions.js";
import { Frame } from "./frame.js";
import { lambda } from "./nodes.js";
import { explainingOverflow } from "./overflow.js";
import { inheritRange, rangeOf } from "./ranges.js";
import { typeNode, withDoc } from "./types.js";

export function constantName(module: Module, constant: Constant): ts.Identifier {
  const suffix = module.exports.has(constant) ? "_IMPL" : "";
  return module.name("constant", constant, constant.name + suffix);
}

export function constantValue({ module }: Frame, constant: Constant): ts.Expression {
  return constant.builtin ? member(id("Math"), constant.name) : constantName(module, constant);
}

export function declareConstant(module: Module, constant: Constant): Statements {
  const frame = new Frame(module);
  const value = selfContained(frame, constant.value!);
  const name = inheritRange(constantName(module, constant), value);
  const type = rangeOf(value) ? keywordType("number") : typeNode(frame, constant.type);
  const doc = module.exports.has(constant) ? undefined : constant.doc;
  return [withDoc(withOrigin(declareConst(name, value, type), constant.span), doc)];
}

/** The value as one expression, for the top level, which should have no variables of its own. */
export function selfContained(frame: Frame, node: Expression): ts.Expression {
  const { statements, result } = frame.nested(() => keptValue(frame, node, false));
  const mayOverflow =
    frame.module.program.unbounded.size > 0 &&
    descendants(node).some((each) => each.kind === "call" || each.kind === "apply");
  if (statements.length === 0 && !mayOverflow) return result;
  const work = frame.module.uses.close([...statements, returns(result)]);
  return call(lambda({}, mayOverflow ? [explainingOverflow(frame, node.span, work)] : work));
}
