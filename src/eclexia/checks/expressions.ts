// The two directions of the type checker, and the expressions that build or take apart data.
import {
  invalidLiteral,
  invalidOperation,
  missingMember,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import { PastLimit } from "../limits.js";
import type * as written from "../syntax.js";
import type { Expression } from "../tree.js";
import {
  compound,
  definitionOf,
  describeType,
  ERROR,
  fieldType,
  INT,
  kindOf,
  partsOf,
  type Type,
} from "../types.js";
import { couldMatch, unify } from "../unify.js";
import { type Body, expect, failed, hasFailed } from "./body.js";
import { checkCall, checkPath } from "./calls.js";
import { checkClosure } from "./closures.js";
import * as control from "./control.js";
import { checkLiteral } from "./literals.js";
import { checkAssign, checkBinary, checkCast, checkUnary } from "./operators.js";
import { resolveStruct } from "./paths.js";
import { checkAdaptive } from "./resources.js";

export function check(body: Body, syntax: written.Expression, expected: Type): Expression {
  const node = infer(body, syntax, expected);
  expect(body, node.type, expected, node.span);
  body.inference.catchUp();
  const isNegated = syntax.kind === "unary" && node.kind === "literal" && Number(node.value) < 0;
  if (isNegated && expected.kind === "float" && expected.writtenAsResource) {
    const hint = `write the type as \`${describeType(expected)}\` if it may be negative`;
    body.context.report(invalidLiteral, node.span, {
      problem: "a resource cannot be negative",
      hint,
    });
  }
  return node;
}

/** `hint` flows inwards, so that closures get their types and errors show where they arise. */
export function infer(body: Body, syntax: written.Expression, hint?: Type): Expression {
  try {
    const node = checkByKind(body, syntax, hint);
    body.inference.catchUp();
    return node;
  } catch (error) {
    if (error instanceof PastLimit) error.span ??= syntax.span;
    throw error;
  }
}

/** Lets a hint settle the unknowns of `type`. If it does not fit, the caller's caller will say so. */
export function adopt(type: Type, hint: Type | undefined): void {
  if (hint && kindOf(type) !== "function" && couldMatch(hint, [], type)) unify(type, hint);
}

function checkByKind(body: Body, syntax: written.Expression, hint: Type | undefined): Expression {
  const { span } = syntax;
  const result = (): Type => hint ?? body.inference.fresh();
  switch (syntax.kind) {
    case "number":
    case "string":
    case "bool":
      return checkLiteral(body, syntax);
    case "path":
      return checkPath(body, syntax, hint);
    case "tuple": {
      const hints = hint && kindOf(hint) === "tuple" ? partsOf(hint) : [];
      const items = syntax.items.map((item, position) => infer(body, item, hints[position]));
      return {
        kind: "tuple",
        items,
        type: { kind: "tuple", parts: items.map(({ type }) => type) },
        span,
      };
    }
    case "array": {
      const element = elementHint(body, hint);
      const items = syntax.items.map((item) => check(body, item, element));
      return { kind: "array", items, type: compound("array", element), span };
    }
    case "repeat": {
      const element = elementHint(body, hint);
      const [value, count] = [check(body, syntax.value, element), check(body, syntax.count, INT)];
      return { kind: "repeat", value, count, type: compound("array", element), span };
    }
    case "range": {
      const [start, end] = [check(body, syntax.start, INT), check(body, syntax.end, INT)];
      return {
        kind: "range",
        start,
        end,
        inclusive: syntax.inclusive,
        type: compound("array", INT),
        span,
      };
    }
    case "struct-literal":
      return checkStruct(body, syntax, hint);
    case "field":
      return checkField(body, syntax);
    case "index":
      return checkIndex(body, syntax);
    case "unary":
      return checkUnary(body, syntax, hint);
    case "binary":
      return checkBinary(body, syntax);
    case "assign":
      return checkAssign(body, syntax);
    case "cast":
      return checkCast(body, syntax);
    case "call":
      return checkCall(body, syntax, hint);
    case "closure":
      return checkClosure(body, syntax, hint);
    case "block":
      return control.checkBlock(body, syntax, result());
    case "if":
      return control.checkIf(body, syntax, result());
    case "match":
      return control.checkMatch(body, syntax, result());
    case "adaptive":
      return checkAdaptive(body, syntax, result());
    case "try":
      return control.checkTry(body, syntax);
    case "for":
      return control.checkFor(body, syntax);
    case "while":
      return control.checkWhile(body, syntax);
    case "loop":
      return control.checkLoop(body, syntax, result());
    case "return":
    case "break":
    case "continue":
      return control.checkJump(body, syntax, result());
  }
}

function elementHint(body: Body, hint: Type | undefined): Type {
  return hint && kindOf(hint) === "array" ? partsOf(hint)[0]! : body.inference.fresh();
}

function checkStruct(
  body: Body,
  syntax: written.Of<"struct-literal">,
  hint: Type | undefined,
): Expression {
  const { context } = body;
  const { span } = syntax;
  const type = resolveStruct(body, syntax.path);
  adopt(type, hint);
  context.checkDistinct(syntax.fields.map(({ name }) => name));
  const items = syntax.fields.map(({ name, value }) =>
    check(body, value, typeOfField(body, type, name)),
  );
  const names = syntax.fields.map(({ name }) => name.text);
  const declared = definitionOf(type)?.fields.map(({ name }) => name) ?? [];
  const missing = declared.filter((name) => !names.includes(name));
  if (missing.length > 0 && names.every((name) => declared.includes(name)))
    context.report(missingMember, span, {
      owner: `this ${definitionOf(type)!.name}`,
      names: missing,
    });
  return { kind: "struct", names, items, type, span };
}

export function fieldsOf(owner: Type): Map<string, Type> {
  if (kindOf(owner) === "tuple") return new Map(partsOf(owner).map((type, i) => [String(i), type]));
  const fields = definitionOf(owner)?.fields ?? [];
  return new Map(fields.map(({ name, type }) => [name, fieldType(owner, type)]));
}

export function typeOfField(
  { context }: Body,
  owner: Type,
  { text: name, span }: written.Name,
): Type {
  const fields = fieldsOf(owner);
  context.resolve({ text: name, span }, { kind: "field", name, owner: definitionOf(owner) });
  if (!fields.has(name) && !hasFailed(owner))
    context.report(unknownName, span, {
      what: "field",
      name,
      owner: describeType(owner),
      known: fields.keys(),
    });
  return fields.get(name) ?? ERROR;
}

function checkField(body: Body, { target: syntax, name, span }: written.Of<"field">): Expression {
  const target = infer(body, syntax);
  return body.inference.after(target.type, span, () => ({
    kind: "field",
    target,
    name: name.text,
    type: typeOfField(body, target.type, name),
    span,
  }));
}

function checkIndex(body: Body, syntax: written.Of<"index">): Expression {
  const { span } = syntax;
  const target = infer(body, syntax.target);
  const type = body.inference.fresh();
  const isArray = unify(target.type, compound("array", type));
  const index = isArray ? check(body, syntax.index, INT) : infer(body, syntax.index);
  if (isArray) return { kind: "index", target, index, type: partsOf(target.type)[0] ?? type, span };
  const hints: Partial<Record<Type["kind"], string>> = {
    map: "use `get` and `insert`",
    tuple: "write `.0`, `.1` and so on",
    string: 'use `char_at` or `substring`; `split(text, "")` gives all its characters',
  };
  const action = `index ${describeType(target.type)}`;
  body.context.report(invalidOperation, target.span, { action, hint: hints[kindOf(target.type)] });
  return failed(span);
}
