// SLD resolution with substitutions, as the plainest statement of what random clauses mean.
import { compound, formatTerm, number, variable } from "phyllo/runtime/eyelog/v1";

const MAX_CALLS = 3000;
const COMPARISONS = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

/** The search is long, makes a cyclic term, or compares what is not a number. */
class OutOfScope extends Error {}

/** Each answer as the printed goal, or nothing if the search is out of this interpreter's scope. */
export function naiveAnswers(clauses, query) {
  let calls = 0;

  function* solve([goal, ...rest], bindings) {
    if (!goal) return yield bindings;
    for (const extended of solveOne(goal, bindings)) if (extended) yield* solve(rest, extended);
  }

  function* solveOne(goal, bindings) {
    const call = ++calls;
    if (call > MAX_CALLS) throw new OutOfScope();
    const [a, b, c] = resolve(goal, bindings).args;
    const first = () => solve([a], bindings).next().value;
    if (goal.name in COMPARISONS) {
      if (a.kind === "variable" || b.kind === "variable") return;
      if (a.kind !== "number" || b.kind !== "number") throw new OutOfScope();
      return yield COMPARISONS[goal.name](a.value, b.value) && bindings;
    }
    switch (goal.name) {
      case ",":
        return yield* solve([a, b], bindings);
      case "eq":
        return yield unify(a, b, bindings);
      case "neq":
        return yield !unify(a, b, bindings) && bindings;
      case "add":
        return yield a.kind === "number" && unify(c, number(a.value + b.value), bindings);
      case "between":
        return yield* [0, 1, 2].map((value) => unify(c, number(value), bindings));
      case "not":
        return yield !first() && bindings;
      case "once":
        return yield first();
      case "findall": {
        const items = Array.from(solve([b], bindings), (each) => resolve(a, each));
        // Which variables the items share is tested case by case.
        if (items.some((item) => formatTerm(item).includes("_"))) throw new OutOfScope();
        const list = items.reduceRight((tail, item) => compound(".", item, tail), NIL);
        return yield unify(c, list, bindings);
      }
    }
    for (const { head, body } of clauses) {
      const renamed = (term) => mapVariables(term, ({ name }) => variable(`_${name}${call}`));
      const matched = unify(goal, renamed(head), bindings);
      if (matched) yield* solve(body.map(renamed), matched);
    }
  }

  try {
    return Array.from(solve([query], {}), (bindings) => formatTerm(resolve(query, bindings)));
  } catch (error) {
    if (error instanceof OutOfScope) return undefined;
    throw error;
  }
}

const NIL = { kind: "atom", name: "[]" };

function mapVariables(term, replace) {
  if (term.kind === "variable") return replace(term);
  if (term.kind !== "compound") return term;
  return { ...term, args: term.args.map((arg) => mapVariables(arg, replace)) };
}

function resolve(term, bindings) {
  return mapVariables(term, (each) =>
    each.name in bindings ? resolve(bindings[each.name], bindings) : each,
  );
}

function unify(left, right, bindings) {
  const [a, b] = [resolve(left, bindings), resolve(right, bindings)];
  if (formatTerm(a) === formatTerm(b)) return bindings;
  if (a.kind === "variable") {
    if (formatTerm(b).match(/_\w+/g)?.includes(a.name)) throw new OutOfScope();
    return { ...bindings, [a.name]: b };
  }
  if (b.kind === "variable") return unify(b, a, bindings);
  if (a.kind !== "compound" || a.name !== b.name || a.args.length !== b.args?.length) return false;
  return a.args.reduce((sofar, arg, at) => sofar && unify(arg, b.args[at], sofar), bindings);
}
