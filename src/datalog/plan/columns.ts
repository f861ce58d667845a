// Says what a loop does with each column of a clause, given the variables that are known before it.
//
//   edge(x, y, y, _, 5), with x known
//
// Columns 0 and 4 are known, so they can be the key of a lookup. Column 1 binds y, column 2 is
// checked against it, and column 3 is not read.
import type { Atom } from "../rules.js";
import { isGround } from "../variables.js";
import type { Columns, ColumnUse } from "./plan.js";

/** The columns of an atom whose values are known before it is matched. */
export function knownColumns({ terms }: Atom, bound: ReadonlySet<string>): number[] {
  return terms.flatMap((term, column) =>
    term.kind !== "wildcard" && isGround([term], bound) ? [column] : [],
  );
}

/** What to do with each column of a matching row, other than the `settled` ones. */
export function columnUses(
  { terms }: Atom,
  settled: Columns,
  bound: ReadonlySet<string>,
): ColumnUse[] {
  const seen = new Set(bound);
  return terms.flatMap((term, column) => {
    if (term.kind === "wildcard" || settled.includes(column)) return [];
    const binds = term.kind === "variable" && !seen.has(term.name);
    if (binds) seen.add(term.name);
    return [{ column, binds }];
  });
}
