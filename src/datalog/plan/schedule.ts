// Turns one order of a rule's positive clauses into steps, with all else as early as it can go.
//
//   far(x, z) :- edge(x, y), edge(y, z), x != y, !near(x, z).
//
// becomes: scan edge(x, y), test x != y, look up edge(y, z) by y, probe !near(x, z), derive.
//
// Two optimizations are placed on the way. `existence-cut` stops at the first match of clauses that
// give the head no value, and `projection` skips bindings that the later steps have already seen.
import type { Optimizations } from "../optimizations.js";
import {
  type Aggregate,
  type Atom,
  type Computation,
  isComputation,
  type Literal,
  type Rule,
} from "../rules.js";
import {
  independentGroups,
  inputsOf,
  isGround,
  isVariableNamed,
  variablesIn,
  variablesOf,
} from "../variables.js";
import { columnUses, knownColumns } from "./columns.js";
import { solve } from "./equations.js";
import { guardCalls, type Guards } from "./guards.js";
import { intersectionAt } from "./intersection.js";
import { candidateOrders } from "./orders.js";
import type { Columns, Order, Step, StepOf } from "./plan.js";
import type { PassThrough } from "./word-union.js";

export interface ScheduleRequest {
  readonly rule: Rule;
  readonly guards: Guards;
  readonly optimizations: Optimizations;
  readonly delta?: Atom;
  /** The variables and the delta's columns that a per-key stratum has fixed. */
  readonly carried?: { readonly variables: readonly string[]; readonly columns: Columns };
  /** The variables that are bound around the body, which is then an aggregate's. */
  readonly outer?: readonly string[];
  readonly passThrough?: PassThrough;
  /** Whether results go through a scratch set, which wants them grouped by a head column. */
  readonly grouped: boolean;
}

/** The rule's whole body, or the part of it inside an existence check. */
interface Scope {
  readonly isSearch: boolean;
  readonly steps: Step[];
  pending: readonly Literal[];
  /** The variables that a sieve placed here would see change. A sieve is cleared for each group. */
  varying: string[];
  /** Whether a loop has skipped a column since the last sieve. */
  skippedColumn: boolean;
  loops: number;
}

/** As many as the runtime's `Sieve` takes. */
export const MAX_SIEVE_VARIABLES = 3;

/** Turns an order of the positive atoms into steps, with all else placed as early as it can be. */
export function schedule(request: ScheduleRequest, atoms: readonly Atom[]): Order {
  return new Scheduler(request, atoms).run();
}

export function computationStep(
  literal: Computation,
  binds: boolean,
  { rule, optimizations }: Pick<ScheduleRequest, "rule" | "optimizations">,
): Step {
  switch (literal.kind) {
    case "call":
      return { kind: "call", call: literal, binds };
    case "enumeration":
      return { kind: "enumerate", enumeration: literal, binds };
    case "aggregate": {
      const alternatives = scheduleAggregate(literal, rule, optimizations);
      return { kind: "aggregate", aggregate: literal, alternatives, binds };
    }
  }
}

/** Every match counts, so each alternative is planned as a rule with all its variables in the head. */
export function scheduleAggregate(
  { alternatives, group }: Aggregate,
  { head }: Rule,
  optimizations: Optimizations,
): Step[][] {
  const outer = variablesOf(group);
  return alternatives.map(({ body }) => {
    const matches: Rule = { head: { ...head, args: variablesIn(body) }, body };
    const { rule, guards } = guardCalls(matches, new Set(), outer);
    const request = { rule, guards, outer, optimizations, grouped: false };
    const [order] = candidateOrders({ body: rule.body, known: outer, limit: 1 });
    return schedule(request, order!.atoms).steps.slice(0, -1);
  });
}

class Scheduler {
  private readonly bound: Set<string>;
  private readonly met = new Set<Literal>();
  private readonly sequence: (Atom | string)[] = [];
  private readonly headVariables: readonly string[];
  /** The atom that scans the last round's rows. One that is not first reads all rows instead. */
  private readonly delta: Atom | undefined;
  private groups: StepOf<"groups"> | undefined;
  private finalStep: Step = { kind: "derive" };

  constructor(
    private readonly request: ScheduleRequest,
    private readonly atoms: readonly Atom[],
  ) {
    this.bound = new Set(request.outer ?? request.carried?.variables);
    this.headVariables = variablesOf(request.rule.head.args);
    this.delta = atoms[0] === request.delta ? request.delta : undefined;
  }

  run(): Order {
    const steps = this.scope(this.request.rule.body, false);
    const { delta } = this;
    const sequence = delta
      ? [delta, ...this.sequence.filter((item) => item !== delta)]
      : this.sequence;
    return { steps: [...steps, this.finalStep], sequence };
  }

  private scope(literals: readonly Literal[], isSearch: boolean): Step[] {
    const scope: Scope = {
      isSearch,
      steps: [],
      pending: literals,
      varying: [],
      skippedColumn: false,
      loops: 0,
    };
    while (scope.pending.length > 0) {
      if (this.placeFilter(scope) || this.placeCall(scope, true)) continue;
      if (this.placeExistenceCheck(scope) || this.placeLoop(scope)) continue;
      // Calls can guard each other in a circle, and then one of them has to go first.
      if (!this.placeCall(scope, false))
        throw new Error("A rule with an ungrounded variable was planned");
    }
    return scope.steps;
  }

  private place(
    scope: Scope,
    step: Step,
    literals: readonly Literal[],
    binds: readonly string[] = [],
  ): true {
    scope.steps.push(step);
    scope.pending = scope.pending.filter((literal) => !literals.includes(literal));
    for (const literal of literals) this.met.add(literal);
    this.sequence.push(...literals.filter((literal) => literal.kind === "atom"));
    if (step.kind === "assign" || literals.some(isComputation)) this.sequence.push(...binds);
    for (const name of binds) {
      if (!this.bound.has(name)) scope.varying.push(name);
      this.bound.add(name);
    }
    return true;
  }

  /** Comparisons go before atoms, as they cost no memory access. */
  private placeFilter(scope: Scope): boolean {
    for (const literal of scope.pending) {
      if (literal.kind !== "comparison") continue;
      if (isGround([literal], this.bound))
        return this.place(scope, { kind: "test", comparison: literal }, [literal]);
      const solution = solve(literal, this.bound);
      if (solution)
        return this.place(scope, { kind: "assign", ...solution }, [literal], [solution.variable]);
    }
    const negations = scope.pending.filter(
      (literal) => literal.kind === "atom" && literal.negated,
    ) as Atom[];
    for (const atom of [...this.pendingAtoms(scope), ...negations]) {
      if (atom === this.delta) continue;
      if (isGround([atom], this.bound))
        return this.place(scope, { kind: "probe", atom, key: knownColumns(atom, this.bound) }, [
          atom,
        ]);
      const through = this.request.passThrough;
      if (
        through?.sets.atom === atom &&
        knownColumns(atom, this.bound).length === through.sets.key.length
      ) {
        this.finalStep = { kind: "union", sets: through.sets, isDelta: false };
        return this.place(scope, { kind: "findSet", ...through }, [atom], [through.variable]);
      }
    }
    return false;
  }

  /** Computations go after the other filters, as they can cost much more. */
  private placeCall(scope: Scope, awaitGuards: boolean): boolean {
    const literal = scope.pending
      .filter(isComputation)
      .find(
        (pending) =>
          isGround(inputsOf(pending), this.bound) &&
          !(awaitGuards && this.unmetGuards(pending).length > 0),
      );
    if (!literal) return false;
    const unbound = variablesOf([literal]).filter((name) => !this.bound.has(name));
    const step = computationStep(literal, unbound.length > 0, this.request);
    if (step.kind === "enumerate" && step.binds) scope.loops++;
    return this.place(scope, step, [literal], unbound);
  }

  /** Literals that give the head no value need one match, not all of them. */
  private placeExistenceCheck(scope: Scope): boolean {
    if (!this.request.optimizations.has("existence-cut")) return false;
    const groups = independentGroups(scope.pending, this.bound);
    if (scope.isSearch && groups.length === 1) return false;
    const group = groups.find(
      (literals) =>
        variablesOf(literals).every(
          (name) => this.bound.has(name) || !this.headVariables.includes(name),
        ) &&
        literals
          .flatMap((literal) => this.unmetGuards(literal))
          .every((guard) => literals.includes(guard)),
    );
    if (!group) return false;
    scope.steps.push({ kind: "exists", steps: this.scope(group, true) });
    scope.pending = scope.pending.filter((literal) => !group.includes(literal));
    return true;
  }

  private placeLoop(scope: Scope): boolean {
    const [atom, ...others] = this.pendingAtoms(scope);
    if (!atom) return false;
    if (this.placeGroups(scope, atom)) return true;
    this.placeSieve(scope);
    const step = this.loopOver(atom, others, scope);
    const covered =
      step.kind === "intersect" ? step.operands.map((operand) => operand.atom) : [atom];
    scope.loops++;
    scope.skippedColumn ||=
      "uses" in step &&
      step.kind !== "scanSets" &&
      atom.terms.some(({ kind }) => kind === "wildcard");
    return this.place(scope, step, covered, variablesOf([atom]));
  }

  private loopOver(atom: Atom, others: readonly Atom[], scope: Scope): Step {
    const { passThrough, carried, optimizations } = this.request;
    const isDelta = atom === this.delta;
    const known = knownColumns(atom, this.bound);
    // An index pays only if it is read more than once.
    const runsOnce =
      !this.request.delta && !this.request.outer && !scope.isSearch && scope.loops === 0;
    if (isDelta || runsOnce || known.length === 0) {
      if (passThrough?.sets.atom !== atom) {
        return {
          kind: "scan",
          atom,
          isDelta,
          uses: columnUses(atom, isDelta ? (carried?.columns ?? []) : [], this.bound),
        };
      }
      this.finalStep = { kind: "union", sets: passThrough.sets, isDelta };
      return {
        kind: "scanSets",
        ...passThrough,
        isDelta,
        uses: columnUses(atom, [passThrough.sets.column], this.bound),
      };
    }
    const operands = others.filter((other) => other !== this.delta);
    const intersection =
      optimizations.has("intersection") && intersectionAt(atom, operands, this.bound);
    if (intersection) return intersection;
    const key = this.groups?.atom === atom && scope.loops <= 1 ? [this.groups.column] : known;
    return { kind: "lookup", atom, key, uses: columnUses(atom, key, this.bound) };
  }

  /** Binds one head variable in a loop of its own. The atom's other columns are then a lookup. */
  private placeGroups(scope: Scope, atom: Atom): boolean {
    if (!this.request.grouped || scope.isSearch || scope.loops > 0) return false;
    for (const [headColumn, argument] of this.request.rule.head.args.entries()) {
      if (argument.kind !== "variable" || this.bound.has(argument.name)) continue;
      const column = atom.terms.findIndex((term) => isVariableNamed(term, argument.name));
      if (column < 0) continue;
      this.groups = { kind: "groups", atom, column, variable: argument.name, headColumn };
      const isExhausted = atom.terms.every(
        (term, other) => other === column || term.kind === "wildcard",
      );
      this.place(scope, this.groups, isExhausted ? [atom] : [], [argument.name]);
      scope.varying = [];
      scope.loops++;
      return true;
    }
    return false;
  }

  /** Once a variable is no longer needed, bindings that differed only in it repeat each other. */
  private placeSieve(scope: Scope): void {
    if (!this.request.optimizations.has("projection") || scope.loops === 0) return;
    const needed = new Set([...this.headVariables, ...variablesOf(scope.pending)]);
    const variables = scope.varying.filter((name) => needed.has(name));
    // A union at the end still needs the variables that chose its set, although no clause is left for them.
    const keyed = this.finalStep.kind === "union" ? variablesOf([this.finalStep.sets.atom]) : [];
    const mayRepeat =
      scope.skippedColumn ||
      scope.varying.some((name) => !needed.has(name) && !keyed.includes(name));
    if (!mayRepeat || variables.length > MAX_SIEVE_VARIABLES) return;
    scope.steps.push({ kind: "sieve", variables });
    scope.varying = [...variables];
    scope.skippedColumn = false;
  }

  private pendingAtoms(scope: Scope): Atom[] {
    return this.atoms.filter((atom) => scope.pending.includes(atom));
  }

  private unmetGuards(literal: Literal): Literal[] {
    return (this.request.guards.get(literal) ?? []).filter((guard) => !this.met.has(guard));
  }
}
