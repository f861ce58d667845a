// `p = min c : { price(shop, c) }` with the witness `shop` becomes two steps: the aggregate over all
// shops, and then `price(shop, c), c = p`, which finds those that reach it.
import { type Body, type Clause, directAggregates, type Part, walk } from "../syntax.js";

export function hasWitnesses(parts: readonly Part[]): boolean {
  return walk(parts).some((node) => node.kind === "aggregate" && node.witnesses);
}

/** `body` with the second step for each aggregate in it, or in its `results`, that has witnesses. */
export function withWitnessClauses(body: Body, results: readonly Part[] = []): Body {
  if (!hasWitnesses([...results, ...body])) return body;
  const clauses = body.flatMap((clause): Clause[] =>
    clause.kind === "disjunction"
      ? [{ ...clause, branches: clause.branches.map((branch) => withWitnessClauses(branch)) }]
      : [clause, ...findingClauses([clause])],
  );
  return [...clauses, ...findingClauses(results)];
}

function findingClauses(parts: readonly Part[]): Clause[] {
  return directAggregates(parts).flatMap((aggregate): Clause[] => {
    const { witnesses, value, body, span } = aggregate;
    if (!witnesses) return [];
    const reaches: Clause = {
      kind: "comparison",
      operator: "=",
      left: value!,
      right: aggregate,
      span,
      isImplied: true,
    };
    return [...withWitnessClauses(body, [value!]), reaches];
  });
}
