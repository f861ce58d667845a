// Gives each expression a TypeScript one. Where that takes statements, they are emitted first.
import {
  array,
  bigint,
  boolean,
  cast,
  construct,
  id,
  method,
  object,
  operand,
  text,
} from "../../emit/expressions.js";
import { withOrigin } from "../../emit/origin.js";
import ts from "../../emit/typescript.cjs";
import { isQuiet } from "../analysis/effects.js";
import type { Expression, LiteralValue, Of } from "../tree.js";
import { BOOL, definitionOf, INT, isScalar, isUnit, partsOf, type Type } from "../types.js";
import { emitApply, emitCall, functionValue } from "./calls.js";
import { constantValue } from "./constants.js";
import { conditionalValue, deliver, emitTry } from "./control.js";
import { copied, unshared } from "./copies.js";
import type { Frame } from "./frame.js";
import { closureValue } from "./functions.js";
import { couldEndTypeArguments, hasCall, isArithmetic, isLiteral } from "./inspection.js";
import { emitIntrinsic } from "./intrinsics.js";
import { float, ifElse, nothing } from "./nodes.js";
import { emitBinary, emitCast, emitUnary } from "./operators.js";
import { byteOf, peek } from "./places.js";
import { within } from "./ranges.js";
import { requireResource } from "./resources.js";
import { payloadName, typeNode } from "./types.js";

const { factory } = ts;

const CONSTRUCTORS = { Some: "some", Ok: "ok", Err: "err" } as const;

/** Expressions from which TypeScript would infer less than their Eclexia type. */
const vague = new WeakSet<ts.Expression>();

/** The value may be shared with other holders, but none of them will change it. */
export function valueOf(frame: Frame, node: Expression): ts.Expression {
  const value = valueByKind(frame, node);
  return ts.isCallExpression(value) ? withOrigin(value, node.span) : value;
}

/** A value for a holder that changes its struct in place. */
export function ownedValue(frame: Frame, node: Expression): ts.Expression {
  if (node.kind === "struct" && frame.module.mutation.isChanged(node.type))
    return unshared(structValue(frame, node, ownedValue));
  return copied(frame, valueOf(frame, node), node.type);
}

/** A value for a variable or a field, which TypeScript narrows to what it is given. */
export function keptValue(frame: Frame, node: Expression, owned: boolean): ts.Expression {
  const value = (owned ? ownedValue : valueOf)(frame, node);
  return definitionOf(node.type)?.kind === "enum" ? widened(frame, value, node.type) : value;
}

/** A value for where no declared type says what it is. */
export function exactValue(frame: Frame, node: Expression): ts.Expression {
  const value = valueOf(frame, node);
  const isVague =
    vague.has(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isConditionalExpression(value);
  if (isVague) return cast(value, typeNode(frame, node.type));
  return definitionOf(node.type)?.kind === "enum" ? widened(frame, value, node.type) : value;
}

/** Undoes what TypeScript may have concluded about a value, so that it can be tested afresh. */
export function widened(frame: Frame, value: ts.Expression, type: Type): ts.Expression {
  const isNarrow =
    isLiteral(value) || ts.isConditionalExpression(value) || frame.narrowing.affects(value);
  return isNarrow ? cast(value, typeNode(frame, type)) : value;
}

export interface Step {
  readonly node: Expression;
  lower(): ts.Expression;
}

/** Keeps evaluation going from left to right, although a later step's statements come first. */
export function inOrder(frame: Frame, steps: readonly Step[]): ts.Expression[] {
  const lowered = steps.map((step) => frame.capture(step.lower));
  const lastToGoFirst = lowered.findLastIndex(
    ({ statements, result }) => statements.length > 0 || couldEndTypeArguments(result),
  );
  const lastActive = steps.findLastIndex(({ node }) => !isQuiet(node));
  return lowered.map(({ statements, result }, position) => {
    frame.emitAll(statements);
    const isInert = position >= lastActive && isArithmetic(result);
    return position >= lastToGoFirst || isInert
      ? result
      : frame.stable(result, steps[position]!.node.type);
  });
}

export function valuesOf(
  frame: Frame,
  nodes: readonly Expression[],
  lower = valueOf,
): ts.Expression[] {
  return inOrder(
    frame,
    nodes.map((node) => ({ node, lower: () => lower(frame, node) })),
  );
}

export function literal(frame: Frame, value: LiteralValue): ts.Expression {
  if (typeof value === "string") return text(value);
  if (typeof value === "boolean") return boolean(value);
  if (typeof value === "number") return float(value);
  const small = Number(value);
  if (Number.isSafeInteger(small)) return within([small, small], operand(small));
  return cast(bigint(value), typeNode(frame, INT));
}

function valueByKind(frame: Frame, node: Expression): ts.Expression {
  const { module } = frame;
  switch (node.kind) {
    case "literal":
      return literal(frame, node.value);
    case "variable":
    case "field":
    case "index": {
      const value = peek(frame, node);
      return module.mutation.owns(node) ? copied(frame, value, node.type) : value;
    }
    case "constant":
      return constantValue(frame, node.constant);
    case "function":
      return functionValue(frame, node);
    case "closure":
      return closureValue(frame, node);
    case "tuple":
      return node.items.length === 0 ? nothing() : array(valuesOf(frame, node.items));
    case "array": {
      const owned = module.mutation.elementsOwn(partsOf(node.type)[0]!);
      return array(valuesOf(frame, node.items, owned ? ownedValue : valueOf));
    }
    case "repeat":
      return repeated(frame, node);
    case "range": {
      const bounds = valuesOf(frame, [node.start, node.end]);
      return frame.call(node.inclusive ? "rangeInclusive" : "range", [
        ...bounds,
        module.site(node.span),
      ]);
    }
    case "struct":
      return structValue(frame, node, valueOf);
    case "variant":
      return variantValue(frame, node);
    case "unary":
      return emitUnary(frame, node);
    case "binary":
      return emitBinary(frame, node);
    case "cast":
      return emitCast(frame, node);
    case "call":
      return emitCall(frame, node);
    case "apply":
      return emitApply(frame, node);
    case "price":
      return method(requireResource(module, node.resource), "shadowPrice", module.site(node.span));
    case "try":
      return emitTry(frame, node);
    case "intrinsic":
      return node.name === "panic" ? viaStatements(frame, node) : emitIntrinsic(frame, node);
    case "block":
      if (!node.value) return viaStatements(frame, node);
      for (const each of node.statements) deliver(frame, each, "discard");
      return valueOf(frame, node.value);
    case "if":
      return isUnit(node.type) || node.diverges
        ? viaStatements(frame, node)
        : conditionalValue(frame, node);
    default:
      return viaStatements(frame, node);
  }
}

function viaStatements(frame: Frame, node: Expression): ts.Expression {
  if (node.diverges) {
    // TypeScript must not see that the code after this is dead, or it would narrow no types there.
    const jump = frame.block(() => deliver(frame, node, "discard"));
    frame.emit(ifElse(widened(frame, boolean(true), BOOL), jump));
    return cast(frame.call("unreachable", []), typeNode(frame, node.type));
  }
  if (isUnit(node.type)) {
    deliver(frame, node, "discard");
    return nothing();
  }
  const result = frame.variable("result", node.type);
  deliver(frame, node, result);
  frame.reassigned.delete(result);
  return result;
}

export function repeated(frame: Frame, node: Of<"repeat">, asBytes = false): ts.Expression {
  const site = frame.module.site(node.span);
  const { type } = node.value;
  const [value, count] = valuesOf(frame, [node.value, node.count]) as [
    ts.Expression,
    ts.Expression,
  ];
  if (!isScalar(type)) return frame.call("repeat", [value, count, site], [type]);
  // Made at its own site, an array of numbers is not taken for one of objects.
  const item = hasCall(value) || !isQuiet(node.count) ? frame.stable(value, type) : value;
  const length = frame.call("checkedLength", [count, site]);
  if (asBytes) {
    const bytes = construct(id("Uint8Array"), [length]);
    return item.kind === ts.SyntaxKind.FalseKeyword ? bytes : method(bytes, "fill", byteOf(item));
  }
  const items = factory.createNewExpression(id("Array"), [typeNode(frame, type)], [length]);
  return method(items, "fill", item);
}

/** The fields come in declared order, so that all values of a struct have one shape. */
function structValue(frame: Frame, node: Of<"struct">, lower: typeof valueOf): ts.Expression {
  const declared = definitionOf(node.type)!.fields.map(({ name }) => name);
  let values = valuesOf(frame, node.items, lower);
  if (declared.some((name, position) => name !== node.names[position])) {
    const isActive = !node.items.every(isQuiet);
    values = values.map((value, i) =>
      isActive || hasCall(value) ? frame.stable(value, node.items[i]!.type, node.names[i]) : value,
    );
  }
  const given = new Map(node.names.map((name, position) => [name, values[position]!]));
  return object(declared.map((name) => [name, given.get(name)!]));
}

function variantValue(frame: Frame, { variant, items, type }: Of<"variant">): ts.Expression {
  const values = valuesOf(frame, items);
  const { owner, name } = variant;
  if (!owner.builtin || owner.name === "Value") {
    const fields = values.map((value, i) => [payloadName(variant, i), value] as const);
    return cast(object([["type", text(name)], ...fields]), typeNode(frame, type));
  }
  const value =
    name === "None"
      ? frame.module.runtime.value("none")
      : frame.call(CONSTRUCTORS[name as keyof typeof CONSTRUCTORS], values);
  vague.add(value);
  return value;
}
