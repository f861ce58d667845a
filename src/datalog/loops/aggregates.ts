import { call, member, method, operand, text } from "../../emit/expressions.js";
import { ifThen, statement } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { identityOf } from "../identity.js";
import type { StepOf } from "../plan/plan.js";
import type { Aggregate, Alternative, Expression } from "../rules.js";
import { keyNumber, withTuple } from "./access.js";
import type { ModuleContext } from "./context.js";
import type { Nest } from "./frame.js";
import { aggregationFor, emitAggregated, emitValue } from "./values.js";

/** Running totals remember a result for each group and limit. */
const RUNNING_KEY_WIDTH = 2;

/** The runtime object that holds an aggregate's results, and the calls that loops make to it. */
export class AggregateState {
  readonly name: ts.Identifier;

  constructor(
    private readonly step: StepOf<"aggregate">,
    private readonly nest: Nest,
  ) {
    const { aggregate, running } = step;
    const words = running ? ["running", aggregate.operator] : [aggregate.operator, "by", "group"];
    this.name = nest.hoist(aggregate, words, () => this.declaration());
  }

  /** Selects the current group, and is true if its matches have to be added. */
  open(): ts.Expression {
    const { aggregate, running } = this.step;
    const group = keyNumber(this.name, "add", this.stored(running?.keys ?? aggregate.group));
    return method(this.name, "open", group, ...this.stored(running ? [running.limit] : []));
  }

  add({ value, identity }: Alternative): ts.Statement {
    const { name, nest } = this;
    const { running } = this.step;
    const operands = value ? [emitAggregated(value, nest)] : [];
    const match =
      identity.length > 0 ? [withTuple(member(name, "matches"), "add", this.stored(identity))] : [];
    if (running) {
      const position = emitValue(running.position, nest);
      return statement(method(name, "add", position, operands[0] ?? operand(1), ...match));
    }
    const add = statement(method(name, "add", ...operands));
    return match.length > 0 ? ifThen(method(name, "isNewMatch", ...match), add) : add;
  }

  /** Aggregates of one structure get one name, so all orders, rounds and rules share their groups. */
  private declaration(): ts.Expression {
    const { frame } = this.nest;
    const { runtime } = frame.module;
    const { aggregate, running } = this.step;
    const { operator, type, group, alternatives } = aggregate;
    const owner = (): ts.Expression => frame.rows(frame.version.rule.head.relation);
    const identityWidth = alternatives[0]?.identity.length ?? 0;
    const aggregation = call(runtime.value(aggregationFor(type)), [
      owner(),
      text(`${running ? "running " : ""}${operator} ${numberOf(aggregate, frame.module)}`),
      text(operator),
      text(type),
      running ? RUNNING_KEY_WIDTH : group.length,
      ...(identityWidth > 0 ? [identityWidth] : []),
    ]);
    if (!running) return aggregation;
    const { position, side, keys } = running;
    return call(runtime.value("runningTotals"), [
      owner(),
      aggregation,
      text(position.type),
      text(side),
      keys.length,
    ]);
  }

  private stored(values: readonly Expression[]): ts.Expression[] {
    return values.map((value) => emitValue(value, this.nest));
  }
}

const aggregateNumbers = new WeakMap<ModuleContext, Map<string, number>>();

/** Numbers the distinct aggregates of a module from 1. */
function numberOf(aggregate: Aggregate, module: ModuleContext): number {
  const numbers =
    aggregateNumbers.get(module) ?? aggregateNumbers.set(module, new Map()).get(module)!;
  const identity = identityOf({ ...aggregate, result: undefined });
  if (!numbers.has(identity)) numbers.set(identity, numbers.size + 1);
  return numbers.get(identity)!;
}
