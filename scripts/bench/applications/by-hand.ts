// What people write when they do without a rule engine: Maps, Sets and loops.
export type Pairs = readonly (readonly [string, string])[];

export function grouped(pairs: Pairs): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [key, value] of pairs) {
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** By the first column, and by the second. */
export function groupedBothWays(pairs: Pairs): [Map<string, string[]>, Map<string, string[]>] {
  return [grouped(pairs), grouped(pairs.map(([a, b]) => [b, a]))];
}

export function at(groups: ReadonlyMap<string, string[]>, key: string): string[] {
  return groups.get(key) ?? [];
}

export function closure(
  seeds: readonly string[],
  next: ReadonlyMap<string, string[]>,
): Set<string> {
  const seen = new Set(seeds);
  for (const node of seen) for (const other of next.get(node) ?? []) seen.add(other);
  return seen;
}
