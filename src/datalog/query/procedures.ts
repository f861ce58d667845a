// Works out which procedures the queries lead to. Each clause that reads a derived relation becomes a
// call of the procedure for the columns that are known there, and that procedure's rules are planned
// in turn. A call runs to its end before a negation or an aggregate uses it, so demand never upsets
// the strata.
import { columnsExcept } from "../demand/heads.js";
import { reverse } from "../demand/reversal.js";
import { carriedColumns } from "../plan/per-key.js";
import type { Columns, Step } from "../plan/plan.js";
import { isConnected } from "../plan/orders.js";
import { bindComputed } from "../plan/equations.js";
import { type Atom, isPositiveAtom, type Relation, type Rule } from "../rules.js";
import { variablesOf } from "../variables.js";
import {
  type Access,
  keyOf,
  type Procedure,
  type ProcedureRule,
  type Query,
  type ReadingStep,
  readingSteps,
} from "./plan.js";
import { planRule, type RuleContext } from "./rule-steps.js";
import { unfold } from "./unfolding.js";

/** A wide relation could otherwise get a procedure for every set of its columns. */
const MOST_PROCEDURES_OF_A_RELATION = 12;
/** A yes-or-no query may become this many rules, so that it can stop inside any of them. */
const MOST_RULES_OF_A_CHECK = 8;

export interface ProcedureContext extends RuleContext {
  /** Plans rules in place of the usual way, exactly as they are written. Then nothing is derived whole. */
  readonly planWritten?: (rule: Rule, procedure: Procedure) => ProcedureRule[];
  /** The rules that `linear-closure` has changed. */
  readonly linearized?: ReadonlySet<Rule>;
}

export class Procedures {
  /** Those that would not narrow the work, with the reason. Their relation is derived whole instead. */
  readonly abandoned = new Map<Procedure, string>();
  private readonly byRelation = new Map<Relation, Map<string, Procedure>>();
  private readonly unplanned: Procedure[] = [];
  private readonly all: Procedure[] = [];

  constructor(private readonly context: ProcedureContext) {}

  forQuery({ relation, parameterCount, order, limit }: Query): Procedure {
    const known = [...relation.fields.keys()].slice(0, parameterCount);
    const procedure = this.procedure(relation, known, columnsExcept(relation, known));
    if (limit) procedure.rankedBy = order[0] ?? { column: parameterCount, descending: false };
    return procedure;
  }

  /** The procedure that checks one answer of a query, parameters and results together. */
  forAnswer({ relation }: Query): Procedure {
    return this.procedure(relation, [...relation.fields.keys()], []);
  }

  private resolve(rule: ProcedureRule): void {
    const recursive = this.context.recursions.recursiveAtomsOf(rule.version.rule);
    const { orders, delta } = rule.version;
    for (const { steps } of orders) {
      const computed = computedVariables(steps, delta!);
      for (const step of readingSteps(steps)) {
        const isRecursive = recursive.includes(step.atom);
        const isFinite = (column: number): boolean =>
          !isRecursive ||
          !variablesOf([step.atom.terms[column]!]).some((name) => computed.get(step)?.has(name));
        rule.accesses.set(step, this.access(step, keyOf(step).filter(isFinite), isRecursive));
      }
    }
  }

  /** Plans all that has been asked for, and all that it leads to. */
  complete(): void {
    for (let next = this.unplanned.pop(); next; next = this.unplanned.pop()) this.plan(next);
    // Once one call in a recursion asks for everything, all of the recursion gets derived anyway.
    for (let before = -1; before !== this.abandoned.size;) {
      before = this.abandoned.size;
      for (const procedure of this.all) {
        if (!this.abandoned.has(procedure) && this.needsOwnRecursionWhole(procedure))
          this.abandoned.set(procedure, "its recursion asks for all of its rows");
      }
    }
  }

  private access(step: ReadingStep, key: Columns, isRecursive: boolean): Access {
    const { relation } = step.atom;
    const { optimizations, planWritten } = this.context;
    if (relation.source.kind !== "rules") return { kind: "stored", relation };
    const known = this.narrowed(relation, key);
    const onlyChecks =
      step.kind === "probe" && !relation.best && known.length === keyOf(step).length;
    const wanted = onlyChecks ? [] : columnsExcept(relation, known);
    // A stage of a query's own body has the parameters among its columns, and needs them.
    if (!planWritten && relation.part !== "stage" && relation.part !== "reached") {
      const others = this.byRelation.get(relation);
      const whole = (reason: string): Access => ({ kind: "stored", relation, reason });
      if (!optimizations.has("demand")) return whole("`demand` is disabled");
      if (known.length === 0) return whole("no argument reaches it");
      if (
        others &&
        others.size >= MOST_PROCEDURES_OF_A_RELATION &&
        !others.has(modeOf(known, wanted))
      )
        return whole("it is asked in too many ways");
    }
    const procedure = this.procedure(relation, known, wanted);
    if (!isRecursive && known.length === relation.fields.length) this.offerForward(procedure);
    return { kind: "goal", procedure };
  }

  /**
   * A best value is found for its key and only then compared. Where its recursion runs onward from
   * some of the known columns, as distances do from their start, those alone make the goal.
   */
  private narrowed(relation: Relation, key: Columns): Columns {
    if (!relation.best && relation.part !== "reached") return key;
    const keys = key.filter((column) => !relation.best || column < relation.fields.length - 1);
    const carried = this.carriedBy(relation).filter((column) => keys.includes(column));
    return carried.length > 0 ? carried : keys;
  }

  private carriedBy(relation: Relation): Columns {
    const carried = carriedColumns(this.context.recursions.stratumOf(relation))?.get(relation);
    return carried?.toSorted((a, b) => a - b) ?? [];
  }

  private offerForward(procedure: Procedure): void {
    const { relation } = procedure;
    const carried = this.carriedBy(relation);
    if (carried.length > 0 && this.context.optimizations.has("join-order"))
      procedure.forward ??= this.procedure(relation, carried, columnsExcept(relation, carried));
  }

  private procedure(asked: Relation, known: Columns, wanted: Columns): Procedure {
    const { recursions, optimizations, planWritten } = this.context;
    const modes = this.byRelation.get(asked) ?? new Map<string, Procedure>();
    this.byRelation.set(asked, modes);
    const earlier = modes.get(modeOf(known, wanted));
    if (earlier) return earlier;
    const mayReverse = wanted.length > 0 && optimizations.has("reversal") && !planWritten;
    const reversal = mayReverse ? reverse(asked, known, recursions) : undefined;
    if (reversal) recursions.add(reversal.rules);
    const relation = reversal?.relation ?? asked;
    const procedure: Procedure = {
      relation,
      known,
      wanted,
      rules: [],
      isReversed: !!reversal,
      peers: [],
    };
    modes.set(modeOf(known, wanted), procedure);
    if (reversal) this.byRelation.set(relation, new Map([[modeOf(known, wanted), procedure]]));
    this.unplanned.push(procedure);
    this.all.push(procedure);
    return procedure;
  }

  private plan(procedure: Procedure): void {
    const { recursions, optimizations, planWritten } = this.context;
    const { relation, wanted } = procedure;
    const mostRules = relation.part === "query" && wanted.length === 0 ? MOST_RULES_OF_A_CHECK : 1;
    const unfolds = optimizations.has("unfolding") && optimizations.has("demand") && !planWritten;
    const isReversed = procedure.isReversed || relation.part === "reached";
    const rules = recursions.rulesOf(relation).flatMap((written) => {
      if (planWritten) return planWritten(written, procedure);
      return (unfolds ? unfold(written, recursions, mostRules) : [written]).map(
        (rule): ProcedureRule => {
          const earlier =
            relation.part !== "seed" && this.context.linearized?.has(written)
              ? "linear-closure"
              : undefined;
          const adaptedBy = isReversed ? "reversal" : rule === written ? earlier : "unfolding";
          return { ...planRule(rule, procedure, this.context), adaptedBy };
        },
      );
    });
    const mayBeWhole = !planWritten && (relation.part === undefined || relation.part === "partial");
    if (mayBeWhole && !procedure.isReversed && rules.length > 0 && rules.every(isBlindToGoal)) {
      this.abandoned.set(procedure, "its rules compute the known columns, and cannot look them up");
      return;
    }
    for (const rule of rules) this.resolve(rule);
    procedure.rules.push(...rules);
  }

  private needsOwnRecursionWhole({ relation, rules }: Procedure): boolean {
    const { relations } = this.context.recursions.stratumOf(relation);
    const isWhole = (access: Access): boolean =>
      access.kind === "stored"
        ? relations.has(access.relation)
        : relations.has(access.procedure.relation) && this.abandoned.has(access.procedure);
    return rules.some(({ accesses, version }) =>
      version.orders.every(({ steps }) =>
        readingSteps(steps).some((step) => isWhole(accesses.get(step)!)),
      ),
    );
  }
}

function modeOf(known: Columns, wanted: Columns): string {
  return `${known.join()} > ${wanted.join()}`;
}

/** Whether the rule has to go through whole relations, whatever the goal is. */
function isBlindToGoal({ version: { rule, delta }, kind }: ProcedureRule): boolean {
  const known = new Set(variablesOf([delta!]));
  bindComputed(rule.body, known);
  const atoms = rule.body.filter(isPositiveAtom).filter((atom) => atom !== delta);
  return kind === "start" && atoms.length > 0 && !atoms.some((atom) => isConnected(atom, known));
}

/**
 * At each step, the variables that were computed from the goal and not yet found in any row. A
 * recursion must not make goals of them: `n(x + 1) :- n(x).` would ask for 4, 3, 2 and on below zero.
 */
function computedVariables(steps: readonly Step[], seed: Atom): Map<Step, ReadonlySet<string>> {
  const atStep = new Map<Step, ReadonlySet<string>>();
  const visit = (
    inner: readonly Step[],
    outer: ReadonlySet<string>,
    given: ReadonlySet<string>,
  ): void => {
    const computed = new Set(outer);
    const fromGoal = new Set(given);
    const compute = (inputs: readonly string[], results: readonly string[]): void => {
      if (!inputs.some((name) => fromGoal.has(name) || computed.has(name))) return;
      for (const name of results) computed.add(name);
    };
    for (const step of inner) {
      atStep.set(step, new Set(computed));
      if (step.kind === "exists") visit(step.steps, computed, fromGoal);
      else if (step.kind === "assign") compute(variablesOf([step.value]), [step.variable]);
      else if ("binds" in step && step.binds) {
        const literal =
          step.kind === "call"
            ? step.call
            : step.kind === "aggregate"
              ? step.aggregate
              : step.enumeration;
        compute(variablesOf([literal]), variablesOf([literal.result!]));
      } else if ("atom" in step && step.atom !== seed && !step.atom.negated) {
        for (const name of variablesOf([step.atom])) {
          computed.delete(name);
          fromGoal.delete(name);
        }
      }
    }
  };
  visit(steps, new Set(), new Set(variablesOf([seed])));
  return atStep;
}
