// Generated modules import this entry point. What it exports must keep working for all of them.
export * from "../datalog/index.js";

// Modules pass these on to applications.
export { formatTerm, parseTerm } from "./api/convert.js";
export type { Bindings, Options, Program, Triple } from "./api/program.js";
export { atom, compound, list, number, string, variable } from "./api/terms.js";
export type { Term, Value } from "./api/terms.js";
export { LimitError } from "./limits.js";

export { callTerm, deferCall } from "./call.js";
export { count, fail, findall, not, once } from "./control.js";
export { type Definition, NEW_CALL, type Predicate, type Step } from "./definition.js";
export { firstFact, onlyFact, solveRows } from "./facts/solve.js";
export { instantiate } from "./instance.js";
export type { Machine } from "./machine.js";
export { explainerOf } from "./proofs/explain.js";
export { passed, proved } from "./proofs/recorder.js";
export { needsTabling, solveTabled } from "./tabling/index.js";
export { constant } from "./terms/constant.js";
export { areDistinctUnbound, integerIn, isUnbound, partOf } from "./terms/selection.js";
export {
  Cons,
  deref,
  isStruct,
  listOf,
  sameLiteral,
  sameScalar,
  Struct,
  type Term as Cell,
  Var,
} from "./terms/term.js";

export { abs, acos, add, asin, cos, div, log, max, min, mod } from "./builtins/arithmetic.js";
export { mul, neg, pow, rounded, sin, sub } from "./builtins/arithmetic.js";
export { ge, gt, le, lt, neq } from "./builtins/comparison.js";
export { difference, localTime } from "./builtins/dates.js";
export { between, formulaTriple, smallestDivisorFrom } from "./builtins/generators.js";
export { anyBound, append, isList, length, member, notMember, nth0 } from "./builtins/lists.js";
export { itemAt, joined, rest, reverse, setNth0, withItemAt } from "./builtins/lists.js";
export { sort } from "./builtins/sort.js";
export { sudoku } from "./builtins/sudoku.js";
export { atomConcat, contains, matches, notContains } from "./builtins/text.js";
export { notMatches, strConcat } from "./builtins/text.js";
