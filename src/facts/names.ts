// Matches the names in a file with those in a program.
import type { Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../diagnostics/failure.js";
import { list, quoted } from "../diagnostics/phrases.js";

/** What a header calls each column. */
export function labelsOf({ columns }: Schema): string[] {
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

/** Of the relations in one file, that which has the input's name, or else the only one. */
export function chooseRelation(names: readonly string[], { name }: Schema, file: string): string {
  const [position = names.length === 1 ? 0 : undefined] = matchNames(names, [name])[0]!;
  if (position !== undefined) return names[position]!;
  throw new InputError(
    `${file} holds ${list(quoted(names.slice(0, 10)), "and")}, but no \`${name}\``,
  );
}
