// The prelude functions that take any number of arguments, or work on several types.
import { invalidOperation } from "../../diagnostics/catalogue/eclexia.js";
import { DIMENSIONLESS, product } from "../dimensions.js";
import type { Expression, Intrinsic } from "../tree.js";
import {
  BOOL,
  compound,
  definitionOf,
  describeType,
  dimensionOf,
  FLOAT,
  INT,
  kindOf,
  quantity,
  STRING,
  type Type,
  UNIT,
} from "../types.js";
import { type Body, failed, hasFailed } from "./body.js";
import { type Call, checkArguments } from "./calls.js";
import { requireNumeric, requireOrder } from "./operators.js";
import { findResource } from "./resources.js";

type Name = Intrinsic | "range";

export const INTRINSICS: readonly Name[] = [
  "print",
  "println",
  "assert",
  "panic",
  "len",
  "range",
  "abs",
  "min",
  "max",
  "sqrt",
  "shadow_price",
];

export function usualArity(name: Name): number {
  return name === "min" || name === "max" ? 2 : 1;
}

export function checkIntrinsic(body: Body, name: Name, call: Call): Expression {
  const { inference, context } = body;
  const { span } = call;
  const taking = (...parameters: Type[]): Expression[] => checkArguments(body, call, parameters);
  const hasSeveral = call.arguments.length > 1;
  switch (name) {
    case "print":
    case "println": {
      const items = checkArguments(
        body,
        call,
        call.arguments.map(() => inference.fresh()),
      );
      return { kind: "intrinsic", name, items, type: UNIT, span };
    }
    case "assert":
      return {
        kind: "intrinsic",
        name,
        items: hasSeveral ? taking(BOOL, STRING) : taking(BOOL),
        type: UNIT,
        span,
      };
    case "panic": {
      const type = call.hint ?? inference.fresh();
      return { kind: "intrinsic", name, items: taking(STRING), type, span, diverges: true };
    }
    case "range": {
      const zero: Expression = { kind: "literal", value: 0n, type: INT, span };
      const [start, end] = hasSeveral ? taking(INT, INT) : [zero, ...taking(INT)];
      return {
        kind: "range",
        start: start!,
        end: end!,
        inclusive: false,
        type: compound("array", INT),
        span,
      };
    }
    case "len": {
      const type = inference.fresh();
      const items = taking(type);
      const checkMeasurable = (): void => {
        const isQueue = definitionOf(type) === context.prelude.type("PriorityQueue");
        const hasLength = isQueue || ["array", "map", "set", "string"].includes(kindOf(type));
        if (!hasLength && !hasFailed(type))
          context.report(invalidOperation, span, {
            action: `take the length of ${describeType(type)}`,
          });
      };
      inference.when(type, checkMeasurable, compound("array", UNIT));
      return { kind: "intrinsic", name, items, type: INT, span };
    }
    case "min":
    case "max": {
      const type = inference.fresh();
      const items = taking(type, type);
      inference.when(type, () => requireOrder(body, type, span), INT);
      return { kind: "intrinsic", name, items, type, span };
    }
    case "abs": {
      const type = inference.fresh();
      const items = taking(type);
      requireNumeric(body, type, span, (described) => `apply \`${name}\` to ${described}`);
      return { kind: "intrinsic", name, items, type, span };
    }
    case "sqrt":
      return checkSquareRoot(body, taking(inference.fresh()), call);
    case "shadow_price":
      return checkShadowPrice(body, call);
  }
}

function checkSquareRoot(body: Body, items: readonly Expression[], { span }: Call): Expression {
  const { type } = items[0]!;
  const build = (): Expression => {
    const dimension = dimensionOf(type);
    if (dimension?.every((exponent) => exponent % 2 === 0)) {
      const root = quantity(product(DIMENSIONLESS, dimension, 1 / 2));
      return { kind: "intrinsic", name: "sqrt", items, type: root, span };
    }
    const action = `take the square root of ${describeType(type)}`;
    const hint = dimension
      ? "every exponent of its dimension must be even"
      : "it takes a Float or a quantity";
    if (!hasFailed(type)) body.context.report(invalidOperation, span, { action, hint });
    return failed(span);
  };
  return body.inference.after(type, span, build, FLOAT);
}

function checkShadowPrice(body: Body, call: Call): Expression {
  const { span } = call;
  const priceOf = (text: string, at: { span: Call["span"] }): Expression => {
    const resource = findResource(body, { text, span: at.span });
    return resource ? { kind: "price", resource, type: FLOAT, span } : failed(span);
  };
  const [argument, extra] = call.arguments;
  const syntax = argument && !argument.node && !extra ? argument.syntax : undefined;
  if (syntax?.kind === "path" && syntax.path.length === 1) {
    const { text } = syntax.path[0];
    const value = body.scope.value(text);
    const kind = Array.isArray(value) ? "variant" : value?.kind;
    const isHidden =
      kind === "variable" || (kind === "constant" && !body.context.resources.has(text));
    if (!isHidden) return priceOf(text, syntax);
  }
  const items = checkArguments(body, call, [STRING]);
  const [name] = items;
  if (name?.kind === "literal" && typeof name.value === "string") return priceOf(name.value, name);
  return { kind: "intrinsic", name: "shadow_price", items, type: FLOAT, span };
}
