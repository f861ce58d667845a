import { sameDimension } from "./dimensions.js";
import { flattened, partsOf, resolved, type Type, type TypeParameter } from "./types.js";

/** Makes two types equal by solving their unknowns, if it can. */
export function unify(first: Type, second: Type): boolean {
  const [a, b] = [resolved(first), resolved(second)];
  if (a === b) return true;
  if (a.kind === "unknown") {
    if (b.kind === "lent" || flattened(b).includes(a)) return false;
    a.solution = b;
    for (const watcher of a.watchers.splice(0)) watcher();
    return true;
  }
  if (b.kind === "unknown") return unify(b, a);
  if (a.kind === "error" || b.kind === "error") {
    // What the error hides would have settled these.
    for (const part of partsOf(a)) unify(part, b);
    for (const part of partsOf(b)) unify(part, a);
    return true;
  }
  return sameHead(a, b) && partsOf(a).every((part, i) => unify(part, partsOf(b)[i]!));
}

/** Subtyping: functions are contravariant in their parameters and covariant in their results. */
export function fits(actual: Type, expected: Type): boolean {
  const [a, b] = [resolved(actual), resolved(expected)];
  if (a.kind === "never") return true;
  if (a.kind !== "function" || b.kind !== "function" || !sameHead(a, b)) return unify(a, b);
  const result = a.parts.length - 1;
  return a.parts.every((part, i) =>
    i === result ? fits(part, b.parts[i]!) : fits(b.parts[i]!, part),
  );
}

/** Whether `type` could be an instance of `pattern`. Unlike `unify`, it solves nothing. */
export function couldMatch(
  pattern: Type,
  wildcards: readonly TypeParameter[],
  type: Type,
): boolean {
  const [a, b] = [resolved(pattern), resolved(type)];
  if (a === b || b.kind === "unknown" || (a.kind === "parameter" && wildcards.includes(a)))
    return true;
  return (
    sameHead(a, b) && partsOf(a).every((part, i) => couldMatch(part, wildcards, partsOf(b)[i]!))
  );
}

function sameHead(a: Type, b: Type): boolean {
  if (a.kind === "float" && b.kind === "float") return sameDimension(a.dimension, b.dimension);
  if (a.kind === "named" && b.kind === "named") return a.definition === b.definition;
  return a.kind === b.kind && a.kind !== "parameter" && partsOf(a).length === partsOf(b).length;
}
