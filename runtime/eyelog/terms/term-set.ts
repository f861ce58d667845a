import { hashOf } from "./copy.js";
import { identical, mix } from "./hash.js";
import type { Term } from "./term.js";
import { arrayOf, PackedTerms, type TermList } from "./term-list.js";

/** Most sets hold an answer or two, and need no table. */
const SEARCHED_SIZE = 8;
/** A set that grows to this size is packed, for as long as its terms allow it. */
const PACKED_SIZE = 1024;

/** Numbers distinct frozen terms in the order that they arrive. */
export class TermSet {
  private items: Term[] | PackedTerms = [];
  /** Pairs of a hash and a number plus one. */
  private slots: Int32Array | undefined = undefined;

  /** The terms so far. What this gives may or may not grow with the set. */
  get terms(): TermList {
    return this.items;
  }

  /** Says whether the term was new. */
  add(term: Term): boolean {
    const size = this.items.length;
    return this.intern(term) === size;
  }

  intern(term: Term): number {
    const { slots } = this;
    if (slots === undefined) return this.internBySearch(term);
    const hash = scattered(term);
    const slot = this.slotOf(slots, term, hash);
    if (slots[slot + 1] !== 0) return slots[slot + 1]! - 1;
    slots[slot] = hash;
    const size = (slots[slot + 1] = this.append(term));
    if (size * 4 > slots.length) this.slots = doubled(slots);
    return size - 1;
  }

  /** The term's number, or -1. */
  find(term: Term): number {
    const { slots } = this;
    if (slots !== undefined) return slots[this.slotOf(slots, term, scattered(term)) + 1]! - 1;
    let number = this.items.length - 1;
    while (number >= 0 && !this.isAt(number, term)) number--;
    return number;
  }

  private isAt(number: number, term: Term): boolean {
    const { items } = this;
    return Array.isArray(items) ? identical(items[number]!, term) : items.isAt(number, term);
  }

  /** Gives the new size. */
  private append(term: Term): number {
    const { items } = this;
    if (Array.isArray(items)) {
      if (items.push(term) === PACKED_SIZE) this.items = PackedTerms.of(items) ?? items;
    } else if (!items.add(term)) {
      this.items = [...arrayOf(items), term];
    }
    return this.items.length;
  }

  private internBySearch(term: Term): number {
    const terms = this.items as Term[];
    const found = this.find(term);
    if (found >= 0) return found;
    // A literal is allocated at its size, where a first push leaves room for sixteen more.
    if (terms.length === 0) this.items = [term];
    else if (terms.push(term) > SEARCHED_SIZE) {
      this.items = [];
      this.slots = new Int32Array(SEARCHED_SIZE * 8);
      for (const each of terms) this.intern(each);
    }
    return this.items.length - 1;
  }

  private slotOf(slots: Int32Array, term: Term, hash: number): number {
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1]!;
      if (entry === 0 || (slots[slot] === hash && this.isAt(entry - 1, term))) return slot;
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
