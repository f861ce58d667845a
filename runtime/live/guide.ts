import type { Condition, Proof, Value } from "./proof-types.js";

/** A rule as a module that was compiled for explaining describes it. */
export interface Guide<Relation, Type> {
  readonly head: Relation;
  /** Absent from a rule that only copies supplied or stated rows. */
  readonly written?: { readonly rule: string; readonly file: string; readonly line: number };
  readonly variables: readonly (readonly [name: string, type: Type])[];
  readonly clauses: readonly (
    | { readonly premise: Relation }
    | {
        readonly kind: Condition["kind"];
        readonly clause: string;
        readonly types: readonly (Type | null)[];
      }
  )[];
  /** The clause that each step of an attempt at the rule belongs to. */
  readonly steps?: readonly string[];
}

export interface Derivation {
  readonly bindings: Record<string, Value>;
  readonly premises: Proof[];
  readonly conditions: Condition[];
}

/** A match lists the stored values of the guide's variables, and then those of each clause. */
export function readMatch<Relation extends { readonly arity: number }, Type>(
  { variables, clauses }: Guide<Relation, Type>,
  match: readonly number[],
  decode: (type: Type, stored: number) => Value,
  derivation: Derivation,
  onPremise: (premise: Relation, row: number[]) => void,
): void {
  let next = 0;
  for (const [name, type] of variables) derivation.bindings[name] = decode(type, match[next++]!);
  for (const clause of clauses) {
    if ("premise" in clause) {
      onPremise(clause.premise, match.slice(next, (next += clause.premise.arity)));
    } else {
      const values = clause.types.map((type) =>
        type === null ? null : decode(type, match[next++]!),
      );
      const nulls = values.flatMap((value, at) => (value === null && clause.types[at] ? at : []));
      const condition = { kind: clause.kind, clause: clause.clause, values };
      derivation.conditions.push(nulls.length > 0 ? { ...condition, nulls } : condition);
    }
  }
}
