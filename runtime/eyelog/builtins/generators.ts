import type { Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { type Integer, narrowed } from "../terms/numbers.js";
import { deref, isStruct, type Struct, type Term, Var } from "../terms/term.js";
import { int64Of } from "./operands.js";

const DIVISORS_PER_CHARGE = 1024;

export function between(
  m: Machine,
  lowTerm: Term,
  highTerm: Term,
  valueTerm: Term,
  next: Step,
): Step | undefined {
  const low = int64Of(lowTerm);
  const high = int64Of(highTerm);
  if (low === undefined || high === undefined || low > high) return undefined;
  const value = deref(valueTerm);
  if (!(value instanceof Var)) {
    const isInteger = typeof value === "number" || typeof value === "bigint";
    return isInteger && value >= low && value <= high ? next : undefined;
  }
  const { current: caller } = m;
  let count = low;
  const resume: Step = () => {
    m.current = caller;
    m.step();
    if (count < high) m.offer(resume);
    m.bind(value, count);
    count = successor(count);
    return next;
  };
  return resume();
}

function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER
    ? value + 1
    : narrowed(BigInt(value) + 1n);
}

export function smallestDivisorFrom(m: Machine, whole: Term, from: Term): Term | undefined {
  const n = int64Of(whole);
  const first = int64Of(from);
  if (n === undefined || first === undefined || n < 0 || first < 1) return undefined;
  if (first >= n) return n;
  const divides = (divisor: number): boolean => {
    if (divisor % DIVISORS_PER_CHARGE === 0) m.charge(DIVISORS_PER_CHARGE);
    return typeof n === "number" ? n % divisor === 0 : n % BigInt(divisor) === 0n;
  };
  // Rounding may leave the square root one too low or high, and one too many does no harm.
  const root = Math.floor(Math.sqrt(Number(n))) + 1;
  for (let divisor = Number(first); divisor <= root; divisor++)
    if (divides(divisor)) return divisor;
  // A divisor above the root is found by its partner below it.
  let partner = Math.min(root, Number(first) - 1, Number(BigInt(n) / BigInt(first)));
  while (partner > 1 && !divides(partner)) partner--;
  return narrowed(BigInt(n) / BigInt(Math.max(partner, 1)));
}

export function formulaTriple(
  m: Machine,
  formula: Term,
  subject: Term,
  predicate: Term,
  object: Term,
  next: Step,
): Step | undefined {
  const triples: Struct[] = [];
  const pending = [formula];
  for (let parts = 1; pending.length > 0; m.checkSize(++parts)) {
    const term = deref(pending.pop()!);
    if (isStruct(term, "triple", 3)) triples.push(term);
    if (isStruct(term, ",", 2)) pending.push(term.args[1]!, term.args[0]!);
  }
  const wanted = [subject, predicate, object];
  const attempt = (at: number): boolean =>
    triples[at]!.args.every((part, place) => m.unify(wanted[place]!, part));
  return tryEach(m, 0, triples.length, attempt, next);
}
