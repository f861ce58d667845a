import { Cons, deref, Numeral, sameLiteral, Struct, type Term, Text, Var } from "./term.js";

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
  if (term instanceof Struct) return hashText(term.name, term.args.length + 3);
  if (term instanceof Var) return ~term.age;
  return term instanceof Text ? hashText(term.text, 2) : hashDouble(term.double);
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

/** Whether two frozen terms are the same. */
export function identical(left: Term, right: Term): boolean {
  let pending: Term[] | undefined;
  for (;;) {
    if (left !== right) {
      if (left instanceof Cons) {
        if (!(right instanceof Cons) || left.hash !== right.hash) return false;
        (pending ??= []).push(left.tail, right.tail, left.head, right.head);
      } else if (left instanceof Struct) {
        if (!(right instanceof Struct) || left.hash !== right.hash) return false;
        if (left.name !== right.name || left.args.length !== right.args.length) return false;
        for (let at = 0; at < left.args.length; at++) {
          if (left.args[at] !== right.args[at])
            (pending ??= []).push(left.args[at]!, right.args[at]!);
        }
      } else if (left instanceof Var) {
        if (!(right instanceof Var) || left.age !== right.age) return false;
      } else if (!sameLiteral(left, right)) {
        return false;
      }
    }
    if (pending === undefined || pending.length === 0) return true;
    right = pending.pop()!;
    left = pending.pop()!;
  }
}
