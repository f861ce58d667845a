// What a Prolog programmer may write out of habit, and how Eyelog spells it.

const ALTERNATIVES = "write one clause for each alternative: `p(X) :- a(X).` and `p(X) :- b(X).`";
const ARITHMETIC =
  "write one goal for each operation: `add(A, B, X)`, `sub`, `mul`, `div`, `mod` or `pow`";
const CONDITIONAL =
  "write two clauses: `p(X) :- test(X), then(X).` and `p(X) :- not(test(X)), else(X).`";

export const QUERY =
  "pass the goal to `phyllo run --query`, or write a rule for `triple/3`, whose answers are printed";

const OPERATORS: ReadonlyMap<string, string> = new Map([
  ["?-", QUERY],
  ["is", "write `add(A, B, X)` for `X is A + B`, and likewise `sub`, `mul`, `div`, `mod`, `pow`"],
  [";", ALTERNATIVES],
  ["\\+", "write `not(Goal)`, or `not((First, Second))`"],
  ["not", "write `not(Goal)`, or `not((First, Second))`"],
  ["!", "write `once(Goal)` to keep a first answer, and `not(Goal)` to rule out another clause"],
  ["->", CONDITIONAL],
  ["-->", "pass the input and its remainder as two more arguments"],
  ["=", "write `eq(A, B)`"],
  ["==", "write `eq(A, B)`"],
  ["\\=", "write `neq(A, B)`"],
  ["\\==", "write `neq(A, B)`"],
  ["!=", "write `neq(A, B)`"],
  ["!==", "write `neq(A, B)`"],
  ["<=", "write `le(A, B)`"],
  ["=\\=", "write `neq(A, B)`"],
  ["=:=", "write `eq(A, B)`, or `le(A, B), ge(A, B)` to compare by value"],
  ["<", "write `lt(A, B)`"],
  [">", "write `gt(A, B)`"],
  ["=<", "write `le(A, B)`"],
  [">=", "write `ge(A, B)`"],
  ["@<", "write `lt(A, B)`"],
  ["@>", "write `gt(A, B)`"],
  ...["+", "-", "*", "/", "//", "**", "^", "mod"].map((name) => [name, ARITHMETIC] as const),
]);

const OUTPUT = "a program prints the answers to `triple/3`";
const DATABASE = "the facts do not change during a query; pass the state as an argument";

const LIBRARY: ReadonlyMap<string, string> = new Map([
  ...["write", "writeln", "print", "format", "nl"].map((name) => [name, OUTPUT] as const),
  ...["assert", "asserta", "assertz", "retract"].map((name) => [name, DATABASE] as const),
  ["forall", "write `not((Condition, not(Action)))`"],
  ["bagof", "write `findall(Template, Goal, List)`"],
  ["setof", "write `findall(Template, Goal, List), sort(List, Set)`"],
  ["call", "write `once(Goal)` for the first answer of a goal in a variable"],
  ["memberchk", "write `once(member(Item, List))`"],
  ["true", "leave it out; a clause without a body always holds"],
]);

export interface IsoForm {
  readonly form: string;
  readonly hint: string;
}

export function isoOperator(word: string): IsoForm | undefined {
  const hint = OPERATORS.get(word);
  return hint === undefined ? undefined : { form: word, hint };
}

/** The operator in a word such as `X=Y` or `\+p`, which Eyelog reads as one name. */
export function isoOperatorWithin(word: string): IsoForm | undefined {
  const symbols = /-->|->|\?-|\\\+|!==?|[;!]|[=<>\\@]+|[+*/^-]+/.exec(word)?.[0];
  return symbols === undefined ? undefined : isoOperator(symbols);
}

/** What to write instead of a predicate that Prolog has and Eyelog lacks. */
export function replacementFor(name: string): string | undefined {
  return OPERATORS.get(name) ?? LIBRARY.get(name);
}
