import { printer } from "prettier/doc";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Frontend, Layout } from "../language.js";
import type { Doc } from "../syntax/layout/gaps.js";
import { saySame } from "../syntax/sameness.js";

export type FormatOptions = printer.Options;

/** The file has syntax errors, so what it means is not known. */
export class Unparsable extends Error {
  override readonly name = "SyntaxError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const [{ message, line, column }] = diagnostics as [Diagnostic];
    super(`${message} (${line}:${column})`);
  }
}

/**
 * Lays a file out, and then parses the result to see that nothing but the layout has changed. A
 * fault in a layout can thus refuse a file, but never spoil one.
 */
export function format(
  source: SourceFile,
  language: Pick<Frontend, "parse"> & Layout,
  options: FormatOptions,
): { doc: Doc; text: string } {
  const before = language.parse(source);
  const errors = before.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Unparsable(errors);
  const doc = language.layOut(before.file);
  const text = printer.printDocToString(doc, options).formatted;
  const after = language.parse({ name: source.name, text });
  if (hasErrors(after.diagnostics) || !saySame(before.file, after.file)) throw unsafe(source);
  return { doc, text };
}

export function unsafe({ name }: SourceFile): InputError {
  return new InputError(`${name} is left as it is, because formatting would change what it says`);
}
