// Says when two parts of a program mean the same. Printed text cannot: it leaves out types and
// what counts as one match, and two relations may print alike.
import type { Atom, Relation } from "./rules.js";

/** The properties that say where a part was written, and not what it means. */
const PROVENANCE: ReadonlySet<string> = new Set([
  "origin",
  "isAuxiliary",
  "written",
  "isTemporary",
]);

const relationNumbers = new WeakMap<Relation, number>();
let relationCount = 0;

/**
 * A key that is equal for two rules, literals, expressions or lists of steps exactly if they have
 * the same structure. It covers every property but `PROVENANCE`, so a new one counts by default.
 * Keys are for comparing within one process, and never for output.
 */
export function identityOf(part: unknown): string {
  if (typeof part === "string") return JSON.stringify(part);
  if (typeof part === "bigint") return `${part}n`;
  if (typeof part !== "object" || part === null) return String(part);
  if (Array.isArray(part)) return `[${part.map(identityOf).join()}]`;
  const properties = Object.entries(part)
    .filter(([name, value]) => value !== undefined && !PROVENANCE.has(name))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]: [string, unknown]) =>
      name === "relation" ? `#${numberOf(value as Relation)}` : `${name}:${identityOf(value)}`,
    );
  return `{${properties.join()}}`;
}

/** `items` without those that repeat the structure of a later one. */
export function distinctBy<Item>(items: readonly Item[], partOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [identityOf(partOf(item)), item])).values()];
}

/** An order of atoms that depends neither on where they are written nor on how they print. */
export function compareAtoms(a: Atom, b: Atom): number {
  const [first, second] = [sortKey(a), sortKey(b)];
  const at = first.findIndex((item, position) => item !== second[position]);
  if (at < 0) return first.length - second.length;
  return first[at]! < (second[at] ?? "") ? -1 : 1;
}

function sortKey({ relation: { name, part }, terms }: Atom): string[] {
  const labels = terms.map((term) => {
    if (term.kind === "constant") return `"${String(term.value)}`;
    return term.kind === "variable" ? term.name : "_";
  });
  return [...(part ? [part] : []), name, ...labels];
}

function numberOf(relation: Relation): number {
  if (!relationNumbers.has(relation)) relationNumbers.set(relation, relationCount++);
  return relationNumbers.get(relation)!;
}
