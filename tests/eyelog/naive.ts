// SLD resolution with substitutions, as the plainest statement of what random clauses mean.
import { compound, formatTerm, number, variable } from "phyllo/runtime/eyelog/v1";

const MAX_CALLS = 1000;
const MAX_DEPTH = 12;
const COMPARISONS = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

/** The search is long, meets a variant of a running call, makes a cyclic term, or compares what is not a number. */
class OutOfScope extends Error {}

/** Each answer as the printed goal, or nothing if the search is out of this interpreter's scope. */
export function naiveAnswers(clauses, query) {
  let calls = 0;

  function* solve([goal, ...rest], bindings, running) {
    if (!goal) return yield bindings;
    for (const extended of solveOne(goal, bindings, running))
      if (extended) yield* solve(rest, extended, running);
  }

  function* solveOne(goal, bindings, running) {
    const call = ++calls;
    if (call > MAX_CALLS) throw new OutOfScope();
    const [a, b, c] = resolve(goal, bindings).args;
    const first = () => solve([a], bindings, running).next().value;
    if (goal.name in COMPARISONS) {
      if (a.kind === "variable" || b.kind === "variable") return;
      if (a.kind !== "number" || b.kind !== "number") throw new OutOfScope();
      return yield COMPARISONS[goal.name](a.value, b.value) && bindings;
    }
    switch (goal.name) {
      case ",":
        return yield* solve([a, b], bindings, running);
      case "eq":
        return yield unify(a, b, bindings);
      case "neq":
        return yield !unify(a, b, bindings) && bindings;
      case "add":
        return yield a.kind === "number" && unify(c, number(a.value + b.value), bindings);
      case "length":
        return yield itemsOf(a) && unify(b, number(itemsOf(a).length), bindings);
      case "append":
        if (!itemsOf(a) && c.kind !== "variable") throw new OutOfScope();
        return yield itemsOf(a) && unify(c, cells(itemsOf(a), b), bindings);
      case "member":
        return yield* (itemsOf(b) ?? []).map((item) => unify(a, item, bindings));
      case "not_member":
        return yield itemsOf(b)?.every((item) => !unify(a, item, bindings)) && bindings;
      case "between":
        return yield* [0, 1, 2].map((value) => unify(c, number(value), bindings));
      case "not":
        return yield !first() && bindings;
      case "once":
        return yield first();
      case "findall": {
        const items = Array.from(solve([b], bindings, running), (each) => resolve(a, each));
        // Which variables the items share is tested case by case.
        if (items.some((item) => formatTerm(item).includes("_"))) throw new OutOfScope();
        return yield unify(c, cells(items, NIL), bindings);
      }
    }
    const variant = numberVariables(formatTerm(resolve(goal, bindings)));
    if (running.length > MAX_DEPTH || running.includes(variant)) throw new OutOfScope();
    for (const { head, body } of clauses) {
      if (head.name !== goal.name) continue;
      const renamed = (term) => mapVariables(term, ({ name }) => variable(`_${name}_${call}`));
      const matched = unify(goal, renamed(head), bindings);
      if (matched) yield* solve(body.map(renamed), matched, [...running, variant]);
    }
  }

  try {
    return Array.from(solve([resolve(query, {})], {}, []), (bindings) =>
      formatTerm(resolve(query, bindings)),
    );
  } catch (error) {
    if (error instanceof OutOfScope) return undefined;
    throw error;
  }
}

const NIL = { kind: "atom", name: "[]" };

function cells(items, tail) {
  return items.reduceRight((rest, item) => compound(".", item, rest), tail);
}

/** The items of a proper list. */
function itemsOf(list) {
  if (list.name === "." && list.kind === "compound") {
    const rest = itemsOf(list.args[1]);
    return rest && [list.args[0], ...rest];
  }
  return list.kind === "atom" && list.name === "[]" ? [] : undefined;
}

export function numberVariables(text) {
  const names = [];
  return text.replace(/\b_\w+/g, (name) => `_${names.indexOf(name) + 1 || names.push(name)}`);
}

function mapVariables(term, replace) {
  if (term.kind === "list") return mapVariables(cells(term.items, term.tail ?? NIL), replace);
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
