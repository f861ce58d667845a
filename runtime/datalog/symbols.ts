import type { Memory } from "./memory.js";

const PAGE_SIZE = 1 << 10;
/** Engines limit the number of arguments in a call. */
const UNITS_PER_CALL = 1 << 12;

/**
 * Numbers strings 0, 1, 2... They are kept as UTF-8 in a typed array, so that a `Map`'s size cap
 * does not apply and a loader can intern a file's bytes without making a string of them. A lone
 * surrogate is stored as though it were a character.
 *
 * Text is hashed and compared four bytes at a time. A word holds its first byte in its lowest bits,
 * and zeros fill the last word: "hello" as symbol 7 is the words `7, 5, "hell", "o\0\0\0"`.
 */
export class Symbols {
  count = 0;
  /** For each symbol its id, its length in bytes and its text. */
  words: Int32Array = new Int32Array(16);
  /** Where each symbol's text starts in `words`. */
  starts: Int32Array = new Int32Array(16);
  /** Where the next symbol's text will start. Text is staged there to be looked up. */
  private staged = 2;
  /** Pairs of a hash and the start of a text. A start of 0 marks a free slot. */
  private slots: Int32Array = new Int32Array(16);
  private countAtRehash = 0;
  private readonly decoded: (string | undefined)[][] = [];

  constructor(private readonly memory: Memory) {}

  intern(text: string): number {
    const { count } = this;
    const id = this.internStaged(this.stage(text));
    // Keeping the caller's string spares making another when it is read.
    if (id === count) this.pageOf(id)[id % PAGE_SIZE] = text;
    return id;
  }

  /** The id of `text`, or -1 if it has none. */
  find(text: string): number {
    const slot = this.slotOfStaged(this.stage(text));
    return this.words[this.slots[slot]! - 2] ?? -1;
  }

  text(id: number): string {
    return (this.pageOf(id)[id % PAGE_SIZE] ??= decode(this.words, this.starts[id]!));
  }

  /** Forgets the newest symbols, so that `count` are left. */
  truncate(count: number): void {
    // A search may step over the slot of an earlier symbol but never of a later one, until a rehash.
    for (const least = Math.max(count, this.countAtRehash); this.count > least;) {
      const id = --this.count;
      this.staged = this.starts[id]!;
      this.slots[this.slotOfStaged(this.words[this.staged - 1]!)] = 0;
      this.pageOf(id)[id % PAGE_SIZE] = undefined;
    }
  }

  clear(): void {
    Object.assign(this, new Symbols(this.memory));
  }

  /** Makes room for a text of `length` bytes, and returns the offset in `words` to stage it at. */
  reserve(length: number): number {
    const needed = this.staged + (length >>> 2) + 1;
    if (needed > this.words.length) this.words = this.memory.grow(this.words, needed, this.staged);
    return this.staged;
  }

  /** A caller that has gone over the text already can give what `mix` made of its full words. */
  internStaged(length: number, mixed?: number): number {
    if (this.count * 2.5 > this.slots.length) this.rehash();
    const slot = this.slotOfStaged(length, mixed);
    const { words, slots, staged, count } = this;
    if (slots[slot] !== 0) return words[slots[slot]! - 2]!;
    if (count === this.starts.length) this.starts = this.memory.grow(this.starts, count + 1);
    this.starts[count] = slots[slot] = staged;
    this.staged += (length >>> 2) + 3;
    return (words[staged - 2] = this.count++);
  }

  private pageOf(id: number): (string | undefined)[] {
    return (this.decoded[Math.floor(id / PAGE_SIZE)] ??= new Array<string>(PAGE_SIZE));
  }

  /** Gives the length in bytes. */
  private stage(text: string): number {
    let to = this.reserve(text.length * 3);
    let length = 0;
    // Most text is ASCII, of which four characters make a word as they are.
    for (; length + 4 <= text.length; length += 4) {
      const a = text.charCodeAt(length);
      const b = text.charCodeAt(length + 1);
      const c = text.charCodeAt(length + 2);
      const d = text.charCodeAt(length + 3);
      if ((a | b | c | d) >= 0x80) break;
      this.words[to++] = a | (b << 8) | (c << 16) | (d << 24);
    }
    let word = 0;
    for (let i = length; i < text.length; i++) {
      const point = text.codePointAt(i)!;
      // In UTF-8 the first byte tells by its high bits how many follow, and those hold six bits each.
      let following = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : (i++, 3);
      let byte = following ? ((0xf80 >> following) & 0xff) | (point >> (following * 6)) : point;
      for (; following-- >= 0; byte = 0x80 | ((point >> (following * 6)) & 0x3f)) {
        word |= byte << (length++ << 3);
        if ((length & 3) !== 0) continue;
        this.words[to++] = word;
        word = 0;
      }
    }
    this.words[to] = word;
    return length;
  }

  /** Where `slots` holds the start of the staged text, or would. The hash is already beside it. */
  private slotOfStaged(length: number, mixed?: number): number {
    const { words, slots, staged } = this;
    const last = (words[staged - 1] = length) >>> 2;
    let hash = mixed ?? 0;
    if (mixed === undefined) for (let i = 0; i < last; i++) hash = mix(hash, words[staged + i]!);
    // The last byte is added unmixed, so that "doc:70" to "doc:79" get neighbouring slots. Names
    // tend to be numbered like that, and each slot that is far from the others costs a cache miss.
    const ending = words[staged + ((length - 1) >> 2)]!;
    const shift = (length - 1) << 3;
    if ((length & 3) === 0) hash = (hash - mix(0, ending)) | 0;
    hash = (mix(0, mix(hash, ending & ~(-1 << shift))) + (ending >>> shift) * 2) | 0;
    // Neighbouring slots share a cache line, and their hashes rule out nearly all other texts.
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const start = slots[slot + 1]!;
      if (start === 0) {
        slots[slot] = hash;
        return slot + 1;
      }
      if (slots[slot] !== hash) continue;
      let i = -1;
      while (i <= last && words[start + i] === words[staged + i]) i++;
      if (i > last) return slot + 1;
    }
  }

  private rehash(): void {
    const old = this.slots;
    const slots = this.memory.allocate(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let to = old[from]! & mask;
      while (slots[to + 1] !== 0) to = (to + 2) & mask;
      slots[to] = old[from]!;
      slots[to + 1] = old[from + 1]!;
    }
    this.slots = slots;
    this.countAtRehash = this.count;
  }
}

/** Adds a word to a hash. The slow step does not depend on `hash`, so those of several words overlap. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(word, 0x9e3779b1);
  return (((hash << 7) | (hash >>> 25)) + (product ^ (product >>> 15))) | 0;
}

/** Negative, zero or positive as string `a` comes before, equals or follows `b` by code point. */
export function compareSymbols({ words, starts }: Symbols, a: number, b: number): number {
  const startA = starts[a]!;
  const startB = starts[b]!;
  const lengthA = words[startA - 1]!;
  const lengthB = words[startB - 1]!;
  for (let i = 0; i * 4 < lengthA && i * 4 < lengthB; i++) {
    const difference = words[startA + i]! ^ words[startB + i]!;
    if (difference === 0) continue;
    // UTF-8 sorts by code point, so the first byte that differs decides.
    const at = i * 4 + ((31 - Math.clz32(difference & -difference)) >> 3);
    return byteAt(words, startA, at) - byteAt(words, startB, at);
  }
  return lengthA - lengthB;
}

/** One byte of the text that starts at `start`. A shift counts modulo 32, which picks it out. */
export function byteAt(words: Int32Array, start: number, at: number): number {
  return (words[start + (at >> 2)]! >> (at << 3)) & 0xff;
}

export function decode(words: Int32Array, start: number): string {
  let text = "";
  for (let at = 0, length = words[start - 1]!; at < length;) {
    const points: number[] = [];
    while (at < length && points.length < UNITS_PER_CALL) {
      let point = byteAt(words, start, at++);
      const size = Math.clz32(~point << 24);
      point &= 0x7f >> size;
      for (let i = 1; i < size; i++) point = (point << 6) | (byteAt(words, start, at++) & 0x3f);
      points.push(point);
    }
    text += String.fromCodePoint(...points);
  }
  return text;
}
