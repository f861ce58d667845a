import { indicator } from "#runtime/eyelog/terms/print.js";
import { ignoredClause, queryAsFact } from "../../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { WITH_FALLBACK } from "../builtins.js";
import { QUERY } from "../iso-forms.js";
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
      const text = textOf(head.span);
      const hint = text.startsWith("?-") ? QUERY : `write \`${text}()\``;
      yield ignoredClause.at(head.span, head.kind === "atom" ? { hint } : {});
    }
  }
  for (const { name, clauses } of predicates.values()) {
    if (!name.startsWith("?-")) continue;
    for (const { span } of clauses)
      if (textOf(span).startsWith("?-")) yield queryAsFact.at(span, { hint: QUERY });
  }
  for (const key of WITH_FALLBACK) {
    const first = predicates.get(key)?.clauses[0];
    if (first) yield ignoredClause.at(first.span, { key, hasFallback: true });
  }
}
