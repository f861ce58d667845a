import type { Memory } from "#runtime/datalog/memory.js";
import { compareSymbols, type Symbols } from "#runtime/datalog/symbols.js";
import { RowSorter } from "./row-sorter.js";

/** Up to this many strings are compared whole. */
const FEW_STRINGS = 6;

/** Sorts ids by their text: by its first four bytes, then those that tie by the next four, and so on. */
export function sortSymbols(ids: Int32Array, symbols: Symbols, memory: Memory): void {
  const sorter = new RowSorter(memory, 2, 1);
  /** Four bytes of a text, and its id. */
  const pairs = memory.allocate(ids.length * 2);
  const ties = [0, ids.length, 0];
  while (ties.length > 0) {
    const depth = ties.pop()!;
    const to = ties.pop()!;
    const from = ties.pop()!;
    if (to - from <= FEW_STRINGS) {
      insert(ids, from, to, symbols);
    } else if (fillPairs(pairs, ids, from, to, depth, symbols)) {
      sorter.sort(pairs, from * 2, to * 2);
      takePairs(pairs, ids, from, to, depth + 1, ties);
    } else {
      // All have ended, so they differ only in how many zero bytes they end with.
      ids.subarray(from, to).sort((a, b) => compareSymbols(symbols, a, b));
    }
  }
}

/** Says whether any of the texts has a word at this depth. */
function fillPairs(
  pairs: Int32Array,
  ids: Int32Array,
  from: number,
  to: number,
  depth: number,
  { words, starts }: Symbols,
): boolean {
  let goesOn = false;
  for (let at = from; at < to; at++) {
    const start = starts[ids[at]!]!;
    const hasWord = depth * 4 < words[start - 1]!;
    const word = hasWord ? words[start + depth]! : 0;
    // The first byte has to weigh the most.
    const reversed = (word << 24) | ((word & 0xff00) << 8) | ((word >> 8) & 0xff00) | (word >>> 24);
    pairs[at * 2] = reversed;
    pairs[at * 2 + 1] = ids[at]!;
    goesOn ||= hasWord;
  }
  return goesOn;
}

/** Copies the ids back, and notes each run of them that is still tied. */
function takePairs(
  pairs: Int32Array,
  ids: Int32Array,
  from: number,
  to: number,
  depth: number,
  ties: number[],
): void {
  for (let at = from, first = from; at < to; at++) {
    ids[at] = pairs[at * 2 + 1]!;
    if (at + 1 < to && pairs[at * 2 + 2] === pairs[at * 2]) continue;
    if (at > first) ties.push(first, at + 1, depth);
    first = at + 1;
  }
}

function insert(ids: Int32Array, from: number, to: number, symbols: Symbols): void {
  for (let next = from + 1; next < to; next++) {
    const id = ids[next]!;
    let at = next;
    for (; at > from && compareSymbols(symbols, id, ids[at - 1]!) < 0; at--) ids[at] = ids[at - 1]!;
    ids[at] = id;
  }
}
