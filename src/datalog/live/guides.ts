import { allExcept } from "../optimizations.js";
import { columnUses, knownColumns } from "../plan/columns.js";
import { solve } from "../plan/equations.js";
import { isConnected } from "../plan/orders.js";
import type { Step, Version } from "../plan/plan.js";
import { computationStep, MAX_SIEVE_VARIABLES } from "../plan/schedule.js";
import {
  type Atom,
  type Expression,
  freshName,
  isPositiveAtom,
  type Literal,
  literalsIn,
  type Rule,
  type Term,
  type Variable,
  variable,
} from "../rules.js";
import { inputsOf, isGround, variablesIn, variablesOf } from "../variables.js";
import { seededByHead } from "./seeds.js";

/** What it takes to explain why one rule does, or does not, derive a row. */
export interface Guide {
  readonly rule: Rule;
  /** The author's variables, and the literals that stand for the author's clauses. */
  readonly variables: readonly Variable[];
  readonly clauses: readonly Literal[];
  /** Its head lists the values of those variables and clauses. */
  readonly proof: Version;
  /** Absent where no absent row can be asked about. */
  readonly attempt?: { readonly version: Version; readonly literals: ReadonlyMap<Step, Literal> };
}

/** What a proof says of a rule's match. `body` has no wildcards, and `values` is what to report of it. */
export function matchOf(rule: Rule): Pick<Guide, "variables" | "clauses"> & {
  body: Literal[];
  values: Expression[];
} {
  const body = withNamedWildcards(rule.body);
  const variables = [
    ...new Map(
      variablesIn(rule.origin ? rule.body : [])
        .filter(({ isTemporary }) => !isTemporary)
        .map((each) => [each.name, each]),
    ).values(),
  ];
  const clauses = body.filter(({ isAuxiliary }) => !isAuxiliary);
  return { variables, clauses, body, values: [...variables, ...clauses.flatMap(valuesOf)] };
}

export function planGuide(written: Rule, planVersion: (rule: Rule, seed: Atom) => Version): Guide {
  const { rule, seed } = seededByHead(written);
  const { variables, clauses, body, values: args } = matchOf(rule);
  const proof = planVersion({ ...rule, head: { ...rule.head, args }, body }, seed);
  const isAsked = written.origin !== undefined && written.head.relation.part === undefined;
  return {
    rule: written,
    variables,
    clauses,
    proof,
    attempt: isAsked ? planAttempt(rule, seed) : undefined,
  };
}

/** A proof names the very row that an atom matched. */
function withNamedWildcards(body: readonly Literal[]): Literal[] {
  const names = new Set(variablesOf(literalsIn(body)));
  return body.map((literal) => {
    if (!isPositiveAtom(literal)) return literal;
    const { terms, relation } = literal;
    return {
      ...literal,
      terms: terms.map((term, column) =>
        term.kind === "wildcard"
          ? variable(freshName(relation.fields[column] ?? "other", names), relation.types[column]!)
          : term,
      ),
    };
  });
}

function valuesOf(literal: Literal): readonly Expression[] {
  return operandsOf(literal).filter((operand) => operand.kind !== "wildcard");
}

/** What a proof shows of a clause: its arguments, or its two sides. */
export function operandsOf(literal: Literal): readonly (Expression | Term)[] {
  if (literal.kind === "atom") return literal.terms;
  if (literal.kind !== "comparison") return inputsOf(literal);
  return literal.isTest && literal.left.kind === "builtin"
    ? literal.left.args
    : [literal.left, literal.right];
}

/** Takes each literal as soon as those before it are done and it can be, as a reader would. */
export function planAttempt(written: Rule, seed: Atom): Guide["attempt"] {
  const rule: Rule = {
    ...written,
    head: { ...written.head, args: [] },
    body: [...written.body, seed],
  };
  const steps: Step[] = [
    { kind: "scan", atom: seed, isDelta: true, uses: columnUses(seed, [], new Set()) },
  ];
  const literals = new Map<Step, Literal>([[steps[0]!, seed]]);
  const bound = new Set(variablesOf([seed]));
  const fixed = new Set(bound);
  // The equations for a computed head go first, so that `n(x + 1) :- n(x)` is blamed on `n(x)`.
  const isForHead = ({ origin }: Literal): boolean => origin === undefined;
  let pending = [
    ...written.body.filter(isForHead),
    ...written.body.filter((each) => !isForHead(each)),
  ];
  while (pending.length > 0) {
    const varying = [...bound].filter((name) => !fixed.has(name));
    const ready = pending.find((each) => stepFor(each, rule, bound))!;
    const literal = varying.length > 0 ? withoutCrossProduct(ready, pending, bound) : ready;
    const step = stepFor(literal, rule, bound)!;
    const variables = varying.filter((name) => variablesOf(pending).includes(name));
    if (
      step.kind === "lookup" &&
      variables.length < varying.length &&
      variables.length <= MAX_SIEVE_VARIABLES
    ) {
      steps.push({ kind: "sieve", variables });
    }
    steps.push(step);
    literals.set(step, literal);
    for (const name of variablesOf([literal])) bound.add(name);
    pending = pending.filter((other) => other !== literal);
  }
  return {
    version: {
      rule,
      delta: seed,
      carried: [],
      orders: [{ steps: [...steps, { kind: "derive" }], sequence: [] }],
    },
    literals,
  };
}

/** An atom that shares no variable with the loops around it waits for one that does. */
function withoutCrossProduct(
  next: Literal,
  pending: readonly Literal[],
  bound: ReadonlySet<string>,
): Literal {
  if (!isPositiveAtom(next) || isGround([next], bound)) return next;
  return [next, ...pending.filter(isPositiveAtom)].find((atom) => isConnected(atom, bound)) ?? next;
}

function stepFor(literal: Literal, rule: Rule, bound: ReadonlySet<string>): Step | undefined {
  const isReady = isGround([literal], bound);
  switch (literal.kind) {
    case "atom": {
      const key = knownColumns(literal, bound);
      if (isReady) return { kind: "probe", atom: literal, key };
      return literal.negated
        ? undefined
        : { kind: "lookup", atom: literal, key, uses: columnUses(literal, key, bound) };
    }
    case "comparison": {
      const solution = solve(literal, bound);
      return isReady
        ? { kind: "test", comparison: literal }
        : solution && { kind: "assign", ...solution };
    }
    default: {
      const request = { rule, optimizations: allExcept(["intersection"]) };
      return isGround(inputsOf(literal), bound)
        ? computationStep(literal, !isReady, request)
        : undefined;
    }
  }
}
