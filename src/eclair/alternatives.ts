import type { Body, SimpleClause } from "./syntax.js";

/** How many bodies without disjunctions it takes to say what `body` says. */
export function countAlternatives(body: Body): number {
  return body.reduce(
    (product, clause) =>
      clause.kind === "disjunction"
        ? product * clause.branches.reduce((sum, branch) => sum + countAlternatives(branch), 0)
        : product,
    1,
  );
}

/** Those bodies. */
export function alternativesOf(body: Body): SimpleClause[][] {
  return body.reduce<SimpleClause[][]>(
    (beginnings, clause) => {
      const endings =
        clause.kind === "disjunction" ? clause.branches.flatMap(alternativesOf) : [[clause]];
      return beginnings.flatMap((beginning) => endings.map((ending) => [...beginning, ...ending]));
    },
    [[]],
  );
}
