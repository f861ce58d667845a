import { syntax } from "../../diagnostics/catalogue/common.js";
import { duplicateDefinition } from "../../diagnostics/catalogue/eclair.js";
import { didYouMean, list, quoted } from "../../diagnostics/phrases.js";
import type { ParsedProgram } from "../parse.js";
import type { Declaration, TypeDeclaration, TypeName } from "../syntax.js";
import { PLAIN_TYPES, type Type } from "../types.js";
import type { CheckContext } from "./context.js";
import { repeats } from "./signatures.js";

type Context = Pick<CheckContext, "report" | "isExcused">;

/** Other languages' names for the base types. */
const HABITS = new Map(
  Object.entries({
    bool: "boolean",
    string: "str text symbol",
    i32: "int integer number",
    i64: "bigint long",
    u32: "uint unsigned",
    f64: "float double f32",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type])),
);

/** Checks each `@type`, gives every written type its meaning, and returns all types by name. */
export function resolveTypes(
  declarations: ParsedProgram["declarations"],
  context: Context,
): Map<string, Type> {
  const types = new Map<string, Type>(Object.entries(PLAIN_TYPES));
  const named = declarations.filter((declaration) => declaration.kind === "type");
  for (const [{ text, span }, first] of repeats(named.map(({ name }) => name)))
    context.report(duplicateDefinition.at(span, { name: text, first: first.span, isField: false }));
  for (const declaration of named) {
    const type = declaredBy(declaration, context);
    if (type && !types.has(type.name)) types.set(type.name, type);
  }

  const declared = new Set(named.map(({ name }) => name.text));
  for (const written of declarations.flatMap(typesWrittenIn)) {
    written.meaning = types.get(written.text);
    if (written.meaning || declared.has(written.text) || context.isExcused(written.text)) continue;
    reportUnknown(written, [...types.keys()], context);
  }
  return types;
}

function declaredBy({ name, base, members }: TypeDeclaration, context: Context): Type | undefined {
  const { report } = context;
  if (Object.hasOwn(PLAIN_TYPES, name.text)) {
    const message = `\`${name.text}\` is a built-in type`;
    report(syntax.at(name.span, { message, hint: "choose another name" }));
    return undefined;
  }
  if (members) {
    for (const [{ text, span }] of repeats(members)) {
      const message = `${JSON.stringify(text)} is given twice`;
      report(syntax.at(span, { message, hint: "remove one of them" }));
    }
    return { name: name.text, base: "string", members: members.map(({ text }) => text) };
  }
  const plain = Object.values(PLAIN_TYPES).find((type) => type.name === base!.text);
  base!.meaning = plain;
  if (!plain) reportUnknown(base!, Object.keys(PLAIN_TYPES), context, "base type");
  else if (base!.isOptional) {
    const hint = `leave out the \`?\` here, and write \`${name.text}?\` where \`null\` is allowed`;
    report(syntax.at(base!.span, { message: "a named type cannot be optional", hint }));
  }
  return plain && { name: name.text, base: plain.base };
}

function typesWrittenIn(declaration: Declaration): TypeName[] {
  switch (declaration.kind) {
    case "definition":
      return declaration.fields.map(({ type }) => type);
    case "extern":
      return [...declaration.fields.map(({ type }) => type), declaration.result ?? []].flat();
    case "query":
      return [...declaration.parameters, ...declaration.results].map(({ type }) => type);
    case "type":
    case "import":
    case "rule":
      return [];
  }
}

function reportUnknown(
  { text, span }: TypeName,
  known: readonly string[],
  { report }: Context,
  noun = "type",
): void {
  const habit = HABITS.get(text.toLowerCase());
  const hint = habit
    ? `did you mean \`${habit}\`?`
    : (didYouMean(text, known) ?? `the ${noun}s are ${list(quoted(known), "and")}`);
  report(syntax.at(span, { message: `unknown ${noun} \`${text}\``, hint }));
}
