import type { Proof } from "#runtime/live/proof-types.js";

/** Numbers the distinct steps of a proof, beginning with its conclusion. */
export function numberSteps(proof: Proof): ReadonlyMap<Proof, number> {
  const numbers = new Map([[proof, 0]]);
  for (const step of numbers.keys()) {
    for (const premise of step.kind === "rule" ? step.premises : [])
      if (!numbers.has(premise)) numbers.set(premise, numbers.size);
  }
  return numbers;
}
