// How the parts of an explanation read, in a tree and in a drawing alike.
import type { Attempt, Condition, Explanation, Value } from "#runtime/live/proof-types.js";
import { quoteString } from "../../facts/write/formats.js";

export function describeFact({ relation, row }: Explanation): string {
  return `${relation}(${row.map(describeValue).join(", ")})`;
}

export function describeReason(explanation: Explanation): string {
  switch (explanation.kind) {
    case "supplied":
      return "is supplied";
    case "fact":
      return `is stated at ${explanation.file}:${explanation.line}`;
    case "rule":
      return `by ${explanation.file}:${explanation.line}: ${explanation.rule}`;
    case "absent":
      return explanation.attempts.length > 0
        ? "does not hold"
        : "does not hold: it is not among the facts, and no rule derives it";
  }
}

export function describeCondition({ clause, values, nulls }: Condition): string {
  const shown = values.map((value, at) =>
    value === null && !nulls?.includes(at) ? "_" : describeValue(value),
  );
  return `${clause} holds for ${shown.join(", ")}`;
}

export function describeAttempt({ file, line, rule }: Attempt): string {
  return `${file}:${line}: ${rule}`;
}

export function describeFailure({ unmet }: Attempt): string {
  return unmet === undefined ? "derives it, but a better value is kept" : `cannot meet ${unmet}`;
}

function describeValue(value: Value): string {
  return typeof value === "string" ? quoteString(value) : String(value);
}
