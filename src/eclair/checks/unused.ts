import { emptyRelation, noOutput } from "../../diagnostics/catalogue/eclair.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { definitionsOf, isMarked } from "../program.js";
import type { CheckContext } from "./context.js";

/** Warns of a program that shows nothing, and of internal relations that hold nothing. */
export function checkUnusedProgram(
  context: CheckContext,
  source: SourceFile,
  hasQuery: boolean,
): void {
  const definitions = definitionsOf(context);
  const hasOutput = definitions.some((definition) => isMarked(definition, "output"));
  if (!hasOutput && !hasQuery) {
    context.report(noOutput.at(definitions.at(-1)?.name.span ?? { source, start: 0, end: 0 }));
  }
  const heads = new Set(context.rules.flatMap((rule) => rule.heads.map(({ name }) => name.text)));
  for (const { name, qualifiers } of definitions) {
    if (qualifiers.length === 0 && !heads.has(name.text)) {
      context.report(emptyRelation.at(name.span, { name: name.text }));
    }
  }
}
