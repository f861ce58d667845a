import {
  array,
  binary,
  boolean,
  construct,
  element,
  member,
  method,
  not,
} from "../../emit/expressions.js";
import {
  block,
  declareConst,
  declareLet,
  ifThen,
  returns,
  statement,
  type Statements,
} from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { Columns, Order, Step, StepOf } from "../plan/plan.js";
import { variable } from "../rules.js";
import { occurrenceCounts } from "../variables.js";
import { findSet, keyNumber, setsOn, withTuple } from "./access.js";
import { Nest, type RuleFrame } from "./frame.js";
import {
  type Body,
  emitGroups,
  emitIntersect,
  emitLookup,
  emitScan,
  emitScanSets,
} from "./loops.js";
import { emitValue, emitViolation } from "./values.js";

const { factory } = ts;

/** The statements for one join order: its declarations, then its loops. */
export function emitOrder(order: Order, frame: RuleFrame): Statements {
  return new OrderEmitter(order, new Nest(frame)).emit();
}

class OrderEmitter {
  /** The head column that a scratch set is grouped by, if any. */
  private readonly groupedColumns: Columns;

  constructor(
    private readonly order: Order,
    private readonly nest: Nest,
  ) {
    this.groupedColumns = order.steps.flatMap((step) =>
      step.kind === "groups" ? [step.headColumn] : [],
    );
  }

  emit(): Statements {
    const loops = this.steps(this.order.steps, returns, () => []);
    const flushesOnce =
      this.nest.frame.stratum.storage.kind === "scratch" && this.groupedColumns.length === 0;
    return [...this.nest.prologue, ...loops, ...(flushesOnce ? [this.flush()] : [])];
  }

  /** `giveUp` abandons the current bindings, and `last` is what happens once all steps are met. */
  private steps(steps: readonly Step[], giveUp: () => ts.Statement, last: Body): Statements {
    const [step, ...rest] = steps;
    if (!step) return last();
    const { nest } = this;
    const inLoop: Body = () => this.steps(rest, factory.createContinueStatement, last);
    const then = (...statements: Statements): Statements => [
      ...statements,
      ...this.steps(rest, giveUp, last),
    ];
    const giveUpIf = (condition: ts.Expression): ts.Statement => ifThen(condition, giveUp());

    switch (step.kind) {
      case "scan":
        return emitScan(step, nest, inLoop);
      case "lookup":
        return emitLookup(step, nest, inLoop);
      case "scanSets":
        return emitScanSets(step, nest, inLoop);
      case "intersect":
        return emitIntersect(step, nest, inLoop);
      case "groups":
        return emitGroups(step, nest, () => [
          this.setKey(step),
          ...this.clearSieves(rest),
          ...inLoop(),
          this.flush(),
        ]);
      case "probe":
        return then(giveUpIf(this.probeFails(step)));
      case "findSet": {
        const found = findSet(step.sets, nest);
        const set = nest.setVariable(step.variable);
        return then(declareConst(set, found), giveUpIf(binary(set, "<", 0)));
      }
      case "assign":
        return then(declareConst(nest.frame.variable(step.variable), emitValue(step.value, nest)));
      case "test":
        return then(giveUpIf(emitViolation(step.comparison, nest)));
      case "call":
        return then(this.call(step, giveUpIf));
      case "sieve": {
        const values = step.variables.map((name) => emitValue(variable(name), nest));
        return then(giveUpIf(method(this.sieve(step), "repeats", ...values)));
      }
      case "exists": {
        const found = nest.scope.fresh("found");
        return then(
          ...this.clearSieves(step.steps),
          declareLet(found, boolean(false)),
          this.search(step, found),
          giveUpIf(not(found)),
        );
      }
      case "derive":
      case "union":
        return then(statement(this.insertion(step)));
    }
  }

  private probeFails({ atom, key }: StepOf<"probe">): ts.Expression {
    const { nest } = this;
    const column = key.at(-1);
    if (column === undefined)
      return binary(
        member(nest.frame.rows(atom.relation), "length"),
        atom.negated ? ">" : "===",
        0,
      );
    const view = { atom, key: key.slice(0, -1), column };
    const holds = method(
      setsOn(view, false, nest),
      "has",
      findSet(view, nest),
      emitValue(atom.terms[column]!, nest),
    );
    return atom.negated ? holds : not(holds);
  }

  private call(
    { call, binds }: StepOf<"call">,
    giveUpIf: (condition: ts.Expression) => ts.Statement,
  ): ts.Statement {
    const { nest } = this;
    const { result, negated } = call;
    const returned = nest.callExtern(
      call.extern,
      call.args.map((argument) => emitValue(argument, nest)),
    );
    if (!result) return giveUpIf(negated ? returned : not(returned));
    if (!binds || result.kind === "constant")
      return giveUpIf(binary(returned, "!==", emitValue(result, nest)));
    const { head, body } = nest.frame.version.rule;
    const isUsed = occurrenceCounts([...head.args, ...body]).get(result.name)! > 1;
    return isUsed ? declareConst(nest.frame.variable(result.name), returned) : statement(returned);
  }

  private search({ steps }: StepOf<"exists">, found: ts.Identifier): ts.Statement {
    const label = this.nest.scope.fresh("search");
    const leave = (): ts.Statement => factory.createBreakStatement(label);
    const body = this.steps(steps, leave, () => [
      statement(binary(found, "=", boolean(true))),
      leave(),
    ]);
    return factory.createLabeledStatement(label, body.length === 1 ? body[0]! : block(body));
  }

  private sieve(step: StepOf<"sieve">): ts.Identifier {
    const { frame } = this.nest;
    return this.nest.hoist(step, ["sieve"], () =>
      construct(frame.module.runtime.value("Sieve"), [
        frame.rows(frame.version.rule.head.relation),
      ]),
    );
  }

  /** A sieve does not look at the variables bound outside its group or search, so it starts afresh. */
  private clearSieves(steps: readonly Step[]): Statements {
    return steps.flatMap((step) =>
      step.kind === "sieve" ? [statement(method(this.sieve(step), "clear"))] : [],
    );
  }

  private insertion(step: StepOf<"derive" | "union">): ts.Expression {
    const { nest } = this;
    const { storage } = nest.frame.stratum;
    const { relation, args } = nest.frame.version.rule.head;
    const target = nest.frame.relation(relation);
    const valuesExcept = (columns: Columns): ts.Expression[] =>
      args.flatMap((argument, column) =>
        columns.includes(column) ? [] : [emitValue(argument, nest)],
      );

    if (storage.kind === "scratch")
      return withTuple(member(this.slice(), "scratch"), "add", valuesExcept(this.groupedColumns));
    if (storage.kind === "per-key") {
      return withTuple(
        member(target, "scratch"),
        "add",
        valuesExcept(storage.slices.get(relation)!.keyColumns),
      );
    }
    const packed = storage.packedColumns.get(relation)!;
    const key = keyNumber(target, "add", valuesExcept([packed]));
    const value = emitValue(args[packed]!, nest);
    if (step.kind === "derive") return method(target, "add", key, value);
    return method(target, "addAll", key, setsOn(step.sets, step.isDelta, nest), value);
  }

  private slice(): ts.Identifier {
    const { frame } = this.nest;
    const target = frame.relation(frame.version.rule.head.relation);
    return this.nest.hoist("slice", ["slice"], () =>
      construct(frame.module.runtime.value("Slice"), [target, array(this.groupedColumns)]),
    );
  }

  private setKey({ variable: name }: StepOf<"groups">): ts.Statement {
    return statement(
      binary(element(member(this.slice(), "key"), 0), "=", this.nest.frame.variable(name)),
    );
  }

  private flush(): ts.Statement {
    return statement(method(this.slice(), "flush"));
  }
}
