// What the optimizations that move steps need to know about each kind of step.
//
//   look up edge(y, z) by y     mentions y and z, and is a loop
//   test x < z                  mentions x and z, and is none
import { variablesOf } from "../variables.js";
import type { Step } from "./plan.js";

/** The variables that a step reads or binds. The first step to mention one is the one that binds it. */
export function mentionedBy(step: Step): string[] {
  switch (step.kind) {
    case "scanKeys":
      return variablesOf(step.atom.terms.toSpliced(step.column, 1));
    case "groups":
      return [step.variable];
    case "scanSets":
    case "findSet":
      return variablesOf([step.sets.atom]);
    case "intersect":
      return variablesOf(step.operands.map(({ atom }) => atom));
    case "assign":
      return [...variablesOf([step.value]), step.variable];
    case "test":
      return variablesOf([step.comparison]);
    case "call":
      return variablesOf([step.call]);
    case "enumerate":
      return variablesOf([step.enumeration]);
    case "aggregate":
      return variablesOf([step.aggregate]);
    case "exists":
      return step.steps.flatMap(mentionedBy);
    default:
      return "atom" in step ? variablesOf([step.atom]) : [];
  }
}

export function isLoop({ kind }: Step): boolean {
  return [
    "scan",
    "scanKeys",
    "scanValues",
    "scanSets",
    "groups",
    "lookup",
    "range",
    "intersect",
  ].includes(kind);
}
