import type { Condition, Explanation, Proof } from "../../live/proof-types.js";
import type { Definition } from "../definition.js";
import { Database } from "../facts/database.js";
import { DEFAULT_LIMITS, type Limits, withOverrides } from "../limits.js";
import type { Host } from "../meter.js";
import { Query } from "../query.js";
import { freeze } from "../terms/copy.js";
import { print, printAtom, UNGUARDED } from "../terms/print.js";
import { Reader } from "../terms/read.js";
import { argumentsOf, isCompound, nameOf, type Term } from "../terms/term.js";
import { type Derivation, Recorder, recorders } from "./recorder.js";

/** A clause as it was written. A fact has only its place. */
export type Written = readonly [
  file: string,
  line: number,
  text?: string,
  goals?: readonly string[],
  variables?: readonly string[],
];

/** A term in an explanation. It is printed only if it is shown. */
export class ShownTerm {
  constructor(private readonly term: Term) {}

  toString(): string {
    return print(this.term, UNGUARDED, ({ age }) => `_${age + 1}`);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Explains the first answer to a call, or its lack of one. */
export type Explainer = (
  goal: string,
  host: Host,
  limits: Partial<Limits>,
) => Explanation<ShownTerm>;

/** `clauses` is the JSON of each clause as it was written. */
export function explainerOf(definition: Definition, clauses: string): Explainer {
  return (text, host, overrides) => {
    const written = JSON.parse(clauses) as Written[];
    const settings = {
      ...host,
      limits: withOverrides(DEFAULT_LIMITS, overrides),
      avoidsJoins: true,
    };
    const query = new Query(new Database(definition).latest, settings, false, (variableNamed) =>
      new Reader([text], variableNamed).goal(),
    );
    const { m, goal } = query;
    const recorder = new Recorder(freeze(goal, m));
    recorders.set(m, recorder);
    if (query.advance()) return proofOf(recorder.find(freeze(goal, m))!, written);

    const attempts = [...recorder.progress]
      .sort(([a], [b]) => a - b)
      .map(([clause, count]) => {
        const [file, line, rule = "", goals = []] = written[clause]!;
        return { file, line, rule, unmet: goals[Math.min(count, goals.length - 1)]! };
      });
    return { kind: "absent", ...conclusionOf(recorder.question), attempts };
  };
}

/** A proof may be as deep as the search was, so this does not recurse. */
function proofOf(root: Derivation, written: readonly Written[]): Proof<ShownTerm> {
  const proofs = new Map<Derivation, Proof<ShownTerm>>();
  for (const pending = [root]; pending.length > 0;) {
    const derivation = pending.at(-1)!;
    const missing = derivation.premises.filter((premise) => !proofs.has(premise));
    if (missing.length > 0) pending.push(...missing);
    else if (!proofs.has(pending.pop()!))
      proofs.set(derivation, stepOf(derivation, written[derivation.clause]!, proofs));
  }
  return proofs.get(root)!;
}

function stepOf(
  { head, values, premises, conditions }: Derivation,
  [file, line, rule = "", goals = [], variables = []]: Written,
  proofs: ReadonlyMap<Derivation, Proof<ShownTerm>>,
): Proof<ShownTerm> {
  if (goals.length === 0) return { kind: "fact", ...conclusionOf(head), file, line };
  return {
    kind: "rule",
    ...conclusionOf(head),
    file,
    line,
    rule,
    bindings: Object.fromEntries(variables.map((name, at) => [name, new ShownTerm(values[at]!)])),
    premises: premises.map((premise) => proofs.get(premise)!),
    conditions: conditions.map(([position, goal]) => conditionOf(goals[position]!, goal)),
  };
}

const COMPARISONS = ["eq", "neq", "lt", "le", "gt", "ge"];

function conditionOf(clause: string, goal: Term): Condition<ShownTerm> {
  const { relation, row } = conclusionOf(goal);
  const kind =
    relation === "not" ? "negation" : COMPARISONS.includes(relation) ? "comparison" : "constraint";
  return { kind, clause, values: row };
}

function conclusionOf(goal: Term): { relation: string; row: ShownTerm[] } {
  if (!isCompound(goal)) return { relation: print(goal), row: [] };
  return {
    relation: printAtom(nameOf(goal)),
    row: argumentsOf(goal).map((arg) => new ShownTerm(arg)),
  };
}
