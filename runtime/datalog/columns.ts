/** Positions in a row, counted from 0. */
export type Columns = readonly number[];

/** The columns of a row of `arity` that are not among `taken`. */
export function otherColumns(arity: number, taken: Columns): number[] {
  const others: number[] = [];
  for (let column = 0; column < arity; column++) if (!taken.includes(column)) others.push(column);
  return others;
}

export function sameColumns(a: Columns, b: Columns): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** The structure in `cache` that was built on `columns`. A relation has only a few. */
export function builtOn<T extends { readonly columns: Columns }>(
  cache: readonly T[],
  columns: Columns,
): T | undefined {
  for (let i = 0; i < cache.length; i++) {
    if (sameColumns(cache[i]!.columns, columns)) return cache[i];
  }
  return undefined;
}

export function remember<T>(cache: T[], structure: T): T {
  cache.push(structure);
  return structure;
}
