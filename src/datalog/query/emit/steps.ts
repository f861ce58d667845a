// The steps that read relations, as loops over lookups and over the answers of goals.
import { declareConst, parameter } from "../../../emit/declarations.js";
import {
  array,
  arrow,
  binary,
  call,
  knownElement,
  member,
  method,
  not,
  type Operand,
} from "../../../emit/expressions.js";
import { continues, forLoop, type Statements } from "../../../emit/statements.js";
import ts from "../../../emit/typescript.cjs";
import { columnsExcept } from "../../demand/heads.js";
import { valuesAt } from "../../loops/access.js";
import { useColumns } from "../../loops/loops.js";
import { type Flow, StepEmitter, type StorageStep, unless } from "../../loops/steps.js";
import { emitValue } from "../../loops/values.js";
import type { Columns, ColumnUse, Step } from "../../plan/plan.js";
import type { Atom, Relation } from "../../rules.js";
import {
  type Access,
  answerKey,
  keyOf,
  type Procedure,
  type ReadingStep,
  type Stop,
} from "../plan.js";
import type { SharedNames } from "./names.js";
import type { GoalNest } from "./nest.js";

/** What differs between the functions that a rule becomes. */
export interface Role {
  readonly accesses: ReadonlyMap<unknown, Access>;
  /** What the rule adds its answers to. */
  readonly goals: ts.Identifier;
  /** Binds the values that the function starts from. */
  enter(step: ReadingStep & { kind: "scan" }, flow: Flow): Statements;
  /** Gives nothing for a step whose answers can be read on the spot. */
  wait(step: ReadingStep, goal: () => ts.Expression): Statements | undefined;
  conclude(): Statements;
  afterStep(step: Step): Statements;
  /** Higher for a variable that changes less often. */
  steadiness(term: Atom["terms"][number]): number;
  /** The function that checks a whole row in the cheaper direction. */
  checkerOf(procedure: Procedure): ts.Identifier;
}

export class GoalSteps extends StepEmitter {
  constructor(
    protected override readonly nest: GoalNest,
    private readonly shared: SharedNames,
    private readonly role: Role,
  ) {
    super(nest);
  }

  protected storageStep(step: StorageStep, flow: Flow): Statements {
    if (step.kind === "derive") return this.role.conclude();
    if (step.kind === "scan" && step.isDelta) return this.role.enter(step, flow);
    if (step.kind !== "scan" && step.kind !== "lookup" && step.kind !== "probe")
      throw new Error(`A ${step.kind} step was planned for a query`);
    const access = this.role.accesses.get(step)!;
    if (access.kind === "stored") {
      return step.kind === "probe"
        ? unless(this.storedMiss(step.atom, access.relation, step.key), flow)
        : this.storedLoop(step, access.relation, flow);
    }
    const { procedure } = access;
    const goals = this.shared.goalsOf(procedure);
    const goal = (): ts.Expression =>
      method(goals, "ask", ...spill(valuesAt(step.atom, procedure.known, this.nest), 3));
    const waiting = this.role.wait(step, goal);
    if (waiting) return waiting;
    if (step.kind !== "probe") return this.answerLoop(step, procedure, goal(), flow);
    const holds = this.answerProbe(step, procedure, goal);
    return unless(step.atom.negated ? holds : not(holds), flow);
  }

  protected override afterStep(step: Step): Statements {
    return this.role.afterStep(step);
  }

  protected override stopsAtFirstMatch(step: Step): boolean {
    return this.stopOf(step).atFirstMatch ?? false;
  }

  private stopOf(step: Step): Stop {
    const access = this.role.accesses.get(step);
    return (access?.kind === "goal" && access.stop) || {};
  }

  /** The condition of a loop over answers. */
  private goesOn(step: Step, goals: ts.Identifier, answer: ts.Identifier): ts.Expression {
    const { bound, whenOutranked } = this.stopOf(step);
    const isWanted = bound
      ? method(goals, "isWithin", answer, emitValue(bound, this.nest))
      : binary(answer, ">=", 0);
    if (!whenOutranked) return isWanted;
    const isOutranked = method(this.role.goals, "outranks", method(goals, "best", answer));
    return binary(isWanted, "&&", not(isOutranked));
  }

  private storedMiss(atom: Atom, relation: Relation, known: Columns): ts.Expression {
    const { nest, shared, role } = this;
    const arity = relation.fields.length;
    if (known.length < arity || arity === 1)
      return binary(this.findGroup(atom, relation, known), atom.negated ? "!==" : "===", 0);
    const key = shared.keyForProbe(relation, (column) => role.steadiness(atom.terms[column]!));
    const lookup = shared.lookup(relation, key, nest.scope);
    const has =
      arity === 2
        ? method(lookup, "has", ...valuesAt(atom, [...key, ...columnsExcept(relation, key)], nest))
        : method(lookup, "hasTuple", ...valuesAt(atom, known, nest));
    return atom.negated ? has : not(has);
  }

  private findGroup(atom: Atom, relation: Relation, key: Columns): ts.Expression {
    const lookup = this.shared.lookup(relation, key, this.nest.scope);
    return method(
      lookup,
      key.length === 1 ? "find" : "findTuple",
      ...valuesAt(atom, key, this.nest),
    );
  }

  private storedLoop(
    step: Exclude<ReadingStep, { kind: "probe" }>,
    relation: Relation,
    flow: Flow,
  ): Statements {
    const { nest } = this;
    const key = keyOf(step);
    const others = columnsExcept(relation, key);
    const lookup = this.shared.lookup(relation, key, nest.scope);
    const [group, at, end] = ["group", "at", "end"].map((name) => nest.scope.fresh(name));
    const found = declareConst(group!, this.findGroup(step.atom, relation, key));
    const stored = (column: number): ts.Expression => {
      const position = others.indexOf(column);
      return knownElement(
        member(lookup, "values"),
        position === 0 ? at! : binary(at!, "+", position),
      );
    };
    const inner = useColumns(step.atom, step.uses, stored, continues, nest, flow.inLoop);
    const counters = [
      [at!, method(lookup, "start", group!)],
      [end!, method(lookup, "end", group!)],
    ] as const;
    const advance =
      others.length > 1 ? binary(at!, "+=", others.length) : ts.factory.createPostfixIncrement(at!);
    return [found, forLoop(counters, binary(at!, "<", end!), advance, [nest.tick(), ...inner])];
  }

  private answerProbe(
    step: ReadingStep,
    procedure: Procedure,
    goal: () => ts.Expression,
  ): ts.Expression {
    const { nest } = this;
    const { atom } = step;
    if (procedure.forward)
      return call(this.role.checkerOf(procedure), valuesAt(atom, procedure.known, nest));
    const goals = this.shared.goalsOf(procedure);
    const tested = keyOf(step).filter((column) => !procedure.known.includes(column));
    if (tested.length === 0) return method(goals, "holds", goal());
    const found = this.findAnswer(step, procedure, goal);
    if (found && tested.length > answerKey(procedure).length)
      return method(goals, "isBest", found, emitValue(atom.terms.at(-1)!, nest));
    if (found) return binary(found, ">=", 0);
    const answer = nest.scope.fresh("answer");
    const tests = tested.map((column) =>
      binary(
        answerValue(goals, procedure, answer, column),
        "===",
        emitValue(atom.terms[column]!, nest),
      ),
    );
    const all = tests.reduce((left, right) => binary(left, "&&", right));
    return method(goals, "some", goal(), arrow([parameter(answer)], all));
  }

  /** Where the step knows all that tells answers apart, there is at most one, and no need for a loop. */
  private findAnswer(
    step: ReadingStep,
    procedure: Procedure,
    goal: () => ts.Expression,
  ): ts.Expression | undefined {
    const columns = answerKey(procedure);
    if (!columns.every((column) => keyOf(step).includes(column))) return undefined;
    const values = spill([goal(), ...valuesAt(step.atom, columns, this.nest)], 3);
    return method(this.shared.goalsOf(procedure), "find", ...values);
  }

  private answerLoop(
    step: ReadingStep,
    procedure: Procedure,
    goal: ts.Expression,
    flow: Flow,
  ): Statements {
    const { nest } = this;
    const goals = this.shared.goalsOf(procedure);
    const answer = nest.scope.fresh("answer");
    const stored = (column: number): ts.Expression => answerValue(goals, procedure, answer, column);
    const found = this.findAnswer(step, procedure, () => goal);
    if (found) {
      const uses = usesOfAnswer(step, procedure).filter(
        ({ column }) => !answerKey(procedure).includes(column),
      );
      const rest = (): Statements =>
        useColumns(step.atom, uses, stored, flow.giveUp, nest, flow.rest);
      return [declareConst(answer, found), ...unless(binary(answer, "<", 0), { ...flow, rest })];
    }
    const inner = useColumns(
      step.atom,
      usesOfAnswer(step, procedure),
      stored,
      continues,
      nest,
      flow.inLoop,
    );
    return [
      forLoop(
        [[answer, method(goals, "first", goal)]],
        this.goesOn(step, goals, answer),
        binary(answer, "=", method(goals, "next", answer)),
        [nest.tick(), ...inner],
      ),
    ];
  }
}

export function answerValue(
  goals: ts.Identifier,
  procedure: Procedure,
  answer: ts.Identifier,
  column: number,
): ts.Expression {
  const position = answerKey(procedure).indexOf(column);
  return position < 0 ? method(goals, "best", answer) : method(goals, "value", answer, position);
}

/** A step may know more columns than its goal takes. The answers are tested against those. */
export function usesOfAnswer(step: ReadingStep, { known }: Procedure): ColumnUse[] {
  const tested = keyOf(step).filter((column) => !known.includes(column));
  return [
    ...tested.map((column) => ({ column, binds: false })),
    ...(step.kind === "probe" ? [] : step.uses),
  ];
}

/** The runtime's tables take their first few values as arguments, and any others in an array. */
export function spill(values: readonly Operand[], few: number): Operand[] {
  return values.length > few ? [...values.slice(0, few), array(values.slice(few))] : [...values];
}
