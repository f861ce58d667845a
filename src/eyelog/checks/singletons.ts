import { singletonVariable } from "../../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isoOperatorWithin } from "../iso-forms.js";
import { goalsIn, type Program } from "../program.js";

export function* checkSingletons({ predicates }: Program): Generator<Diagnostic> {
  for (const { clauses } of predicates.values()) {
    for (const { variables, body } of clauses) {
      // Beside a goal such as `X=Y`, a lone variable is that mistake's echo.
      if (variables.length === 0 || goalsIn(body).some(({ kind }) => kind === "uncallable"))
        continue;
      const others = variables.map(({ name }) => name);
      for (const { name, occurrences } of variables) {
        if (occurrences.length === 1 && !name.startsWith("_"))
          yield singletonVariable.at(occurrences[0]!, {
            name,
            others,
            instead: isoOperatorWithin(name)?.hint,
          });
      }
    }
  }
}
