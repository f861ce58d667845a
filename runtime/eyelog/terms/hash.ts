import {
  Cons,
  deref,
  Numeral,
  sameLiteral,
  sameScalar,
  Struct,
  type Term,
  Text,
  Var,
} from "./term.js";

/** Keeps a hash within what engines store without boxing. */
export const HASH_MASK = 0x3fffffff;
const LARGE_PRIME = 2147483629n;

/** It loses no bits of the mask, or the hashes of `s(0)`, `s(s(0))`... would soon go in circles. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1) & HASH_MASK;
  return ((mixed ^ (mixed >>> 15)) + 0x1f4a7c15) & HASH_MASK;
}

/** Hashes a scalar, a variable's age, or a compound's name and arity. */
export function hashSymbol(term: Term): number {
  if (typeof term === "number") return term | 0;
  if (typeof term === "string") return hashText(term, 1);
  if (typeof term === "bigint") return Number(term % LARGE_PRIME);
  if (term instanceof Cons) return 0x2e2e2e;
  if (term instanceof Struct) return hashName(term.name, term.args.length);
  if (term instanceof Var) return ~term.age;
  return term instanceof Text ? hashText(term.text, 2) : hashDouble(term.double);
}

export function hashName(name: string, arity: number): number {
  return hashText(name, arity + 3);
}

/** Hashes a term's first `budget` symbols, unless there is an unbound variable among them. */
export function hashPrefix(root: Term, budget: number): number | undefined {
  if (typeof root !== "object" || root instanceof Text || root instanceof Numeral)
    return hashSymbol(root);
  const queue: Term[] = [root];
  let hash = 0;
  for (let at = 0; at < queue.length && at < budget; at++) {
    const term = deref(queue[at]!);
    if (term instanceof Var) return undefined;
    hash = mix(hash, hashSymbol(term));
    if (term instanceof Cons) queue.push(term.head, term.tail);
    else if (term instanceof Struct) queue.push(...term.args.slice(0, budget));
  }
  return hash;
}

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

function hashDouble(value: number): number {
  double[0] = value + 0;
  return mix(halves[0]!, halves[1]!);
}

/** Comparing recurses this far before it turns to a stack of its own. */
const NATIVE_DEPTH = 32;

/** Whether two frozen terms are the same. */
export function identical(left: Term, right: Term): boolean {
  return sameWithin(left, right, NATIVE_DEPTH, undefined);
}

/** With no `room` left to recurse in, it leaves pairs of terms for `later`. */
function sameWithin(left: Term, right: Term, room: number, later: Term[] | undefined): boolean {
  if (typeof left !== "object") return sameScalar(left, right);
  if (typeof right !== "object") return false;
  if (left === right) return true;
  if (room === 0) return later ? later.push(left, right) > 0 : sameDeep(left, right);
  if (left instanceof Struct) {
    if (!(right instanceof Struct) || left.hash !== right.hash || left.name !== right.name)
      return false;
    const { args } = left;
    if (args.length !== right.args.length) return false;
    for (let at = 0; at < args.length; at++)
      if (!sameWithin(args[at]!, right.args[at]!, room - 1, later)) return false;
    return true;
  }
  if (left instanceof Var) return right instanceof Var && left.age === right.age;
  if (!(left instanceof Cons)) return sameLiteral(left, right);
  return (
    right instanceof Cons &&
    left.hash === right.hash &&
    sameWithin(left.head, right.head, room - 1, later) &&
    sameWithin(left.tail, right.tail, room - 1, later)
  );
}

function sameDeep(left: Term, right: Term): boolean {
  const later = [left, right];
  while (later.length > 0)
    if (!sameWithin(later.pop()!, later.pop()!, NATIVE_DEPTH, later)) return false;
  return true;
}
