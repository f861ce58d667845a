import type { Absence, Explanation, Proof } from "#runtime/live/proof-types.js";
import { mermaidLabel } from "../../emit/mermaid.js";
import { numberSteps } from "./steps.js";
import {
  describeAttempt,
  describeCondition,
  describeFact,
  describeFailure,
  describeReason,
} from "./wording.js";

export function* mermaidLines(explanation: Explanation): Generator<string> {
  yield "flowchart BT";
  const lines = explanation.kind === "absent" ? absenceLines(explanation) : proofLines(explanation);
  for (const line of lines) yield `  ${line}`;
}

/** Arrows lead from premises to what they prove. Those from conditions are dotted. */
function* proofLines(proof: Proof): Generator<string> {
  const numbers = numberSteps(proof);
  for (const [step, id] of numbers) {
    yield `s${id}[${mermaidLabel(describeFact(step), describeReason(step))}]`;
    if (step.kind !== "rule") continue;
    for (const premise of new Set(step.premises)) yield `s${numbers.get(premise)} --> s${id}`;
    for (const [position, condition] of step.conditions.entries())
      yield `s${id}c${position}([${mermaidLabel(describeCondition(condition))}]) -.-> s${id}`;
  }
}

function* absenceLines(absence: Absence): Generator<string> {
  yield `s0[${mermaidLabel(describeFact(absence), describeReason(absence))}]`;
  for (const [position, attempt] of absence.attempts.entries())
    yield `a${position}[${mermaidLabel(describeAttempt(attempt), describeFailure(attempt))}] --x s0`;
}
