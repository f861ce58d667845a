import { emptyRelation, noOutput, singletonVariable } from "../../diagnostics/catalogue/eclair.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { definitionsOf, isMarked, isPositiveAtom } from "../program.js";
import { type Rule, variablesIn, walk } from "../syntax.js";
import type { CheckContext } from "./context.js";

export function checkSingletons({ heads, body }: Rule, { report, signatures }: CheckContext): void {
  const parts = [...heads, ...body];
  const occurrences = variablesIn(parts);
  // By name rather than id, as `(a(x); b(x))` in an aggregate does use its `x`.
  const counts = new Map<string, number>();
  for (const { name } of occurrences) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const variable of occurrences) {
    const { name, span } = variable;
    if (counts.get(name) !== 1) continue;
    const mayIgnore = walk(parts).some(
      (node) => isPositiveAtom(node, signatures) && node.args.includes(variable),
    );
    report(singletonVariable.at(span, { name, others: counts.keys(), mayIgnore }));
  }
}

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
