import { define } from "../define.js";
import { didYouMean } from "../phrases.js";

export const isoForm = define<{ form: string; hint: string }>(
  {
    code: "iso-form",
    severity: "error",
    explanation:
      "The text uses an operator, the cut or a directive of ISO Prolog. Eyelog has none of them, and the hint shows its own spelling.",
    example: "next(N, M) :- M is N + 1.",
  },
  ({ form, hint }) => ({
    message: `\`${form}\` is Prolog syntax that Eyelog does not have`,
    label: "not Eyelog",
    hint,
  }),
);

export const undefinedPredicate = define<{ key: string; declaration: string; hint?: string }>(
  {
    code: "undefined-predicate",
    severity: "warning",
    explanation:
      "A goal calls a predicate that has no clauses, so it fails. If the application adds its facts, say so with a fact such as `dynamic(parent, 2).`",
    example: "parent(ann, bo).\ntriple(X, parent_of, Y) :- parnet(X, Y).",
  },
  ({ key, declaration, hint }) => ({
    message: `\`${key}\` is not defined`,
    label: "this goal fails",
    hint: hint ?? `if its facts are added at run time, declare \`${declaration}\``,
  }),
);

export const singletonVariable = define<{
  name: string;
  others: readonly string[];
  instead?: string;
}>(
  {
    code: "singleton-variable",
    severity: "warning",
    explanation:
      "A variable occurs once in its clause, which is often a slip. A name that starts with `_` is exempt.",
    example: "parent(ann, bo).\nis_parent(X) :- parent(X, Child).",
  },
  ({ name, others, instead }) => ({
    message: `variable \`${name}\` is used only once`,
    label: "used only here",
    hint: instead
      ? `\`${name}\` is one name, as Eyelog has no operators; ${instead}`
      : (didYouMean(name, name.length > 2 ? others : []) ??
        `write \`_\` or \`_${name}\` if any value will do`),
  }),
);

export const ignoredClause = define<{ key?: string; hasFallback?: boolean; hint?: string }>(
  {
    code: "ignored-clause",
    severity: "warning",
    explanation:
      "No goal can use the clause: it is for a built-in predicate, or its head is not a name with arguments in parentheses.",
    example: "member(X, [X | _]).",
  },
  ({ key, hasFallback, hint }) =>
    key === undefined
      ? { message: "this clause is ignored, as its head cannot be called", hint }
      : {
          message: `clauses for the built-in \`${key}\` are ignored${hasFallback ? " wherever it can use its list and index" : ""}`,
          label: "the built-in answers instead",
          hint: "remove them, or give the predicate another name",
        },
);

export const uncallableGoal = define<{ text: string; hint?: string }>(
  {
    code: "uncallable-goal",
    severity: "warning",
    explanation: "A goal is not a name with arguments in parentheses, so it always fails.",
    example: "ready().\ntriple(job, is, ready) :- ready.",
  },
  ({ text, hint }) => ({
    message: `\`${text}\` cannot be called`,
    label: "this goal fails",
    hint,
  }),
);

export const unknownEscape = define<{ escape: string }>(
  {
    code: "dropped-backslash",
    severity: "warning",
    explanation:
      "Quoted text has a backslash before a character other than `n`, `t`, a backslash or a quote. The backslash is dropped and the character is kept.",
    example: 'folder("C:\\data").',
  },
  ({ escape }) => ({
    message: `\`${escape}\` is not an escape, so it reads as \`${escape.slice(1)}\``,
    label: "the backslash is dropped",
    hint: /^\\[ur]/.test(escape)
      ? "write the character itself, or `\\\\` for a backslash"
      : "write `\\\\` for a backslash",
  }),
);

export const queryAsFact = define<{ hint: string }>(
  {
    code: "query-as-fact",
    severity: "warning",
    explanation:
      "A clause starts with `?-`, as a query does in Prolog. Eyelog reads that as part of a predicate's name, so the clause is a fact and nothing is asked.",
    example: "parent(ann, bo).\n?-parent(ann, bo).",
  },
  ({ hint }) => ({ message: "this is read as a fact, not as a query", hint }),
);
