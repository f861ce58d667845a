import { isPositiveAtom, type Signatures } from "./program.js";
import { type Body, type Clause, directAggregates, freeIds, groupOf } from "./syntax.js";

/** The ids of the variables that have values once `body` holds, given that `known` have. */
export function groundedBy(
  body: Body,
  known: Iterable<string>,
  signatures: Signatures,
  /** False once the clauses that find the witnesses have been added to the body. */
  countsWitnesses = true,
): Set<string> {
  const grounded = new Set(known);
  for (let before = -1; before !== grounded.size;) {
    before = grounded.size;
    for (const clause of body) {
      for (const id of groundedByClause(clause, grounded, signatures)) grounded.add(id);
      for (const aggregate of countsWitnesses ? directAggregates([clause]) : []) {
        if (groupOf(aggregate).every((id) => grounded.has(id)))
          for (const id of aggregate.witnesses ?? []) grounded.add(id);
      }
    }
  }
  return grounded;
}

function groundedByClause(
  clause: Clause,
  grounded: ReadonlySet<string>,
  signatures: Signatures,
): readonly string[] {
  if (clause.kind === "disjunction") {
    const wanted = clause.shared!.filter((id) => !grounded.has(id));
    const branches =
      wanted.length > 0
        ? clause.branches.map((branch) => groundedBy(branch, grounded, signatures))
        : [];
    return wanted.filter((id) => branches.every((branch) => branch.has(id)));
  }
  if (clause.kind === "comparison") {
    return equationsOf(clause).flatMap(({ id, needs }) =>
      needs.every((other) => grounded.has(other)) ? [id] : [],
    );
  }
  return isPositiveAtom(clause, signatures)
    ? clause.args.flatMap((arg) => (arg.kind === "variable" ? [arg.id] : []))
    : [];
}

/** `x = ...`, read in each direction that has a lone variable. */
export function equationsOf(clause: Clause): { id: string; needs: string[] }[] {
  if (clause.kind !== "comparison" || clause.operator !== "=") return [];
  const { left, right } = clause;
  return [
    ...(left.kind === "variable" ? [{ id: left.id, needs: freeIds([right]) }] : []),
    ...(right.kind === "variable" ? [{ id: right.id, needs: freeIds([left]) }] : []),
  ];
}
