import { define } from "../define.js";
import { didYouMean, list, plural, quoted } from "../phrases.js";
import type { Span } from "../source.js";
import { type Cycle, describeCycle, withArticle } from "./eclair-phrases.js";

export * from "./eclair-extensions.js";
export * from "./eclair-queries.js";
export * from "./eclair-suspicions.js";
export * from "./eclair-types.js";

interface Place {
  readonly span: Span;
  readonly message: string;
}

const definedAt = (span: Span, name: string): Place[] => [
  { span, message: `\`${name}\` is defined here` },
];

export const unknownRelation = define<{
  name: string;
  known: Iterable<string>;
  asFunction: boolean;
  hint?: string;
}>(
  {
    code: "unknown-relation",
    severity: "error",
    explanation: "A name is used that no `@def` or `@extern` declares.",
    example: "@def edge(u32, u32) input.\n@def node(u32) output.\nnode(x) :- egde(x, _).",
  },
  ({ name, known, asFunction, hint }) => ({
    message: `unknown ${asFunction ? "function" : "relation"} \`${name}\``,
    label: "not declared",
    hint:
      hint ??
      didYouMean(name, known) ??
      `declare it with \`${asFunction ? `@extern ${name}(...) u32.` : `@def ${name}(...).`}\``,
  }),
);

export const duplicateDefinition = define<{ name: string; first: Span; isField: boolean }>(
  {
    code: "duplicate-definition",
    severity: "error",
    explanation:
      "Two declarations, or two fields of one, have the same name. Relations and externs share their names.",
    example: "@def edge(u32, u32) input output.\n@def edge(string, string).",
  },
  ({ name, first, isField }) => ({
    message: `${isField ? "field " : ""}\`${name}\` is defined twice`,
    label: "defined again here",
    hint: "rename or remove one of them",
    notes: [{ span: first, message: "first defined here" }],
  }),
);

export const arityMismatch = define<{
  name: string;
  expected: number;
  found: number;
  /** Absent for a built-in. */
  definition?: Span;
  mayIgnore: boolean;
  hint?: string;
}>(
  {
    code: "arity-mismatch",
    severity: "error",
    explanation:
      "A relation, extern or built-in is given more or fewer arguments than it declares.",
    example: "@def edge(u32, u32) input.\n@def node(u32) output.\nnode(x) :- edge(x).",
  },
  ({ name, expected, found, definition, mayIgnore, hint }) => ({
    message: `\`${name}\` takes ${plural(expected, "argument")}, but is given ${found}`,
    label: `expected ${plural(expected, "argument")}`,
    hint:
      hint ??
      (found > expected
        ? `remove ${plural(found - expected, "argument")}, or extend the definition`
        : `add ${plural(expected - found, "argument")}${mayIgnore ? "; `_` ignores a column" : ""}`),
    notes: definition && definedAt(definition, name),
  }),
);

export const typeMismatch = define<{
  expected: string;
  found: string;
  reasons: readonly Place[];
  hint: string;
}>(
  {
    code: "type-mismatch",
    severity: "error",
    explanation:
      "A value of one type stands where another is needed. Arithmetic needs numbers, and both sides of an operator need the same type.",
    example:
      "@def age(name: string, years: u32) input.\n@def adult(u32) output.\nadult(x) :- age(x, 18).",
  },
  ({ expected, found, reasons, hint }) => ({
    message: `expected \`${expected}\`, found \`${found}\``,
    label: `this is ${withArticle(found)}`,
    hint,
    notes: reasons,
  }),
);

const WORD_HINTS = new Map([
  ["true", "`true` is a literal only where a `bool` is wanted"],
  ["false", "`false` is a literal only where a `bool` is wanted"],
  ["null", "`null` is a literal only where an optional type such as `string?` is wanted"],
]);

export const ungroundedVariable = define<{
  name: string;
  grounded: Iterable<string>;
  usedIn?: "fact" | "aggregate" | "disjunction";
}>(
  {
    code: "ungrounded-variable",
    severity: "error",
    explanation:
      "Nothing limits a variable to finitely many values. A variable is grounded by being an argument of a relation that is not negated, or by `=` when the other side is grounded.",
    example: "@def banned(u32) input.\n@def allowed(u32) output.\nallowed(x) :- !banned(x).",
  },
  ({ name, grounded, usedIn }) => {
    const hints = {
      fact: `a fact holds only values; for text, write "${name}"`,
      aggregate: `an aggregate does not ground its group, so a clause outside the braces has to give \`${name}\` a value`,
      disjunction: `give \`${name}\` a value in every branch, or outside the parentheses`,
      rule: `use \`${name}\` as an argument of a relation that is not negated, or write \`${name} = ...\``,
    };
    return {
      message: `variable \`${name}\` is not grounded`,
      label: "nothing gives it a value",
      hint: WORD_HINTS.get(name) ?? didYouMean(name, grounded) ?? hints[usedIn ?? "rule"],
    };
  },
);

export const misplacedWildcard = define<{ place: string }>(
  {
    code: "misplaced-wildcard",
    severity: "error",
    explanation: "`_` may only be an argument of a relation in a rule's body.",
    example: "@def node(u32) input.\n@def edge(u32, u32) output.\nedge(x, _) :- node(x).",
  },
  ({ place }) => ({
    message: `a wildcard cannot stand in ${place}`,
    label: "a value is needed here",
    hint: "replace `_` with a constant or a grounded variable",
  }),
);

const MISUSES = {
  "extern as head": [
    "is an extern, so it cannot have facts or rules",
    "declare it with `@def` instead",
  ],
  "function as clause": [
    "is a function, so it is not a clause by itself",
    "compare its result, as in `y = f(x)`",
  ],
  "constraint as value": [
    "is a constraint, so it has no value",
    "make it a clause of its own, or declare a result type",
  ],
  "relation as value": [
    "is a relation, so it has no value",
    "make it a clause of its own, with a variable for the value",
  ],
} as const;

export type Misuse = keyof typeof MISUSES;

export const misusedExtern = define<{ name: string; misuse: Misuse; definition: Span }>(
  {
    code: "misused-extern",
    severity: "error",
    explanation:
      "An extern has facts or rules, a function stands as a clause, or a constraint or relation stands as a value.",
    example: "@extern double(u32) u32.\n@def n(u32) input output.\nn(x) :- n(x), double(x).",
  },
  ({ name, misuse, definition }) => ({
    message: `\`${name}\` ${MISUSES[misuse][0]}`,
    hint: MISUSES[misuse][1],
    notes: definedAt(definition, name),
  }),
);

export const cyclicNegation = define<Cycle>(
  {
    code: "cyclic-negation",
    severity: "error",
    explanation:
      "A relation depends on its own negation, so there is no order in which the rules could be evaluated.",
    example:
      "@def move(u32, u32) input.\n@def wins(u32) output.\n@def loses(u32).\nwins(x) :- move(x, y), loses(y).\nloses(x) :- move(x, _), !wins(x).",
  },
  (cycle) => ({
    ...describeCycle(cycle, "its own negation"),
    hint: `\`${cycle.first.to}\` must be complete before it is negated, so it cannot depend on this rule`,
  }),
);

export const hole = define<{ type: string | undefined; fitting: readonly string[] }>(
  {
    code: "hole",
    severity: "error",
    explanation: "`?` asks the compiler what belongs in its place.",
    example: "@def edge(u32, u32) input.\n@def loop(u32) output.\nloop(x) :- edge(x, ?).",
  },
  ({ type, fitting }) => ({
    message: type ? `found a hole of type \`${type}\`` : "found a hole whose type is still open",
    label: type ? `${withArticle(type)} belongs here` : "any value fits here",
    hint:
      fitting.length > 0
        ? `variables that fit: ${list(quoted(fitting), "and")}`
        : "no variable here fits; write a constant",
  }),
);

export const singletonVariable = define<{
  name: string;
  others: Iterable<string>;
  mayIgnore: boolean;
  /** Whether its name, in quotes, would fit in its place. */
  mayBeText: boolean;
}>(
  {
    code: "singleton-variable",
    severity: "warning",
    explanation:
      "A variable occurs once in its rule, so it constrains nothing. Often it is misspelt.",
    example: "@def edge(u32, u32) input.\n@def node(u32) output.\nnode(x) :- edge(x, y).",
  },
  ({ name, others, mayIgnore, mayBeText }) => ({
    message: `variable \`${name}\` is used only once`,
    label: "constrains nothing",
    hint:
      didYouMean(name, others) ??
      (mayBeText
        ? `did you mean \`"${name}"\`? If not, write \`_\` to ignore this column`
        : undefined) ??
      (mayIgnore ? "write `_` to ignore this column" : "use it, or remove this clause"),
  }),
);

export const noOutput = define(
  {
    code: "no-output",
    severity: "warning",
    explanation:
      "No relation is marked `output` and there is no query, so the program shows nothing.",
    example: "@def edge(u32, u32) input.",
  },
  () => ({
    message: "the program has no output relation",
    hint: "add `output` to a definition, as in `@def path(u32, u32) output.`, or declare a `@query`",
  }),
);

export const emptyRelation = define<{ name: string }>(
  {
    code: "empty-relation",
    severity: "warning",
    explanation: "An internal relation has no facts and no rules, so it is always empty.",
    example: "@def edge(u32, u32).\n@def node(u32) output.\nnode(x) :- edge(x, _).",
  },
  ({ name }) => ({
    message: `\`${name}\` is always empty`,
    label: "has no facts and no rules",
    hint: "mark it `input` if the application supplies its rows",
  }),
);
