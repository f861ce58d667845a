// Origins as they travel with the code: the printer sets marks, and each later step moves them.
import type { Span } from "../diagnostics/source.js";

/** The code from `offset` up to the next mark came from `origin`, or else from the whole program. */
export interface Mark {
  readonly offset: number;
  readonly origin: Span | undefined;
}

/** The offsets of one place in the code, before and after a rewrite. */
export type Move = readonly [before: number, after: number];

/** The marks of rewritten code, given moves in the order of that code. */
export function moveMarks(marks: readonly Mark[], moves: Iterable<Move>): Mark[] {
  const moved: Mark[] = [];
  for (const [before, after] of moves) {
    const origin = originAt(marks, before);
    if (origin !== moved.at(-1)?.origin) moved.push({ offset: after, origin });
  }
  return moved;
}

/** The offset of each line, as JavaScript and source maps count lines. */
export function lineOffsets(code: string): number[] {
  const breaks = code.matchAll(/\r\n?|[\n\u2028\u2029]/g);
  return [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
}

function originAt(marks: readonly Mark[], offset: number): Span | undefined {
  let low = 0;
  for (let high = marks.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (marks[middle]!.offset <= offset) low = middle + 1;
    else high = middle;
  }
  return marks[low - 1]?.origin;
}
