// Diagnostics for the parts of Eclair that its original compiler does not have.
import { define } from "../define.js";
import type { Span } from "../source.js";
import { type Cycle, describeCycle } from "./eclair-phrases.js";

export const cyclicAggregate = define<Cycle>(
  {
    code: "cyclic-aggregate",
    severity: "error",
    explanation:
      "A relation depends on an aggregate over itself, which would change as the relation grew.",
    example: "@def size(u32) input output.\nsize(n) :- n = count : { size(_) }.",
  },
  (cycle) => ({
    ...describeCycle(cycle, "an aggregate over itself"),
    hint: "for the least or greatest value in a recursion, declare a column as `min u32` or `max u32`",
  }),
);

export const unstableBestValue = define<{
  relation: string;
  best: string;
  use: string;
  source: Span;
}>(
  {
    code: "unstable-best-value",
    severity: "error",
    explanation:
      "Inside its recursion, a `min` or `max` column is used so that a value which is later bettered could leave a trace. The result would depend on the order of evaluation.",
    example:
      "@def cost(to: u32, cost: min u32) input output.\ncost(x, c + 1) :- cost(x, c), c > 5.",
  },
  ({ relation, best, use, source }) => ({
    message: `the \`${best}\` column of \`${relation}\` cannot be ${use} inside its recursion`,
    label: "a better value could change this",
    hint: `use it here only so that a ${best === "min" ? "lesser" : "greater"} value gives a result at least as good, and otherwise in a later rule`,
    notes: [{ span: source, message: "this value may yet be bettered" }],
  }),
);

export const unboundedRecursion = define<{ relation: string; isText: boolean }>(
  {
    code: "unbounded-recursion",
    severity: "warning",
    explanation:
      "Arithmetic or `cat` feeds a recursion and nothing bounds it, so the relation may grow until a limit stops the run.",
    example: "@def n(u32) output.\nn(0).\nn(x + 1) :- n(x).",
  },
  ({ relation, isText }) => ({
    message: `\`${relation}\` may grow without end`,
    label: "each new row can give another value here",
    hint: isText
      ? "bound it with a comparison such as `length(s) < 100`"
      : "bound it with a comparison such as `x < 100`, or keep only the best value with `min` or `max`",
  }),
);

export const unresolvedImport = define<string>(
  {
    code: "unresolved-import",
    severity: "error",
    explanation: "The file of an `@import` cannot be read.",
    example: '@import "./missing.eclair".',
  },
  (message) => ({
    message,
    hint: "a path is relative to the file that imports it, and includes the extension",
  }),
);

export const untranslatable = define<{ feature: string; reason: string; target: string }>(
  {
    code: "untranslatable",
    severity: "error",
    explanation:
      "`--emit souffle`, `postgres` or `spark` met something that would not mean the same there.",
  },
  ({ feature, reason, target }) => ({
    message: `${feature} cannot be translated to ${target}`,
    hint: reason,
  }),
);

export const omittedQuery = define<string>(
  {
    code: "omitted-query",
    severity: "warning",
    explanation: "`--emit souffle` left out a `@query`, as Soufflé has nothing like it.",
  },
  (name) => ({
    message: `the query \`${name}\` is left out, as Soufflé has no queries`,
    hint: "to get its answers there, write it as a rule for an output",
  }),
);
