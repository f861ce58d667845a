// `not`, `once` and `findall` run their goal in a scope of its own, where no call is running yet.
// Each is called just before its goal, and gives the step to take for an answer to that goal.
import type { Step } from "./definition.js";
import type { Machine } from "./machine.js";
import { copy } from "./terms/copy.js";
import { listOf, type Term, type Var } from "./terms/term.js";

export function not(m: Machine, next: Step): Step {
  const { choice } = m;
  openScope(m, "negated", next);
  return (m.commit = () => void m.cutTo(choice));
}

export function once(m: Machine, next: Step): Step {
  const { choice, scope } = m;
  const mark = m.trail.length;
  m.scope = scope.context.certain.distinct;
  return (m.commit = () => {
    m.tidy(mark, choice);
    m.scope = scope;
    return next;
  });
}

export function findall(m: Machine, template: Term, result: Term, next: Step): Step {
  const { clock } = m;
  const items: Term[] = [];
  // The caller's variables stay shared. One that the goal made is replaced, as it may yet be bound.
  let renamed: Map<Var, Var> | undefined;
  const keep = (variable: Var): Var => {
    if (variable.age < clock) return variable;
    renamed ??= new Map();
    if (!renamed.has(variable)) renamed.set(variable, m.fresh());
    return renamed.get(variable)!;
  };
  openScope(m, "exact", () => (m.unify(result, listOf(items)) ? next : undefined));
  return () => {
    renamed = undefined;
    m.checkSize(items.push(copy(template, m, keep)));
    return undefined;
  };
}

/** `findall` for a list of which only the length is wanted. */
export function count(m: Machine, result: Term, next: Step): Step {
  let total = 0;
  openScope(m, "exact", () => (m.match(result, total) ? next : undefined));
  return () => void total++;
}

/** Runs what follows in a new scope. When that has no more answers, `after` is taken. */
export function openScope(m: Machine, kind: "exact" | "distinct" | "negated", after: Step): void {
  m.offer(after);
  m.scope = m.scope.context.certain[kind];
}

/** What a goal that cannot be called compiles to. */
export function fail(): boolean {
  return false;
}
