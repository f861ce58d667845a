/** Puts `text` in the place of the code from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The code between `from` and `to`, after edits that are in order and do not overlap. */
export function applyEdits(
  code: string,
  edits: readonly Edit[],
  from = 0,
  to = code.length,
): string {
  const edited = edits.map(
    ({ start, text }, i) => code.slice(edits[i - 1]?.end ?? from, start) + text,
  );
  return edited.join("") + code.slice(edits.at(-1)?.end ?? from, to);
}
