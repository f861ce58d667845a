import { call, member } from "../../emit/expressions.js";
import ts from "../../emit/typescript.cjs";
import { isQuiet } from "../analysis/effects.js";
import { dispatch } from "../dispatch.js";
import { type FunctionDefinition, ownGenerics } from "../program.js";
import { type Expression, loanOf, type Of, type Variable } from "../tree.js";
import { substituted, substitution, type Type } from "../types.js";
import { exactValue, inOrder, type Step, valueOf, valuesOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import { type Code, lowerFunction, requireFunction } from "./functions.js";
import { hiddenArguments, takesHidden } from "./generics.js";
import { emitLibraryCall } from "./library.js";
import { lambda, nothing } from "./nodes.js";
import { bareLoan, delayedLoan, refTo } from "./places.js";
import { typeNode } from "./types.js";

export function emitCall(frame: Frame, node: Of<"call">): ts.Expression {
  const { callee, types: allTypes, through } = dispatch(node.callee, node.types);
  if (callee.builtin && !through) return emitLibraryCall(frame, node);
  const generics = through ? ownGenerics(callee) : callee.generics;
  const types = allTypes.slice(allTypes.length - generics.length);
  const values = argumentsOf(frame, node.items, through ? [] : callee.parameters);
  return call(
    through
      ? member(frame.dictionaries.get(through)!, callee.name)
      : requireFunction(frame.module, callee),
    [...values, ...hiddenArguments(frame, generics, types)],
    types.map((type) => typeNode(frame, type)),
  );
}

export function emitApply(frame: Frame, { target, items }: Of<"apply">): ts.Expression {
  const [callee, ...values] = valuesOf(frame, [target, ...items], (_, node) =>
    node === target ? exactValue(frame, node) : argument(frame, node),
  );
  return call(callee!, values);
}

function argument(frame: Frame, node: Expression): ts.Expression {
  return node.kind === "lend" ? refTo(frame, node) : valueOf(frame, node);
}

/** `parameters` is empty if the callee is not known. */
function argumentsOf(
  frame: Frame,
  items: readonly Expression[],
  parameters: readonly Variable[],
): ts.Expression[] {
  const { mutation } = frame.module;
  const delayed = new Map<number, () => ts.Expression>();
  const steps = items.map((node, position): Step => {
    const parameter = parameters[position];
    if (node.kind !== "lend" || !parameter || mutation.isRef(parameter))
      return { node, lower: () => argument(frame, node) };
    const { target } = node;
    const isFixed =
      target.kind === "variable" &&
      !mutation.isReassigned(target.variable) &&
      !mutation.isRef(target.variable);
    const lower = (): ts.Expression => {
      if (isFixed || items.slice(position + 1).every(isQuiet)) return bareLoan(frame, node);
      delayed.set(position, delayedLoan(frame, node));
      return nothing();
    };
    return { node: { ...node, type: target.type }, lower };
  });
  const values = inOrder(frame, steps);
  if (delayed.size === 0) return values;
  const evaluated = values.map((value, position) =>
    frame.stable(value, steps[position]!.node.type),
  );
  return evaluated.map((value, position) => delayed.get(position)?.() ?? value);
}

export function functionValue(frame: Frame, node: Of<"function">): ts.Expression {
  const { module } = frame;
  const { callee, types, through } = dispatch(node.callee, node.types);
  const takesBare = callee.parameters.some((each) => each.lent && !module.mutation.isRef(each));
  if (through || takesBare || takesHidden(module, callee.generics))
    return lambda(...lowerFunction(frame, forwarding(node.callee, node.types)));
  const name = requireFunction(module, callee);
  if (types.length === 0) return name;
  return ts.factory.createExpressionWithTypeArguments(
    name,
    types.map((type) => typeNode(frame, type)),
  );
}

/** A function that only calls `callee`, and takes its arguments as a function value does. */
export function forwarding(callee: FunctionDefinition, types: readonly Type[]): Code {
  const { span } = callee;
  const replacements = substitution(callee.generics, types);
  const result = substituted(callee.result, replacements);
  const parameters = callee.parameters.map((each) => ({
    ...each,
    type: substituted(each.type, replacements),
  }));
  const items = parameters.map((variable): Expression => {
    const target: Expression = { kind: "variable", variable, type: variable.type, span };
    return variable.lent ? loanOf(target, span) : target;
  });
  return { parameters, result, body: { kind: "call", callee, types, items, type: result, span } };
}
