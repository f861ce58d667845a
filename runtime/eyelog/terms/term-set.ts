import { hashOf } from "./copy.js";
import { identical, mix } from "./hash.js";
import type { Term } from "./term.js";

/** Most sets hold an answer or two, and need no table. */
const SEARCHED_SIZE = 8;

/** Numbers distinct frozen terms in the order that they arrive. */
export class TermSet {
  terms: Term[] = [];
  /** Pairs of a hash and a number plus one. */
  private slots: Int32Array | undefined = undefined;

  /** Says whether the term was new. */
  add(term: Term): boolean {
    const size = this.terms.length;
    return this.intern(term) === size;
  }

  intern(term: Term): number {
    const { terms, slots } = this;
    if (slots === undefined) return this.internBySearch(term);
    const hash = scattered(term);
    const slot = this.slotOf(slots, term, hash);
    if (slots[slot + 1] !== 0) return slots[slot + 1]! - 1;
    slots[slot] = hash;
    slots[slot + 1] = terms.push(term);
    if (terms.length * 4 > slots.length) this.slots = doubled(slots);
    return terms.length - 1;
  }

  /** The term's number, or -1. */
  find(term: Term): number {
    const { terms, slots } = this;
    if (slots === undefined) return terms.findIndex((each) => identical(each, term));
    return slots[this.slotOf(slots, term, scattered(term)) + 1]! - 1;
  }

  private internBySearch(term: Term): number {
    const { terms } = this;
    const found = this.find(term);
    if (found >= 0) return found;
    // A literal is allocated at its size, where a first push leaves room for sixteen more.
    if (terms.length === 0) this.terms = [term];
    else if (terms.push(term) > SEARCHED_SIZE) {
      this.terms = [];
      this.slots = new Int32Array(SEARCHED_SIZE * 8);
      for (const each of terms) this.intern(each);
    }
    return this.terms.length - 1;
  }

  private slotOf(slots: Int32Array, term: Term, hash: number): number {
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1]!;
      if (entry === 0 || (slots[slot] === hash && identical(this.terms[entry - 1]!, term)))
        return slot;
    }
  }
}

/** Eight integers in a row stay neighbours, so a counter seldom misses the processor's cache. */
function scattered(term: Term): number {
  return typeof term === "number" ? (mix(0, term >> 3) << 3) | (term & 7) : mix(0, hashOf(term));
}

function doubled(old: Int32Array): Int32Array {
  const slots = new Int32Array(old.length * 2);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from]! << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from]!;
    slots[slot + 1] = old[from + 1]!;
  }
  return slots;
}
