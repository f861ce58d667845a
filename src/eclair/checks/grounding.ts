import { ungroundedVariable } from "../../diagnostics/catalogue/eclair.js";
import { type Clause, type Rule, type Variable, variablesIn } from "../syntax.js";
import type { CheckContext } from "./context.js";

/** `name = ...`, read in one of its two directions. */
interface Equation {
  readonly name: string;
  readonly needs: readonly Variable[];
}

/** Reports variables that have no value, but not those that lack one only because of them. */
export function checkGrounding({ head, body }: Rule, context: CheckContext): void {
  const occurrences = variablesIn([head, ...body]);
  if (occurrences.length === 0) return;
  const grounded = new Set(body.flatMap((clause) => groundedByAtom(clause, context)));
  const equations = body.flatMap(equationsOf);
  propagate(equations, grounded);

  const known = [...grounded];
  const hasEquation = ({ name }: Variable): boolean =>
    equations.some((equation) => equation.name === name);
  const rootsFirst = [
    ...occurrences.filter((use) => !hasEquation(use)),
    ...occurrences.filter(hasEquation),
  ];
  for (const { name, span } of rootsFirst) {
    if (grounded.has(name)) continue;
    context.report(
      ungroundedVariable.at(span, { name, grounded: known, inFact: body.length === 0 }),
    );
    grounded.add(name);
    propagate(equations, grounded);
  }
}

function groundedByAtom(clause: Clause, { signatures }: CheckContext): string[] {
  if (clause.kind !== "application" || signatures.get(clause.name.text)?.kind === "extern")
    return [];
  return clause.args.flatMap((argument) => (argument.kind === "variable" ? [argument.name] : []));
}

function equationsOf(clause: Clause): Equation[] {
  if (clause.kind !== "comparison" || clause.operator !== "=") return [];
  const { left, right } = clause;
  return [
    ...(left.kind === "variable" ? [{ name: left.name, needs: variablesIn([right]) }] : []),
    ...(right.kind === "variable" ? [{ name: right.name, needs: variablesIn([left]) }] : []),
  ];
}

function propagate(equations: readonly Equation[], grounded: Set<string>): void {
  for (let before = -1; before !== grounded.size;) {
    before = grounded.size;
    for (const { name, needs } of equations) {
      if (needs.every((variable) => grounded.has(variable.name))) grounded.add(name);
    }
  }
}
