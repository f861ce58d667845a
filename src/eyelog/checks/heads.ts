import { indicator } from "#runtime/eyelog/terms/print.js";
import { ignoredClause } from "../../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { WITH_FALLBACK } from "../builtins.js";
import type { Program } from "../program.js";

/** Warns of clauses that nothing can call, and once for each built-in that has clauses. */
export function* checkHeads({ ignored, predicates }: Program): Generator<Diagnostic> {
  const reported = new Set<string>();
  for (const head of ignored) {
    if (head.kind === "compound") {
      const key = indicator(head.name, head.args.length);
      if (!reported.has(key)) yield ignoredClause.at(head.span, { key });
      reported.add(key);
    } else {
      const hint = head.kind === "atom" ? `write \`${textOf(head.span)}()\`` : undefined;
      yield ignoredClause.at(head.span, { hint });
    }
  }
  for (const key of WITH_FALLBACK) {
    const first = predicates.get(key)?.clauses[0];
    if (first) yield ignoredClause.at(first.span, { key, hasFallback: true });
  }
}
