// Matches the names in a file with those in a program.
import type { Signature } from "./table.js";

const MAX_SHOWN = 40;

/** What a header calls each column. */
export function labelsOf({ columns }: Signature): string[] {
  return columns.map(({ name }, column) => name ?? `column${column + 1}`);
}

/** `User ID`, `userId` and `user_id` are one name. */
export function simplified(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");
}

/** For each label, the positions of the names that stand for it. An exact match shuts out others. */
export function matchNames(names: readonly string[], labels: readonly string[]): number[][] {
  const trimmed = names.map((name) => name.trim());
  const simple = trimmed.map((name) => (labels.includes(name) ? undefined : simplified(name)));
  const positionsOf = (wanted: string, among: readonly (string | undefined)[]): number[] =>
    among.flatMap((name, position) => (name === wanted ? [position] : []));
  return labels.map((label) =>
    trimmed.includes(label) ? positionsOf(label, trimmed) : positionsOf(simplified(label), simple),
  );
}

export function namesEveryColumn(names: readonly string[], schema: Signature): boolean {
  return matchNames(names, labelsOf(schema)).every((positions) => positions.length > 0);
}

/** A user's text as a message shows it. */
export function showCell(cell: string): string {
  return JSON.stringify(cell.length > MAX_SHOWN ? `${cell.slice(0, MAX_SHOWN)}...` : cell);
}
