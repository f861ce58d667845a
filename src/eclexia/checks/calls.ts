import {
  arityMismatch,
  invalidOperation,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import { type Span, textOf } from "../../diagnostics/source.js";
import type * as written from "../syntax.js";
import { type Expression, loanOf, type Variable } from "../tree.js";
import {
  compound,
  describeType,
  ERROR,
  fieldType,
  kindOf,
  partsOf,
  substituted,
  substitution,
  type Type,
} from "../types.js";
import { unify } from "../unify.js";
import { type Body, expect, failed, hasFailed } from "./body.js";
import { checkClosure } from "./closures.js";
import { adopt, check, fieldsOf, infer, typeOfField } from "./expressions.js";
import { settleResult, signatureOf } from "./functions.js";
import { checkIntrinsic, usualArity } from "./intrinsics.js";
import { enumOf, findMethod, type Meaning, methodNames, resolvePath, typesFor } from "./paths.js";

/** A receiver is checked before its method is known, and so is any argument of a call that waits. */
type Argument =
  | { readonly syntax: written.Expression; readonly node?: undefined }
  | { readonly node: Expression; readonly isReceiver?: boolean };

export interface Call {
  readonly name: written.Name;
  readonly arguments: readonly Argument[];
  readonly span: Span;
  readonly hint?: Type;
}

export function checkPath(
  body: Body,
  { path, span }: written.Of<"path">,
  hint: Type | undefined,
): Expression {
  const meaning = resolvePath(body, path);
  if (!meaning) return failed(span);
  const { value, owner } = meaning;
  const name = path.at(-1)!;
  if (value.kind === "variable") return mention(body, value, span);
  if (value.kind === "constant")
    return { kind: "constant", constant: value, type: value.type, span };
  if (value.kind === "function" && (!value.builtin || (value.owner && "kind" in value.owner))) {
    settleResult(body.context, value);
    const types = typesFor(body, value, owner, name);
    const type = substituted(signatureOf(value), substitution(value.generics, types));
    return { kind: "function", callee: value, types, type, span };
  }
  if (value.kind === "variant" && value.fields.length === 0)
    return callNamed(body, meaning, { name, arguments: [], span, hint });

  // The prelude's functions and the variants have no code to point at, so a closure calls them.
  const hinted = hint && kindOf(hint) === "function" ? partsOf(hint).length - 1 : undefined;
  const arity =
    value.kind === "intrinsic"
      ? (hinted ?? usualArity(value.name))
      : (value.kind === "variant" ? value.fields : value.parameters).length;
  const paths = Array.from({ length: arity }, (_, i): written.Path => [{ text: `$${i}`, span }]);
  const call: written.Expression = {
    kind: "call",
    target: { kind: "path", path, span },
    arguments: paths.map((each) => ({ kind: "path", path: each, span })),
    span,
  };
  const parameters = paths.map((each) => ({
    pattern: { kind: "name", path: each, span } as const,
  }));
  return checkClosure(body, { kind: "closure", parameters, body: call, span }, hint);
}

export function mention({ context, depth }: Body, variable: Variable, span: Span): Expression {
  variable.mentioned = true;
  if (variable.lent && variable.depth < depth) {
    const action = `capture the \`&mut\` parameter \`${variable.name}\` in a closure`;
    context.report(invalidOperation, span, { action, hint: "copy it with `let` first" });
  }
  return { kind: "variable", variable, type: variable.type, span };
}

export function checkCall(
  body: Body,
  syntax: written.Of<"call">,
  hint: Type | undefined,
): Expression {
  const { target, span } = syntax;
  const given = syntax.arguments.map((each): Argument => ({ syntax: each }));
  if (target.kind === "field" && !target.parenthesized)
    return callMethod(body, infer(body, target.target), {
      name: target.name,
      arguments: given,
      span,
      hint,
    });
  const name = { text: textOf(target.span).slice(0, 40), span: target.span };
  const call = { name, arguments: given, span, hint };
  if (target.kind !== "path") return apply(body, infer(body, target), call);
  const meaning = resolvePath(body, target.path);
  return meaning ? callNamed(body, meaning, call) : abandon(body, call);
}

function callNamed(body: Body, { value, owner }: Meaning, call: Call): Expression {
  const { name, span, hint } = call;
  switch (value.kind) {
    case "variable":
      return apply(body, mention(body, value, name.span), call);
    case "constant":
      return apply(
        body,
        { kind: "constant", constant: value, type: value.type, span: name.span },
        call,
      );
    case "intrinsic":
      return checkIntrinsic(body, value.name, call);
    case "variant": {
      const type = enumOf(body, value, owner, name);
      adopt(type, hint);
      const items = checkArguments(
        body,
        call,
        value.fields.map((field) => fieldType(type, field)),
      );
      return { kind: "variant", variant: value, items, type, span };
    }
    case "function": {
      settleResult(body.context, value);
      const types = typesFor(body, value, owner, name);
      const parts = partsOf(substituted(signatureOf(value), substitution(value.generics, types)));
      const items = checkArguments(body, call, parts.slice(0, -1), value.builtin);
      return { kind: "call", callee: value, types, items, type: parts.at(-1)!, span };
    }
  }
}

export function callMethod(body: Body, receiver: Expression, written: Call): Expression {
  const { name, span } = written;
  const call = kindOf(receiver.type) === "unknown" ? checkedInAdvance(body, written) : written;
  return body.inference.after(receiver.type, span, () => {
    const owner = receiver.type;
    if (hasFailed(owner)) return abandon(body, call);
    const withReceiver = {
      ...call,
      arguments: [{ node: receiver, isReceiver: true }, ...call.arguments],
    };
    const method = body.context.resolve(name, findMethod(body, owner, name));
    if (method && method.parameters[0]?.name !== "self") {
      const hint = `it has no \`self\`, so call it through its type: \`Type::${name.text}(...)\``;
      body.context.report(invalidOperation, name.span, {
        action: `call \`${name.text}\` on a value`,
        hint,
      });
      return abandon(body, call);
    }
    if (method) return callNamed(body, { value: method, owner }, withReceiver);

    const free = body.scope.function(name.text);
    const field = fieldsOf(owner).get(name.text);
    const isProgramsOwn = free?.kind === "function" && !free.builtin;
    if (field && (!free || (kindOf(field) === "function" && !isProgramsOwn)))
      return apply(
        body,
        {
          kind: "field",
          target: receiver,
          name: name.text,
          type: typeOfField(body, owner, name),
          span,
        },
        call,
      );
    if (free) return callNamed(body, { value: body.context.resolve(name, free) }, withReceiver);
    const known = [...methodNames(body, owner), ...body.context.prelude.values.keys()];
    body.context.report(unknownName, name.span, {
      what: "method",
      name: name.text,
      owner: describeType(owner),
      known,
    });
    return abandon(body, call);
  });
}

/** Calls a function that is a value. */
function apply(body: Body, target: Expression, written: Call): Expression {
  const { inference, context } = body;
  const { span } = written;
  const call = kindOf(target.type) === "unknown" ? checkedInAdvance(body, written) : written;
  if (kindOf(target.type) === "unknown") {
    const parameters = call.arguments.map(({ node }) => node!.type);
    unify(target.type, compound("function", ...parameters, inference.fresh()));
  }
  if (kindOf(target.type) !== "function") {
    if (!hasFailed(target.type))
      context.report(invalidOperation, target.span, {
        action: `call ${describeType(target.type)}`,
      });
    return abandon(body, call);
  }
  const parts = partsOf(target.type);
  const items = checkArguments(body, call, parts.slice(0, -1));
  const type = kindOf(parts.at(-1)!) === "never" ? inference.fresh() : parts.at(-1)!;
  return { kind: "apply", target, items, type, span };
}

function checkedInAdvance(body: Body, call: Call): Call {
  const checked = call.arguments.map((argument): Argument => {
    if (argument.node) return argument;
    const place = lentPlace(argument.syntax);
    return {
      node: place ? loanOf(infer(body, place), argument.syntax.span) : infer(body, argument.syntax),
    };
  });
  return { ...call, arguments: checked, hint: undefined };
}

/** The arguments of a call that has failed may still have faults of their own. */
function abandon(body: Body, call: Call): Expression {
  for (const argument of call.arguments) {
    if (!argument.node) check(body, lentPlace(argument.syntax) ?? argument.syntax, ERROR);
  }
  return failed(call.span);
}

export function checkArguments(
  body: Body,
  call: Call,
  parameters: readonly Type[],
  takesHandles = false,
): Expression[] {
  if (call.arguments.length === parameters.length) {
    // A loop, as `map` would add two frames to the stack for each level of nested calls.
    const items: Expression[] = [];
    for (const argument of call.arguments)
      items.push(checkArgument(body, argument, parameters[items.length]!, takesHandles));
    return items;
  }
  const first = call.arguments[0];
  const receivers = Number(
    parameters.length > 0 && first?.node !== undefined && first.isReceiver === true,
  );
  body.context.report(arityMismatch, call.span, {
    name: call.name.text,
    noun: "argument",
    expected: parameters.length - receivers,
    found: call.arguments.length - receivers,
  });
  return parameters
    .map((type) => (unify(type, ERROR), failed(call.span)))
    .concat(abandon(body, call));
}

/** The prelude changes a collection through its handle, so there `&mut` is allowed and idle. */
function checkArgument(
  body: Body,
  argument: Argument,
  expected: Type,
  takesHandles: boolean,
): Expression {
  const wantsLoan = kindOf(expected) === "lent";
  let node: Expression;
  if (argument.node) {
    node = argument.node;
  } else {
    const place = lentPlace(argument.syntax);
    if (!wantsLoan) return check(body, (takesHandles && place) || argument.syntax, expected);
    node = infer(body, place ?? argument.syntax);
    if (place) node = loanOf(node, argument.syntax.span);
  }
  const isReceiver = argument.node && argument.isReceiver;
  if (wantsLoan && (isReceiver || (node.kind === "variable" && node.variable.lent)))
    node = loanOf(node, node.span);
  expect(body, node.type, expected, node.span);
  body.inference.catchUp();
  return node;
}

function lentPlace(syntax: written.Expression): written.Expression | undefined {
  return syntax.kind === "unary" && syntax.operator === "&mut" ? syntax.operand : undefined;
}
