import type { Predicate, Step } from "../definition.js";
import { invoke, type Machine } from "../machine.js";
import { deref, type Term, Var } from "../terms/term.js";
import type { Row } from "./clause-table.js";

/** Tries the clauses that a predicate keeps as data, the added facts among them. */
export function solveRows(
  m: Machine,
  predicate: Predicate,
  depth: number,
  call: readonly Term[],
  next: Step,
): Step | undefined {
  const args = call.map(deref);
  const rows = m.facts.database.tableOf(predicate).candidates(args);
  const end = m.facts.countIn(rows);
  const following = (from: number): number => {
    while (from < end && !mayMatch(rows[from]!, args)) from++;
    return from;
  };

  // Looking one row ahead leaves no choice behind after the last match.
  let at = following(0);
  const resume: Step = () => {
    while (at < end) {
      m.step();
      const row = rows[at]!;
      at = following(at + 1);
      if (row.rule) {
        if (at < end) m.offer(resume);
        m.current = predicate;
        return invoke(row.rule, m, depth, [...args, ...row.constants!, next]);
      }
      const mark = m.attempt(end - at);
      if (unifyAll(m, row.args, args)) {
        if (at < end) m.settle(mark, resume);
        return next;
      }
      m.undo(mark);
    }
    return undefined;
  };
  // A rule may call rules, so it starts from an empty stack.
  if (predicate.rules === undefined) return resume();
  m.countCall(predicate, depth);
  return resume;
}

/** Rules out a row by its atoms and integers alone. */
function mayMatch({ args: stated }: Row, args: readonly Term[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const left = stated[at]!;
    const right = args[at]!;
    if (right instanceof Var || left instanceof Var) continue;
    if ((typeof left !== "object" || typeof right !== "object") && left !== right) return false;
  }
  return true;
}

function unifyAll(m: Machine, stated: readonly Term[], args: readonly Term[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (typeof arg !== "object") continue;
    if (arg instanceof Var && arg.value === undefined) m.bind(arg, stated[at]!);
    else if (!m.unify(arg, stated[at]!)) return false;
  }
  return true;
}
