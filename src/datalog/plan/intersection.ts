// Joins the clauses that all wait for one last variable in a single step.
//
//   triangle(a, b, c) :- edge(a, b), edge(b, c), edge(a, c).
//
// Before: for each c after b, probe edge(a, c). If b has a million edges, that is a million probes.
// After:  for each c that the sets of a and of b have in common, walking whichever set is smaller.
import type { Atom } from "../rules.js";
import { isVariableNamed, variablesOf } from "../variables.js";
import type { SetView, StepOf } from "./plan.js";

/** As many as the runtime's `Intersection` takes. Further atoms become probes. */
const MAX_OPERANDS = 3;

/** Where `next` and others all wait for one last variable, they can supply its values together. */
export function intersectionAt(
  next: Atom,
  others: readonly Atom[],
  bound: ReadonlySet<string>,
): StepOf<"intersect"> | undefined {
  const variable = variablesOf([next]).find((name) => !bound.has(name));
  if (variable === undefined || !setsFor(next, variable, bound)) return undefined;
  const operands = [next, ...others].flatMap((atom) => setsFor(atom, variable, bound) ?? []);
  if (operands.length < 2) return undefined;
  // Sets keep the order in which their members were bound, so this puts the steadiest operand first.
  const depths = [...bound];
  const depthOf = ({ atom }: SetView): number =>
    Math.max(...variablesOf([atom]).map((name) => depths.indexOf(name)));
  return {
    kind: "intersect",
    variable,
    operands: operands.slice(0, MAX_OPERANDS).sort((a, b) => depthOf(a) - depthOf(b)),
  };
}

function setsFor(atom: Atom, variable: string, bound: ReadonlySet<string>): SetView | undefined {
  const names = variablesOf([atom]);
  const unbound = names.filter((name) => !bound.has(name));
  if (unbound.length !== 1 || unbound[0] !== variable || names.length === 1) return undefined;
  const column = atom.terms.findIndex((term) => isVariableNamed(term, variable));
  const key = atom.terms.flatMap((term, other) =>
    other === column || term.kind === "wildcard" ? [] : [other],
  );
  return { atom, key, column };
}
