// The calls that compiled code does not make directly.
import { BUILTINS } from "./builtins/index.js";
import { EVERY_CLAUSE, type Predicate, type Step } from "./definition.js";
import type { Database } from "./facts/database.js";
import { solveRows } from "./facts/solve.js";
import { invoke, type Machine } from "./machine.js";
import { solveSearch } from "./searches/search.js";
import { indicator } from "./terms/print.js";
import { argumentsOf, deref, isCompound, nameOf, type Struct, type Term } from "./terms/term.js";

const CONTROL = [",/2", "not/1", "once/1", "findall/3"];

/** Solves a query, or the value of a variable in `not`, `once` or `findall`. */
export function callTerm(m: Machine, depth: number, input: Term, next: Step): Step | undefined {
  const goal = deref(input);
  if (!isCompound(goal)) return undefined;
  m.step();
  if (depth > m.limits.depth) m.exceed("depth");
  const name = nameOf(goal);
  const args = argumentsOf(goal);
  // A goal may be nested to any depth, so each level goes back to the machine.
  if (name === "," && args.length === 2)
    return () => callTerm(m, depth + 1, args[0]!, () => callTerm(m, depth, args[1]!, next));
  if ((name === "not" || name === "once") && args.length === 1)
    return solveSearch(m, depth, goal as Struct, next);

  const key = `${name}/${args.length}`;
  const predicate = m.facts.database.predicates.get(key);
  const builtin = BUILTINS.get(key);
  const isDefined = hasClauses(predicate);
  if (key === "findall/3" && !isDefined) return solveSearch(m, depth, goal as Struct, next);
  if (builtin && !(isDefined && builtin.givesWay?.(m, args))) return builtin.solve(m, args, next);
  return predicate && (() => callPredicate(m, predicate, depth + 1, args, next));
}

/** Whether calls to `name/arity` would never reach a fact that is added for it. */
export function isBuiltIn(database: Database, key: string): boolean {
  const isKnown = BUILTINS.has(key) || CONTROL.includes(key);
  return isKnown && !hasClauses(database.predicates.get(key));
}

export function callableIn(database: Database): string[] {
  const defined = Array.from(database.predicates.values(), ({ name, arity }) =>
    indicator(name, arity),
  );
  return [...defined, ...BUILTINS.keys(), ...CONTROL];
}

function hasClauses(predicate: Predicate | undefined): boolean {
  return predicate?.solve !== undefined || predicate?.rows !== undefined;
}

export function callPredicate(
  m: Machine,
  predicate: Predicate,
  depth: number,
  args: readonly Term[],
  next: Step,
): Step | undefined {
  return predicate.solve
    ? invoke(predicate.solve, m, depth, [...args, next])
    : solveRows(m, predicate, depth, args, next);
}

/** Tries a predicate's clauses and then its added facts, starting from an empty JavaScript stack. */
export function deferCall(
  m: Machine,
  predicate: Predicate,
  depth: number,
  args: readonly Term[],
  next: Step,
): Step {
  m.countCall(predicate, depth);
  if (predicate.rows) return () => solveRows(m, predicate, depth, args, next);
  if (m.hasAddedFacts(predicate)) m.offer(() => solveRows(m, predicate, depth, args, next));
  return () =>
    invoke(predicate.solve!, m, depth, [...args, next, predicate.clauses ?? EVERY_CLAUSE]);
}
