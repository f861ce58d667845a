import { call, member } from "../../emit/expressions.js";
import ts from "../../emit/typescript.cjs";
import { dispatch } from "../dispatch.js";
import { type FunctionDefinition, ownGenerics } from "../program.js";
import type { Expression, Of, Variable } from "../tree.js";
import { compound, substituted, substitution, type Type } from "../types.js";
import { exactValue, inOrder, type Step, valueOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import { type Code, lowerFunction, requireFunction } from "./functions.js";
import { hiddenArguments, takesHidden } from "./generics.js";
import { emitLibraryCall } from "./library.js";
import { lambda, orAbsent } from "./nodes.js";
import { loanOf } from "./places.js";
import { typeNode } from "./types.js";

export function emitCall(frame: Frame, node: Of<"call">): ts.Expression {
  const { callee, types: allTypes, through } = dispatch(node.callee, node.types);
  if (callee.builtin && !through) return emitLibraryCall(frame, node);
  const generics = through ? ownGenerics(callee) : callee.generics;
  const types = allTypes.slice(allTypes.length - generics.length);
  const steps = node.items.map((item, position) =>
    argument(frame, item, through ? undefined : callee.parameters[position]),
  );
  return call(
    through
      ? member(frame.dictionaries.get(through)!, callee.name)
      : requireFunction(frame.module, callee),
    [...inOrder(frame, steps), ...hiddenArguments(frame, generics, types)],
    orAbsent(types.map((type) => typeNode(frame, type))),
  );
}

export function emitApply(frame: Frame, { target, items }: Of<"apply">): ts.Expression {
  const [callee, ...values] = inOrder(frame, [
    { node: target, lower: () => exactValue(frame, target) },
    ...items.map((item) => argument(frame, item)),
  ]);
  return call(callee!, values);
}

function argument(frame: Frame, node: Expression, parameter?: Variable): Step {
  if (node.kind !== "lend") return { node, lower: () => valueOf(frame, node) };
  const isBare = parameter && !frame.module.mutation.isRef(parameter);
  return {
    node: isBare ? { ...node, type: node.target.type } : node,
    lower: () => loanOf(frame, node, parameter),
  };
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
    return variable.lent
      ? { kind: "lend", target, type: compound("lent", target.type), span }
      : target;
  });
  return { parameters, result, body: { kind: "call", callee, types, items, type: result, span } };
}
