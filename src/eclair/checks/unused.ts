import { emptyRelation, noOutput, singletonVariable } from "../../diagnostics/catalogue/eclair.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { definitionsOf, isMarked } from "../program.js";
import { type Rule, variablesIn } from "../syntax.js";
import type { CheckContext } from "./context.js";

export function checkSingletons({ head, body }: Rule, { report }: CheckContext): void {
  if (body.length === 0) return;
  const occurrences = variablesIn([head, ...body]);
  const counts = new Map<string, number>();
  for (const { name } of occurrences) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const variable of occurrences) {
    const { name, span } = variable;
    if (counts.get(name) !== 1) continue;
    const mayIgnore = body.some(
      (clause) => clause.kind === "application" && clause.args.includes(variable),
    );
    report(singletonVariable.at(span, { name, others: counts.keys(), mayIgnore }));
  }
}

/** Warns of a program that shows nothing, and of internal relations that hold nothing. */
export function checkUnusedProgram(context: CheckContext, source: SourceFile): void {
  const definitions = definitionsOf(context);
  if (!definitions.some((definition) => isMarked(definition, "output"))) {
    context.report(noOutput.at(definitions.at(-1)?.name.span ?? { source, start: 0, end: 0 }));
  }
  const heads = new Set(context.rules.map(({ head }) => head.name.text));
  for (const { name, qualifiers } of definitions) {
    if (qualifiers.length === 0 && !heads.has(name.text)) {
      context.report(emptyRelation.at(name.span, { name: name.text }));
    }
  }
}
