import { declareLet, variables } from "../../emit/declarations.js";
import { binary, boolean, construct, member, method, not } from "../../emit/expressions.js";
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
import type { Step, StepOf } from "../plan/plan.js";
import type { Constant, Variable } from "../rules.js";
import { isInteger } from "../types.js";
import { AggregateState } from "./aggregates.js";
import type { Nest } from "./frame.js";
import type { Body } from "./loops.js";
import {
  emitDecoded,
  emitEncoded,
  emitValue,
  emitValues,
  emitVariable,
  emitViolation,
} from "./values.js";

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

  /** Whether a loop goes in such an order that its first match settles the aggregate around it. */
  protected stopsAtFirstMatch(step: Step): boolean {
    return step.kind === "range" && Boolean(step.range.stopsAtFirst);
  }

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
      case "enumerate":
        return this.enumerate(step, flow);
      case "sieve":
        return unless(
          method(
            this.sieve(step),
            "repeats",
            ...step.variables.map((name) => emitVariable(name, nest)),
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

  private enumerate({ enumeration, binds }: StepOf<"enumerate">, flow: Flow): Statements {
    const { nest } = this;
    const { result } = enumeration;
    const values = emitValues(enumeration, nest);
    if (!binds || result.kind === "constant")
      return unless(not(method(values, "has", emitDecoded(result, nest))), flow);
    const item = nest.scope.fresh("item");
    const inner = nest.bind(result.name, () => emitEncoded(item, result.type, nest), flow.inLoop);
    // TypeScript lets a loop's variable go unused only if its name starts with `_`.
    const declared = nest.read.has(result.name) ? item : nest.scope.fresh("_item");
    const declaration = variables("const", [[declared]]);
    const body = block([nest.tick(), ...inner]);
    return [ts.factory.createForOfStatement(undefined, declaration, values, body)];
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

  private aggregate(step: StepOf<"aggregate">, flow: Flow): Statements {
    const { nest } = this;
    const { aggregate, alternatives, binds } = step;
    const { operator, result } = aggregate;
    const state = new AggregateState(step, nest);
    const opens = state.open();
    const matches = alternatives.flatMap((steps, position) => {
      const stops = steps.some((step) => this.stopsAtFirstMatch(step));
      const loops = this.labelled("matches", steps, (leave) => [
        state.add(aggregate.alternatives[position]!),
        ...(stops ? [leave()] : []),
      ]);
      return [
        ...this.clearSieves(steps),
        ...(alternatives.length === 1 && ts.isBlock(loops) ? loops.statements : [loops]),
      ];
    });
    const compute = ifThen(opens, block([...matches, statement(method(state.name, "close"))]));
    const received: Body = () => this.receive(member(state.name, "result"), result, binds, flow);
    const isTotal = operator === "count" || (operator === "sum" && isInteger(aggregate.type));
    return [
      compute,
      ...(isTotal
        ? received()
        : unless(not(member(state.name, "hasResult")), { ...flow, rest: received })),
    ];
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
