import type { Entity } from "../../syntax/names.js";

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  "eq(A, B)": "The terms unify.",
  "neq(A, B)": "The terms cannot unify.",
  "lt(A, B)": "`A` is less than `B`, as numbers, durations or text.",
  "le(A, B)": "`A` is at most `B`, as numbers, durations or text.",
  "gt(A, B)": "`A` is greater than `B`, as numbers, durations or text.",
  "ge(A, B)": "`A` is at least `B`, as numbers, durations or text.",
  "add(A, B, Sum)": "Adds two numbers.",
  "sub(A, B, Difference)": "Subtracts `B` from `A`.",
  "mul(A, B, Product)": "Multiplies two numbers.",
  "div(A, B, Quotient)": "Divides `A` by `B`. Integers round towards zero.",
  "mod(A, B, Remainder)": "The remainder of dividing two integers.",
  "pow(Base, Exponent, Power)": "Raises a number to a power.",
  "min(A, B, Least)": "The lesser of two numbers.",
  "max(A, B, Greatest)": "The greater of two numbers.",
  "neg(A, Negated)": "Changes a number's sign.",
  "abs(A, Magnitude)": "A number without its sign.",
  "rounded(A, Nearest)": "The nearest integer. Halves go away from zero.",
  "sin(Radians, Sine)": "The sine of an angle.",
  "cos(Radians, Cosine)": "The cosine of an angle.",
  "asin(Sine, Radians)": "The angle that has this sine.",
  "acos(Cosine, Radians)": "The angle that has this cosine.",
  "log(A, Logarithm)": "The natural logarithm.",
  "local_time(Date)": 'Today, as `"YYYY-MM-DD"`.',
  "difference(End, Start, Duration)": 'The calendar time between two dates, as `"P4Y2M5D"`.',
  "between(Low, High, N)": "Each integer from `Low` to `High`.",
  "smallest_divisor_from(N, From, Divisor)": "The least divisor of `N` that is at least `From`.",
  "append(Front, Back, Whole)": "Joins two lists, or gives each split of `Whole`.",
  "member(Item, List)": "Each item of the list.",
  "not_member(Item, List)": "No item of the list unifies with `Item`.",
  "nth0(Index, List, Item)": "The item at an index from 0, or each index with its item.",
  "set_nth0(Index, List, Updated, Item)": "The list with one item replaced.",
  "rest(List, Tail)": "The list without its first item.",
  "reverse(List, Reversed)": "The list from its last item to its first.",
  "length(List, N)": "The number of items.",
  "is_list(List)": "The term is a proper list.",
  "sort(List, Sorted)": "The list in order, without duplicates.",
  "formula_triple(Formula, S, P, O)": "Each `triple/3` among the members of a comma term.",
  "atom_concat(A, B, Atom)": "Joins the text of two terms into an atom.",
  "str_concat(A, B, String)": "Joins the text of two terms into a string.",
  "contains(Text, Part)": "The text has this substring.",
  "not_contains(Text, Part)": "The text lacks this substring.",
  "matches(Text, Pattern)": "The text has one of the substrings that `|` separates in the pattern.",
  "not_matches(Text, Pattern)": "The text has none of the substrings that `|` separates.",
  "not(Goal)": "The goal has no answer.",
  "once(Goal)": "The first answer of the goal.",
  "findall(Template, Goal, List)": "The template for each answer of the goal, in order.",
  "sudoku(Puzzle, Grid)": "Each solution of a puzzle.",
};

/** By `name/arity`. */
export const BUILT_IN_ENTITIES = new Map<string, Entity>();

for (const [signature, doc] of Object.entries(DESCRIPTIONS)) {
  const [name, ...parameters] = signature.match(/\w+/g) as [string, ...string[]];
  const key = `${name}/${parameters.length}`;
  BUILT_IN_ENTITIES.set(key, {
    kind: "function",
    name,
    signature,
    parameters,
    doc,
    isBuiltIn: true,
  });
}
