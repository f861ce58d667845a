import { dimensionMismatch, typeMismatch } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import type { Name } from "../syntax.js";
import type { Expression, Goal, Variable } from "../tree.js";
import {
  describeType,
  ERROR,
  flattened,
  isQuantity,
  isUnit,
  kindOf,
  type Type,
  UNIT,
  withoutLoan,
} from "../types.js";
import { fits } from "../unify.js";
import type { Context, Site } from "./context.js";
import { Inference } from "./inference.js";
import { Scope } from "./scope.js";

export interface Loop {
  /** The type of a `loop`. Other loops give no value. */
  readonly result?: Type;
  broken?: boolean;
}

/** Where an expression stands. */
export interface Body extends Site {
  readonly inference: Inference;
  /** What `return` gives, where it is allowed. */
  readonly result?: Type;
  readonly loop?: Loop;
  /** How many closures enclose it. */
  readonly depth: number;
  /** The function's `@optimize` entries. */
  readonly goals?: readonly Goal[];
}

/** Checks code that shares one inference: a function, a constant or a resource's settings. */
export function inBody(site: Site, work: (body: Body) => void): void {
  const inference = new Inference((node, usedAs) => expect(site, node.type, usedAs, node.span));
  work({ ...site, inference, depth: 0 });
  inference.finish();
}

export function inner(body: Body, changes: Partial<Body> = {}): Body {
  return { ...body, scope: new Scope(body.scope), ...changes };
}

export function variable({ text, span }: Name, type: Type, mutable: boolean, depth = 0): Variable {
  const lent = kindOf(type) === "lent";
  return { kind: "variable", name: text, span, type: withoutLoan(type), mutable, lent, depth };
}

export function failed(span: Span): Expression {
  return { kind: "unresolved", type: ERROR, span };
}

export function hasFailed(...types: readonly Type[]): boolean {
  return types.some((type) => flattened(type).some(({ kind }) => kind === "error"));
}

/** Runs an expression for its effects alone. */
export function discarded(node: Expression): Expression {
  const { span, diverges } = node;
  return { kind: "block", statements: [node], type: UNIT, span, diverges };
}

export function expect(
  { context }: { context: Context },
  found: Type,
  expected: Type,
  span: Span,
): void {
  if (fits(found, expected) || hasFailed(found, expected)) return;
  const [left, right] = [describeType(expected), describeType(found)];
  if (kindOf(found) === "float" && kindOf(expected) === "float")
    return context.report(dimensionMismatch, span, { left, right });
  const hint = left === right ? "two types have this name" : conversionHint(found, expected);
  context.report(typeMismatch, span, { expected: left, found: right, hint });
}

function conversionHint(found: Type, expected: Type): string | undefined {
  if (kindOf(found) === "int" && isQuantity(expected)) return "give the number a unit";
  if ([kindOf(found), kindOf(expected)].sort().join() === "float,int")
    return `convert it with \`as ${describeType(expected)}\``;
  if (kindOf(expected) === "string" && !isUnit(found)) return "convert it with `to_string`";
  if (kindOf(expected) === "lent") return "lend it with `&mut`";
  return undefined;
}
