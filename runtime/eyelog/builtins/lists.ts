import type { Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { Cons, deref, listOf, NIL, sameScalar, type Term, Var } from "../terms/term.js";
import { integerOf, itemsOf, lengthOf } from "./operands.js";

export function append(
  m: Machine,
  front: Term,
  back: Term,
  whole: Term,
  next: Step,
): Step | undefined {
  const list = joined(m, front, back);
  if (list !== undefined) return m.unify(whole, list) ? next : undefined;
  const items = itemsOf(m, whole);
  if (!items) return undefined;
  return splits(m, items, front, back, whole, next);
}

function splits(
  m: Machine,
  items: readonly Term[],
  front: Term,
  back: Term,
  whole: Term,
  next: Step,
): Step | undefined {
  // The back is tried first, as it costs nothing to build.
  let suffix = whole;
  const attempt = (split: number): boolean => {
    if (split > 0) suffix = (deref(suffix) as Cons).tail;
    if (!m.unify(back, suffix)) return false;
    m.charge(split);
    return m.unify(front, listOf(items.slice(0, split)));
  };
  return tryEach(m, 0, items.length + 1, attempt, next);
}

/** The items of a proper list, followed by `back`. */
export function joined(m: Machine, front: Term, back: Term): Term | undefined {
  let rest = deref(front);
  if (!(rest instanceof Cons)) return sameScalar(NIL, rest) ? back : undefined;
  const first = new Cons(rest.head, back);
  let last = first;
  for (let length = 1; (rest = deref(rest.tail)) instanceof Cons; m.checkSize(++length))
    last = last.tail = new Cons(rest.head, back);
  return sameScalar(NIL, rest) ? first : undefined;
}

export function member(m: Machine, item: Term, list: Term, next: Step): Step | undefined {
  let rest = list;
  const attempt = (): boolean => {
    const cell = deref(rest) as Cons;
    rest = cell.tail;
    return m.unify(item, cell.head);
  };
  return tryEach(m, 0, lengthOf(m, list), attempt, next);
}

export function notMember(m: Machine, item: Term, list: Term): boolean {
  const wanted = deref(item);
  let rest = deref(list);
  for (let length = 1; rest instanceof Cons; rest = deref(rest.tail), m.checkSize(++length)) {
    const other = deref(rest.head);
    const areScalars = typeof wanted !== "object" && typeof other !== "object";
    if (areScalars ? sameScalar(wanted, other) : m.canUnify(wanted, other)) return false;
  }
  return rest === NIL;
}

export function nth0(
  m: Machine,
  index: Term,
  list: Term,
  value: Term,
  next: Step,
): Step | undefined {
  if (deref(index) instanceof Var) {
    const items = itemsOf(m, list) ?? [];
    const attempt = (at: number): boolean => m.match(index, at) && m.unify(value, items[at]!);
    return tryEach(m, 0, items.length, attempt, next);
  }
  const item = itemAt(m, index, list);
  return item !== undefined && m.unify(value, item) ? next : undefined;
}

export function itemAt(m: Machine, index: Term, list: Term): Term | undefined {
  const position = positionOf(index);
  if (position === undefined || position >= lengthOf(m, list)) return undefined;
  let cell = deref(list) as Cons;
  for (let at = 0; at < position; at++) cell = deref(cell.tail) as Cons;
  return cell.head;
}

export function setNth0(m: Machine, index: Term, list: Term, updated: Term, value: Term): boolean {
  const result = withItemAt(m, index, list, value);
  return result !== undefined && m.unify(updated, result);
}

export function withItemAt(m: Machine, index: Term, list: Term, value: Term): Term | undefined {
  const position = positionOf(index);
  if (position === undefined || position >= lengthOf(m, list)) return undefined;
  const before: Term[] = [];
  let cell = deref(list) as Cons;
  for (; before.length < position; cell = deref(cell.tail) as Cons) before.push(cell.head);
  return listOf(before, new Cons(value, cell.tail));
}

export function positionOf(index: Term): number | undefined {
  const position = integerOf(index);
  return position !== undefined && position >= 0 ? Number(position) : undefined;
}

export function rest(_m: Machine, list: Term): Term | undefined {
  const cell = deref(list);
  return cell instanceof Cons ? cell.tail : undefined;
}

export function reverse(m: Machine, list: Term): Term | undefined {
  return itemsOf(m, list)?.reduce<Term>((reversed, item) => new Cons(item, reversed), NIL);
}

export function length(m: Machine, list: Term): Term | undefined {
  const count = lengthOf(m, list);
  return count < 0 ? undefined : count;
}

export function isList(m: Machine, list: Term): boolean {
  return lengthOf(m, list) >= 0;
}

export function anyBound(m: Machine, list: Term): boolean {
  return itemsOf(m, list)!.some((item) => !(deref(item) instanceof Var));
}
