import { compareText } from "../../text.js";
import type { Machine } from "../machine.js";
import {
  argumentsOf,
  deref,
  isCompound,
  listOf,
  nameOf,
  Numeral,
  type Term,
  Text,
  Var,
} from "../terms/term.js";
import { order } from "./comparison.js";
import { integerOf, itemsOf } from "./operands.js";

/** Of items that are level in the order, the first is kept. */
export function sort(m: Machine, list: Term): Term | undefined {
  const items = itemsOf(m, list)?.map(deref);
  if (!items) return undefined;
  items.sort((a, b) => standardOrder(m, a, b));
  return listOf(
    items.filter((item, at) => at === 0 || standardOrder(m, items[at - 1]!, item) !== 0),
  );
}

function standardOrder(m: Machine, left: Term, right: Term): number {
  if (!isCompound(left) || !isCompound(right)) return compareSymbols(left, right);
  const pending: Term[] = [right, left];
  for (let parts = 1; pending.length > 0; m.checkSize(++parts)) {
    const a = deref(pending.pop()!);
    const b = deref(pending.pop()!);
    if (a === b) continue;
    const difference = compareSymbols(a, b);
    if (difference !== 0) return difference;
    if (!isCompound(a) || !isCompound(b)) continue;
    const [first, second] = [argumentsOf(a), argumentsOf(b)];
    for (let at = first.length - 1; at >= 0; at--) pending.push(second[at]!, first[at]!);
  }
  return 0;
}

function compareSymbols(a: Term, b: Term): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
  if (a instanceof Var) return a.age - (b as Var).age;
  if (a instanceof Text) return compareText(a.text, (b as Text).text);
  if (isCompound(a) && isCompound(b))
    return compareText(nameOf(a), nameOf(b)) || argumentsOf(a).length - argumentsOf(b).length;
  const valueOf = (term: Term): number | bigint => integerOf(term) ?? (term as Numeral).double;
  return order(valueOf(a), valueOf(b))!;
}

/** Variables, numbers, atoms, strings, compounds. */
function rankOf(term: Term): number {
  if (term instanceof Var) return 0;
  if (typeof term === "string") return 2;
  if (typeof term !== "object" || term instanceof Numeral) return 1;
  return term instanceof Text ? 3 : 4;
}
