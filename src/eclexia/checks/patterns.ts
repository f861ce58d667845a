import { arityMismatch, missingMember, unknownName } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import type * as written from "../syntax.js";
import type { Pattern, Variable } from "../tree.js";
import { compound, ERROR, fieldType, kindOf, type Type } from "../types.js";
import { type Body, expect, variable } from "./body.js";
import { requireIrrefutable } from "./coverage.js";
import { fieldsOf, typeOfField } from "./expressions.js";
import { checkLiteral } from "./literals.js";
import { enumOf, onlyVariant, resolvePath, resolveStruct } from "./paths.js";

type Written<Kind extends written.Pattern["kind"]> = Extract<written.Pattern, { kind: Kind }>;

interface Bindings {
  /** By name. The sides of a `|` share their variables. */
  readonly variables: Map<string, Variable>;
  /** Those bound so far on the way to this part of the pattern. */
  readonly names: written.Name[];
}

/** Checks a pattern against the type that it matches, and brings its variables into scope. */
export function checkPattern(body: Body, syntax: written.Pattern, type: Type): Pattern {
  const bindings: Bindings = { variables: new Map(), names: [] };
  const pattern = checkPart(body, syntax, type, bindings);
  body.context.checkDistinct(bindings.names);
  for (const [name, bound] of bindings.variables) body.scope.values.set(name, bound);
  body.inference.catchUp();
  return pattern;
}

export function checkIrrefutable(body: Body, syntax: written.Pattern, type: Type): Pattern {
  const pattern = checkPattern(body, syntax, type);
  if (pattern.kind !== "binding") requireIrrefutable(body, pattern);
  return pattern;
}

/** Coverage is not checked where a pattern has this in it. */
function faulty(span: Span): Pattern {
  return { kind: "wildcard", type: ERROR, span };
}

function checkPart(body: Body, syntax: written.Pattern, type: Type, bindings: Bindings): Pattern {
  const errorsBefore = body.context.diagnostics.length;
  const pattern = checkByKind(body, syntax, type, bindings);
  return body.context.diagnostics.length === errorsBefore ? pattern : faulty(syntax.span);
}

function checkByKind(body: Body, syntax: written.Pattern, type: Type, bindings: Bindings): Pattern {
  const { span } = syntax;
  switch (syntax.kind) {
    case "wildcard":
      return { kind: "wildcard", type, span };
    case "literal": {
      const literal = checkLiteral(body, syntax.value, syntax.negative ? span : undefined);
      expect(body, literal.type, type, span);
      return literal.kind === "literal"
        ? { kind: "literal", value: literal.value, type, span }
        : faulty(span);
    }
    case "tuple": {
      const parts = syntax.items.map(() => body.inference.fresh());
      expect(body, compound("tuple", ...parts), type, span);
      const items = syntax.items.map((item, i) => checkPart(body, item, parts[i]!, bindings));
      return { kind: "product", items, type, span };
    }
    case "name": {
      const [name, member] = syntax.path;
      if (member || body.scope.variant(name.text))
        return checkVariant(
          body,
          { kind: "variant", path: syntax.path, items: [], span },
          type,
          bindings,
        );
      const bound =
        bindings.variables.get(name.text) ??
        variable(name, type, syntax.mutable ?? false, body.depth);
      if (!bindings.names.some(({ text }) => text === name.text))
        expect(body, type, bound.type, span);
      bindings.variables.set(name.text, body.context.resolve(name, bound));
      bindings.names.push(name);
      return { kind: "binding", variable: bound, type, span };
    }
    case "variant":
      return checkVariant(body, syntax, type, bindings);
    case "struct":
      return checkStruct(body, syntax, type, bindings);
    case "or":
      return checkAlternatives(body, syntax, type, bindings);
  }
}

function checkVariant(
  body: Body,
  { path, items, span }: Written<"variant">,
  type: Type,
  bindings: Bindings,
): Pattern {
  const { context, scope } = body;
  const name = path.at(-1)!;
  const abandon = (): Pattern => {
    for (const item of items) checkPart(body, item, ERROR, bindings);
    return faulty(span);
  };
  const refuse = (): undefined =>
    context.report(unknownName, name.span, {
      what: "variant",
      name: name.text,
      known: scope.names("variants"),
    });
  const bare = scope.variant(name.text);
  const meaning =
    path.length > 1 ? resolvePath(body, path) : bare ? onlyVariant(body, bare, name) : refuse();
  if (!meaning) return abandon();
  const variant = context.resolve(name, meaning.value);
  if (variant.kind !== "variant") return refuse() ?? abandon();

  const owner = enumOf(body, variant, meaning.owner, name);
  expect(body, owner, type, span);
  const [expected, found] = [variant.fields.length, items.length];
  if (expected !== found)
    return (
      context.report(arityMismatch, span, { name: name.text, noun: "field", expected, found }) ??
      abandon()
    );
  const checked = items.map((item, i) =>
    checkPart(body, item, fieldType(owner, variant.fields[i]!), bindings),
  );
  return { kind: "variant", variant, items: checked, type, span };
}

function checkStruct(
  body: Body,
  { path, fields, rest, span }: Written<"struct">,
  type: Type,
  bindings: Bindings,
): Pattern {
  const owner = resolveStruct(body, path);
  expect(body, owner, type, span);
  body.context.checkDistinct(fields.map(({ name }) => name));
  const given = new Map(
    fields.map(({ name, pattern }) => [
      name.text,
      checkPart(body, pattern, typeOfField(body, owner, name), bindings),
    ]),
  );
  const declared = [...fieldsOf(owner)];
  const names = declared.map(([name]) => name).filter((name) => !given.has(name));
  if (!rest && names.length > 0)
    body.context.report(missingMember, span, {
      owner: "this pattern",
      names,
      hint: "end it with `..` to ignore the rest",
    });
  const items = declared.map(
    ([name, field]): Pattern => given.get(name) ?? { kind: "wildcard", type: field, span },
  );
  return kindOf(owner) === "error" ? faulty(span) : { kind: "product", items, type, span };
}

function checkAlternatives(
  body: Body,
  { choices, span }: Written<"or">,
  type: Type,
  bindings: Bindings,
): Pattern {
  const sides = choices.map((choice) => {
    const names: written.Name[] = [];
    const pattern = checkPart(body, choice, type, { ...bindings, names });
    body.context.checkDistinct(names);
    return { pattern, names };
  });
  const all = new Map(sides.flatMap(({ names }) => names.map((name) => [name.text, name])));
  for (const { pattern, names } of sides) {
    const missing = [...all.keys()].filter((text) => !names.some((name) => name.text === text));
    if (missing.length > 0)
      body.context.report(missingMember, pattern.span, {
        owner: "this side of `|`",
        names: missing,
      });
  }
  bindings.names.push(...all.values());
  return { kind: "or", items: sides.map(({ pattern }) => pattern), type, span };
}
