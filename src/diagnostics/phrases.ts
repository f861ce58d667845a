import { distance } from "fastest-levenshtein";

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b or c" */
export function list(items: readonly string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function quoted(names: readonly string[]): string[] {
  return names.map((name) => `\`${name}\``);
}

/** A hint that offers the candidate which `name` is most likely a slip for, if one is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const lowerName = name.toLowerCase();
  let best: string | undefined;
  // Two swapped letters count as two edits, and even a short name deserves a hint for those.
  let bestDistance = name.length < 4 ? Math.min(name.length, 2) : Math.max(name.length / 3, 2) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const edits = distance(lowerName, candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best === undefined ? undefined : `did you mean \`${best}\`?`;
}
