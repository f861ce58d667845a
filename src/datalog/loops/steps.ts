import { declareLet } from "../../emit/declarations.js";
import {
  binary,
  boolean,
  call,
  construct,
  member,
  method,
  not,
  text,
} from "../../emit/expressions.js";
import {
  assignment,
  block,
  breaks,
  continues,
  ifThen,
  labelled,
  returns,
  statement,
  type Statements,
} from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { describeAggregate, describeAll } from "../describe.js";
import type { Step, StepOf } from "../plan/plan.js";
import {
  type Aggregate,
  type Alternative,
  type Constant,
  type Variable,
  variable,
} from "../rules.js";
import { keyNumber, withTuple } from "./access.js";
import type { Nest } from "./frame.js";
import type { Body } from "./loops.js";
import { emitNumber, emitValue, emitViolation } from "./values.js";

/** The steps that read or write relations, and so depend on how those are stored. */
export type StorageStep = StepOf<
  | "scan"
  | "scanKeys"
  | "scanValues"
  | "gather"
  | "lookup"
  | "range"
  | "probe"
  | "groups"
  | "scanSets"
  | "findSet"
  | "intersect"
  | "derive"
  | "union"
>;

/** How to go on from a step. */
export interface Flow {
  /** The later steps, at the same depth. */
  readonly rest: Body;
  /** The later steps, as the body of a loop that this step opens. */
  readonly inLoop: Body;
  /** Abandons the current bindings. */
  readonly giveUp: () => ts.Statement;
}

/** Turns steps into statements. A subclass supplies those that touch relations. */
export abstract class StepEmitter {
  constructor(protected readonly nest: Nest) {}

  /** The statements for one join order: its declarations, then its loops. */
  emit(steps: readonly Step[]): Statements {
    const loops = this.steps(steps, returns, () => []);
    return [...this.nest.prologue, ...loops];
  }

  protected abstract storageStep(step: StorageStep, flow: Flow): Statements;

  /** Statements to run whenever a step has been met. */
  protected afterStep?(step: Step): Statements;

  /** A sieve does not look at the variables bound outside its group or search, so it starts afresh. */
  protected clearSieves(steps: readonly Step[]): Statements {
    return steps.flatMap((step) =>
      step.kind === "sieve" ? [statement(method(this.sieve(step), "clear"))] : [],
    );
  }

  /** `last` is what happens once all steps are met. */
  private steps([step, ...later]: readonly Step[], giveUp: Flow["giveUp"], last: Body): Statements {
    if (!step) return last();
    const { nest } = this;
    const onward = (leave: Flow["giveUp"]): Statements => [
      ...(this.afterStep?.(step) ?? []),
      ...this.steps(later, leave, last),
    ];
    const flow: Flow = {
      giveUp,
      rest: () => onward(giveUp),
      inLoop: () => nest.inLoop(() => onward(continues)),
    };

    switch (step.kind) {
      case "assign":
        return nest.bind(step.variable, () => emitValue(step.value, nest), flow.rest);
      case "test":
        return unless(emitViolation(step.comparison, nest), flow);
      case "call": {
        const { extern, args, result, negated } = step.call;
        const returned = nest.callExtern(
          extern,
          args.map((argument) => emitValue(argument, nest)),
        );
        if (!result) return unless(negated ? returned : not(returned), flow);
        const received = this.receive(returned, result, step.binds, flow);
        // The extern is called even if nothing reads its result.
        return step.binds && result.kind === "variable" && !nest.read.has(result.name)
          ? [statement(returned), ...received]
          : received;
      }
      case "aggregate":
        return this.aggregate(step, flow);
      case "sieve":
        return unless(
          method(
            this.sieve(step),
            "repeats",
            ...step.variables.map((name) => emitValue(variable(name), nest)),
          ),
          flow,
        );
      case "exists": {
        const found = nest.scope.fresh("found");
        const search = this.labelled("search", step.steps, (leave) => [
          assignment(found, boolean(true)),
          leave(),
        ]);
        return [
          ...this.clearSieves(step.steps),
          declareLet([found, boolean(false)]),
          search,
          ...unless(not(found), flow),
        ];
      }
      default:
        return this.storageStep(step, flow);
    }
  }

  private receive(
    value: ts.Expression,
    result: Variable | Constant,
    binds: boolean,
    flow: Flow,
  ): Statements {
    if (binds && result.kind === "variable")
      return this.nest.bind(result.name, () => value, flow.rest);
    return unless(binary(value, "!==", emitValue(result, this.nest)), flow);
  }

  /** Steps that can be left without leaving the loop around them. */
  protected labelled(
    name: string,
    steps: readonly Step[],
    last: (leave: Flow["giveUp"]) => Statements,
  ): ts.Statement {
    let label: ts.Identifier | undefined;
    const leave = (): ts.Statement => breaks((label ??= this.nest.scope.fresh(name)));
    const body = this.steps(steps, leave, () => last(leave));
    const whole = body.length === 1 ? body[0]! : block(body);
    return label ? labelled(label, whole) : whole;
  }

  private aggregate(
    { aggregate, alternatives, binds }: StepOf<"aggregate">,
    flow: Flow,
  ): Statements {
    const { nest } = this;
    const { operator, group, result } = aggregate;
    const state = this.aggregation(aggregate);
    const key = keyNumber(
      state,
      "add",
      group.map((part) => emitValue(part, nest)),
    );
    const matches = alternatives.flatMap((steps, position) => {
      const stops = steps.some((step) => step.kind === "range" && step.range.stopsAtFirst);
      const loops = this.labelled("matches", steps, (leave) => [
        this.accumulate(state, aggregate, aggregate.alternatives[position]!),
        ...(stops ? [leave()] : []),
      ]);
      return [
        ...this.clearSieves(steps),
        ...(alternatives.length === 1 && ts.isBlock(loops) ? loops.statements : [loops]),
      ];
    });
    const compute = ifThen(
      method(state, "open", key),
      block([...matches, statement(method(state, "close"))]),
    );
    const received: Body = () => this.receive(member(state, "result"), result, binds, flow);
    const isTotal = operator === "count" || (operator === "sum" && aggregate.type !== "f64");
    return [
      compute,
      ...(isTotal
        ? received()
        : unless(not(member(state, "hasResult")), { ...flow, rest: received })),
    ];
  }

  /** Its text names it, so that all orders and rounds of a rule share the groups computed so far. */
  private aggregation(aggregate: Aggregate): ts.Identifier {
    const { frame } = this.nest;
    const { operator, type, group, alternatives } = aggregate;
    const name = text(`${describeAggregate(aggregate)} by (${describeAll(group)})`);
    const identityWidth = alternatives.length > 1 ? [alternatives[0]!.identity.length] : [];
    return this.nest.hoist(aggregate, [operator, "by", "group"], () =>
      call(frame.module.runtime.value("aggregation"), [
        frame.rows(frame.version.rule.head.relation),
        name,
        text(operator),
        text(type),
        group.length,
        ...identityWidth,
      ]),
    );
  }

  private accumulate(
    state: ts.Identifier,
    { type, alternatives }: Aggregate,
    { value, identity }: Alternative,
  ): ts.Statement {
    const { nest } = this;
    const operands = value
      ? [type === "string" ? emitValue(value, nest) : emitNumber(value, type, nest)]
      : [];
    const add = statement(method(state, "add", ...operands));
    if (alternatives.length === 1) return add;
    const match = withTuple(
      member(state, "matches"),
      "add",
      identity.map((part) => emitValue(part, nest)),
    );
    return ifThen(method(state, "isNewMatch", match), add);
  }

  private sieve(step: StepOf<"sieve">): ts.Identifier {
    const { frame } = this.nest;
    return this.nest.hoist(step, ["sieve"], () =>
      construct(frame.module.runtime.value("Sieve"), [
        frame.rows(frame.version.rule.head.relation),
      ]),
    );
  }
}

/** Gives up if `failure` holds, and otherwise goes on. */
export function unless(failure: ts.Expression, { giveUp, rest }: Flow): Statements {
  return [ifThen(failure, giveUp()), ...rest()];
}
