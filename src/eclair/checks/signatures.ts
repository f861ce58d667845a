import { limitExceeded, syntax } from "../../diagnostics/catalogue/common.js";
import { duplicateDefinition } from "../../diagnostics/catalogue/eclair.js";
import { MAX_FIELDS } from "../limits.js";
import type { ParsedProgram } from "../parse.js";
import type { Signature } from "../program.js";
import type { Field, Name } from "../syntax.js";
import type { Report } from "./context.js";

/** Checks each `@def` and `@extern`, and files the first of each name. */
export function collectSignatures(
  declarations: ParsedProgram["declarations"],
  report: Report,
): Map<string, Signature> {
  const signatures = new Map<string, Signature>();
  for (const declaration of declarations) {
    if (declaration.kind !== "definition" && declaration.kind !== "extern") continue;
    checkSignature(declaration, report);
    const { text: name, span } = declaration.name;
    const first = signatures.get(name)?.name.span;
    if (first) report(duplicateDefinition.at(span, { name, first, isField: false }));
    else signatures.set(name, declaration);
  }
  return signatures;
}

export function checkSignature(signature: Signature, report: Report): void {
  const { fields } = signature;
  const excess = fields[MAX_FIELDS];
  if (excess) {
    const hint = "split it into several that share a key";
    report(limitExceeded.at(excess.span, { what: "fields", limit: MAX_FIELDS, hint }));
  }
  for (const field of fields) checkBest(field, signature, report);
  for (const [name, first] of repeats(fields.flatMap(({ name }) => name ?? []))) {
    report(
      duplicateDefinition.at(name.span, { name: name.text, first: first.span, isField: true }),
    );
  }
  if (signature.kind === "extern") return;
  for (const [{ text, span }] of repeats(signature.qualifiers)) {
    report(syntax.at(span, { message: `\`${text}\` is given twice`, hint: "remove one of them" }));
  }
}

function checkBest(field: Field, { kind, fields }: Signature, report: Report): void {
  const { best } = field;
  const isLast = kind === "definition" && field === fields.at(-1);
  if (!best || (isLast && !field.type.isOptional)) return;
  const hint = isLast
    ? "`null` is in no order with other values, so remove the `?`"
    : "it may mark only the last column of a relation";
  report(syntax.at(best.span, { message: `\`${best.text}\` cannot stand here`, hint }));
}

/** Each name that has occurred before, with its first occurrence. */
export function* repeats(names: readonly Name[]): Generator<[repeat: Name, first: Name]> {
  const firsts = new Map<string, Name>();
  for (const name of names) {
    const first = firsts.get(name.text);
    if (first) yield [name, first];
    else firsts.set(name.text, name);
  }
}
