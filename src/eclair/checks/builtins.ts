// Checks how built-ins are called. The types of their arguments are left to inference.
import { BUILTINS, takes } from "../../datalog/builtins.js";
import { arityMismatch, misusedBuiltin } from "../../diagnostics/catalogue/eclair.js";
import { messageOf } from "../../diagnostics/failure.js";
import { textOf } from "../../diagnostics/source.js";
import {
  type Application,
  type Body,
  type Expression,
  isScope,
  type Part,
  walk,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

export function checkBuiltin(call: Application, isClause: boolean, { report }: CheckContext): void {
  const { builtin, args, span } = call;
  const { parameters, isVariadic, result } = BUILTINS[builtin!];
  const names = Object.keys(parameters);
  const form = `${builtin}(${[...names, ...(isVariadic ? ["..."] : [])].join(", ")})`;
  if (!takes(BUILTINS[builtin!], args.length)) {
    const isAggregate = args.length === 1 && (builtin === "min" || builtin === "max");
    const hint = isAggregate ? aggregateHint(builtin, args[0]!) : `write \`${form}\``;
    const counts = { expected: names.length, found: args.length };
    report(arityMismatch.at(span, { name: builtin!, ...counts, mayIgnore: false, hint }));
  } else if (isClause && result !== "bool") {
    const message = `\`${builtin}\` is a function, so it is not a clause by itself`;
    report(misusedBuiltin.at(span, { message, hint: `compare its result, as in \`y = ${form}\`` }));
  } else if (builtin === "matches") {
    const fault = faultInPattern(args[1]!);
    if (fault) report(misusedBuiltin.at(args[1]!.span, fault));
  }
}

/** For `sum(x)` in a head, as SQL and other Datalogs have it. */
export function aggregateHint(operator: string, argument: Expression): string {
  const value = operator === "count" ? "" : ` ${textOf(argument.span)}`;
  return `an aggregate has a body of its own, as in \`n = ${operator}${value} : { ... }\``;
}

function isManyValued(node: Part): node is Application {
  return (
    node.kind === "application" &&
    node.builtin !== undefined &&
    BUILTINS[node.builtin].yields === "many"
  );
}

/** In a body, each value needs a name, as otherwise it is unclear what `!` or an aggregate would do. */
export function checkManyValued(heads: readonly Part[], body: Body, context: CheckContext): void {
  const nodes = walk([...heads, ...body]);
  const allowed = new Set(walk(heads, (node) => !isScope(node)));
  for (const node of nodes) {
    // A misplaced call as a whole clause has an error of its own.
    if (node.kind === "application" && body.includes(node)) allowed.add(node);
    if (node.kind !== "comparison" || node.operator !== "=") continue;
    allowed.add(isManyValued(node.right) ? node.right : node.left);
  }
  for (const call of nodes.filter(isManyValued).filter((node) => !allowed.has(node))) {
    const message = `\`${call.builtin}\` has many values, and one is needed here`;
    const hint = `name them in a clause of their own, as in \`x = ${textOf(call.span)}\``;
    context.report(misusedBuiltin.at(call.span, { message, hint }));
  }
}

function faultInPattern(pattern: Expression): { message: string; hint: string } | undefined {
  if (pattern.kind !== "string") {
    const hint = "for text that varies, use `starts_with`, `ends_with` or `contains`";
    return { message: "the pattern must be a literal", hint };
  }
  try {
    new RegExp(pattern.value, "u");
    return undefined;
  } catch (error) {
    const cause = messageOf(error).split(": ").at(-1)!.toLowerCase();
    const hint = "it is a JavaScript regular expression with the `u` flag";
    return { message: `this pattern is not valid: ${cause}`, hint };
  }
}
