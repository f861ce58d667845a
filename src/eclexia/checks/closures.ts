import type * as written from "../syntax.js";
import { descendants, type Expression, type Variable } from "../tree.js";
import { compound, kindOf, NEVER, partsOf, type Type, UNIT } from "../types.js";
import { unify } from "../unify.js";
import { type Body, inner, variable } from "./body.js";
import { mention } from "./calls.js";
import { check } from "./expressions.js";
import { checkIrrefutable } from "./patterns.js";
import { resolveParameterType, resolveType } from "./written-types.js";

/** With `mayNeverReturn`, a closure that cannot return fits wherever any result is expected. */
export function checkClosure(
  outer: Body,
  syntax: written.Of<"closure">,
  hint: Type | undefined,
  mayNeverReturn = false,
): Expression {
  const { inference, context } = outer;
  const { span } = syntax;
  const isHinted =
    hint && kindOf(hint) === "function" && partsOf(hint).length === syntax.parameters.length + 1;
  const hints = isHinted ? partsOf(hint) : [];
  const unhinted = (): Type => (hint && kindOf(hint) === "error" ? hint : inference.fresh());
  const result = syntax.result ? resolveType(outer, syntax.result) : (hints.at(-1) ?? unhinted());
  const body = inner(outer, { result, loop: undefined, depth: outer.depth + 1 });

  const types = syntax.parameters.map(({ type }, position) =>
    type ? resolveParameterType(outer, type) : (hints[position] ?? unhinted()),
  );
  const names: written.Name[] = [];
  const statements: Expression[] = [];
  const parameters = syntax.parameters.map(({ pattern }, position): Variable => {
    const type = types[position]!;
    if (
      pattern.kind === "name" &&
      pattern.path.length === 1 &&
      !body.scope.variant(pattern.path[0].text)
    ) {
      const [name] = pattern.path;
      const parameter = variable(name, type, pattern.mutable ?? false, body.depth);
      body.context.resolve(name, parameter);
      names.push(name);
      body.scope.values.set(name.text, parameter);
      return parameter;
    }
    const whole = variable({ text: "argument", span: pattern.span }, type, false, body.depth);
    if (pattern.kind !== "wildcard") {
      const value = mention(body, whole, pattern.span);
      statements.push({
        kind: "let",
        pattern: checkIrrefutable(body, pattern, whole.type),
        value,
        type: UNIT,
        span,
      });
    }
    return whole;
  });
  context.checkDistinct(names);

  const value = check(body, syntax.body, result);
  const { diverges } = value;
  if (mayNeverReturn && diverges && kindOf(result) === "unknown" && !isReturnedFrom(value))
    unify(result, NEVER);
  const code: Expression =
    statements.length > 0
      ? { kind: "block", statements, value, type: result, span, diverges }
      : value;
  return {
    kind: "closure",
    parameters,
    body: code,
    type: compound("function", ...types, result),
    span,
  };
}

function isReturnedFrom(code: Expression): boolean {
  return descendants(code).some(({ kind }) => kind === "return" || kind === "try");
}
