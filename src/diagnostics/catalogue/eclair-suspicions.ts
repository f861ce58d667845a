// Warnings about rules that are valid, but seldom mean what their author thinks.
import { define } from "../define.js";
import { list } from "../phrases.js";
import type { Span } from "../source.js";

export const wordAsVariable = define<{ name: string; type: string; isText: boolean }>(
  {
    code: "word-as-variable",
    severity: "warning",
    explanation:
      "A variable is called `true`, `false`, `null` or the like. Those are literals only where a `bool` or an optional type is wanted. Anywhere else they match any value.",
    example:
      "@def user(id: u32, active: u32) input.\n@def active(u32) output.\nactive(u) :- user(u, true).",
  },
  ({ name, type, isText }) => {
    const forTruth = /^bool\??$/.test(type)
      ? "the literals are `true` and `false`"
      : "for `true` and `false`, declare the column as `bool`";
    const forAbsence = type.endsWith("?")
      ? "the literal is `null`"
      : "for `null`, declare the column as optional";
    const meant = /^(true|false|yes|no)$/i.test(name) ? forTruth : forAbsence;
    return {
      message: `\`${name}\` is a variable here`,
      label: `matches any \`${type}\``,
      hint: `${isText ? `for text, write "${name}"; ` : ""}${meant}; otherwise rename it`,
    };
  },
);

export const capturedAggregateValue = define<{ name: string; operator: string; outside: Span }>(
  {
    code: "captured-aggregate-value",
    severity: "warning",
    explanation:
      "The variable that is aggregated also has a value outside the braces. It is then part of the group, so the aggregate sees only that one value.",
    example:
      "@def sale(shop: u32, cents: u32) input.\n@def total(u32, u32) output.\ntotal(s, t) :- sale(s, c), t = sum c : { sale(s, c) }.",
  },
  ({ name, operator, outside }) => ({
    message: `\`${name}\` is fixed outside this \`${operator}\``,
    label: "has only one value in each group",
    hint: "to go over all its values, give it another name inside the aggregate",
    notes: [{ span: outside, message: "also used here" }],
  }),
);

export const unevenAlternatives = define<{ extras: readonly string[] }>(
  {
    code: "uneven-alternatives",
    severity: "warning",
    explanation:
      "The alternatives of a `count`, `sum` or `mean` bind different variables. Their matches are then never equal, so a row that meets several is counted once for each.",
    example:
      "@def sale(id: u32, cents: u32) input.\n@def tag(id: u32, string) input.\n@def total(u32) output.\ntotal(t) :- t = sum c : { sale(i, c), (tag(i, _); c > 100) }.",
  },
  ({ extras }) => ({
    message: `only some of these alternatives bind ${list(extras, "and")}`,
    label: "may count a row more than once",
    hint: "bind the same variables in each, or move the alternatives into a relation of their own",
  }),
);
