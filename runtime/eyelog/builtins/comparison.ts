import { compareText } from "../../text.js";
import type { Machine } from "../machine.js";
import { textOf } from "../terms/print.js";
import { deref, sameScalar, type Term } from "../terms/term.js";
import { doubleOf, integerOf, writtenText } from "./operands.js";

const DURATION = /^P(?=\d)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?$/;

export function eq(m: Machine, left: Term, right: Term): boolean {
  return m.unify(left, right);
}

export function neq(m: Machine, left: Term, right: Term): boolean {
  const a = deref(left);
  const b = deref(right);
  return typeof a !== "object" && typeof b !== "object" ? !sameScalar(a, b) : !m.canUnify(a, b);
}

export function lt(m: Machine, a: Term, b: Term): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : compare(m, a, b) < 0;
}

export function gt(m: Machine, a: Term, b: Term): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : compare(m, a, b) > 0;
}

export function le(m: Machine, a: Term, b: Term): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : compare(m, a, b) <= 0;
}

export function ge(m: Machine, a: Term, b: Term): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : compare(m, a, b) >= 0;
}

/** As integers, doubles, durations or else bytes. NaN, which no test passes, if one is unbound. */
function compare(m: Machine, leftInput: Term, rightInput: Term): number {
  const left = deref(leftInput);
  const right = deref(rightInput);
  if (typeof left === "number" && typeof right === "number") return left - right;
  return (
    order(integerOf(left), integerOf(right)) ??
    order(doubleOf(left), doubleOf(right)) ??
    compareDurations(left, right) ??
    compareTexts(textOf(left, m), textOf(right, m))
  );
}

export function order(a: number | bigint | undefined, b: typeof a): number | undefined {
  if (a === undefined || b === undefined) return undefined;
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareDurations(left: Term, right: Term): number | undefined {
  const a = DURATION.exec(writtenText(left) ?? "");
  const b = a && DURATION.exec(writtenText(right) ?? "");
  if (!a || !b) return undefined;
  const orders = [1, 2, 3].map((part) => order(BigInt(a[part] ?? 0), BigInt(b[part] ?? 0)));
  return orders.find((each) => each !== 0) ?? 0;
}

function compareTexts(left: string | undefined, right: string | undefined): number {
  return left === undefined || right === undefined ? NaN : compareText(left, right);
}
