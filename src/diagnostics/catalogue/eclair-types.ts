// Diagnostics for named fields, named and optional types, and built-ins.
import { define } from "../define.js";
import { didYouMean, list, quoted } from "../phrases.js";
import type { Span } from "../source.js";

const MAX_LISTED = 12;

function some(names: readonly string[]): string {
  const shown = quoted(names.slice(0, MAX_LISTED));
  return names.length > MAX_LISTED ? `${shown.join(", ")} and more` : list(shown, "and");
}

export const unknownField = define<{ relation: string; name: string; fields: readonly string[] }>(
  {
    code: "unknown-field",
    severity: "error",
    explanation: "An argument is named after a field that the relation does not have.",
    example:
      "@def user(id: u32, name: string) input.\n@def named(string) output.\nnamed(n) :- user(nmae: n).",
  },
  ({ relation, name, fields }) => ({
    message: `\`${relation}\` has no field \`${name}\``,
    hint:
      didYouMean(name, fields) ??
      (fields.length > 0 ? `its fields are ${some(fields)}` : "its arguments go by position"),
  }),
);

export const missingField = define<{ relation: string; missing: readonly string[] }>(
  {
    code: "missing-field",
    severity: "error",
    explanation: "A head, or a call to an extern, names some fields but not all.",
    example: "@def user(id: u32, name: string) output.\nuser(id: 1).",
  },
  ({ relation, missing }) => ({
    message: `\`${relation}\` also needs ${some(missing)}`,
    hint: "only a clause that reads a relation may leave fields out",
  }),
);

export const notInSet = define<{ type: string; text: string; members: readonly string[] }>(
  {
    code: "not-in-set",
    severity: "error",
    explanation: "A string stands where a set of strings is wanted, and is not one of them.",
    example: '@type Role = "admin" | "viewer".\n@def role(Role) output.\nrole("admn").',
  },
  ({ type, text, members }) => {
    const spelt = members.map((member) => JSON.stringify(member));
    return {
      message: `${JSON.stringify(text)} is not a member of \`${type}\``,
      hint: didYouMean(JSON.stringify(text), spelt) ?? `the members are ${some(spelt)}`,
    };
  },
);

export const possibleNull = define<{ variable?: string; expected: string; declared: Span }>(
  {
    code: "possible-null",
    severity: "error",
    explanation:
      "A value that may be `null` goes into a column or an extern whose type has no `?`.",
    example:
      "@def account(id: u32, manager: u32?) input.\n@def boss(u32) output.\nboss(m) :- account(_, m).",
  },
  ({ variable, expected, declared }) => ({
    message: `expected \`${expected}\`, but ${variable ? `\`${variable}\`` : "this"} may be \`null\``,
    label: "may be `null`",
    hint: `add a clause such as \`${variable ?? "x"} != null\`, or declare the type as \`${expected}?\``,
    notes: [{ span: declared, message: `declared as \`${expected}\` here` }],
  }),
);

export const misusedBuiltin = define<{ message: string; hint: string }>(
  {
    code: "misused-builtin",
    severity: "error",
    explanation:
      "A built-in function stands as a clause, `range` or `split` stands where one value is needed, or the pattern of `matches` is not a valid literal.",
    example: '@def name(string) input output.\nname(s) :- name(s), matches(s, "[a-z").',
  },
  (wording) => wording,
);
