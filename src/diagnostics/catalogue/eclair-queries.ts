// Diagnostics for `@query`.
import { define } from "../define.js";
import { didYouMean, list, quoted } from "../phrases.js";

export const unnamedQueryField = define<{ type: string }>(
  {
    code: "unnamed-query-field",
    severity: "error",
    explanation:
      "A parameter or a result of a query has no name. The name is the variable that stands for it in the body.",
    example: "@def user(string) input.\n@query is_user(string) :- user(_).",
  },
  ({ type }) => ({
    message: "this field of a query needs a name",
    hint: `write it as \`name: ${type}\`, and use \`name\` in the body`,
  }),
);

export const unusedParameter = define<{ name: string; others: Iterable<string> }>(
  {
    code: "unused-parameter",
    severity: "warning",
    explanation: "A query does not use a parameter, so every argument gets the same answer.",
    example: "@def user(string) input.\n@query is_user(name: string) :- user(_).",
  },
  ({ name, others }) => ({
    message: `parameter \`${name}\` is never used`,
    label: "changes no answer",
    hint: didYouMean(name, others) ?? "use it in the body, or remove it",
  }),
);

export const invalidOrder = define<{ name: string; results: readonly string[] }>(
  {
    code: "invalid-order",
    severity: "error",
    explanation: "`order by` takes the query's result columns, each at most once.",
    example:
      "@def age(string, u32) input.\n@query all() -> (p: string) :- age(p, _) order by years.",
  },
  ({ name, results }) => {
    if (results.includes(name))
      return { message: `the answers are ordered by \`${name}\` already`, hint: "remove this one" };
    return {
      message: `\`${name}\` is not a result of this query`,
      hint:
        results.length === 0
          ? "a query without `->` answers yes or no, so it has nothing to order"
          : (didYouMean(name, results) ??
            `add it after \`->\`, or order by ${list(quoted(results), "or")}`),
    };
  },
);

export const invalidLimit = define<{ message: string; hint: string }>(
  {
    code: "invalid-limit",
    severity: "error",
    explanation: "`limit` takes a `u32`: a literal, or a parameter of a query that has results.",
    example: "@def user(string) input.\n@query some() -> (u: string) :- user(u) limit n.",
  },
  (wording) => wording,
);
