import type { Explanation } from "#runtime/live/proof-types.js";
import { numberSteps } from "./steps.js";

/**
 * A proof is a flat list whose premises are positions in it. Nested, a shared step would be
 * repeated exponentially often, and a long proof would be too deep for most JSON readers.
 */
export function* jsonLines(explanation: Explanation): Generator<string> {
  if (explanation.kind === "absent") {
    const { relation, row, attempts } = explanation;
    return yield JSON.stringify({ holds: false, relation, row, attempts }, spellNumber, 2);
  }
  const numbers = numberSteps(explanation);
  yield '{\n  "holds": true,\n  "steps": [';
  for (const [step, id] of numbers) {
    const premises =
      step.kind === "rule" ? step.premises.map((premise) => numbers.get(premise)) : undefined;
    const comma = id < numbers.size - 1 ? "," : "";
    yield `    ${JSON.stringify({ id, ...step, premises }, spellNumber)}${comma}`;
  }
  yield "  ]\n}";
}

/** A 64-bit integer that a reader of JSON might round is given as text, as an infinity is. */
function spellNumber(_key: string, value: unknown): unknown {
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}
