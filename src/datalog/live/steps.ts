import { binary, knownElement, member, method } from "../../emit/expressions.js";
import { continues, forLoop, returns, statement, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { indexOn, valuesAt } from "../loops/access.js";
import { Nest, type RuleFrame } from "../loops/frame.js";
import { useColumns } from "../loops/loops.js";
import { type Flow, StepEmitter, type StorageStep, unless } from "../loops/steps.js";
import { emitValue } from "../loops/values.js";
import type { Columns, ColumnUse, Step } from "../plan/plan.js";
import type { Atom } from "../rules.js";

export interface Purpose {
  /** Whether the function returns at its first match. */
  readonly findsOne?: boolean;
  /** The steps to report as they are met, in place of reporting matches. */
  readonly reported?: readonly Step[];
}

/** The steps of a rule over tables. What its head's table does with a result is up to the runtime. */
export class LiveSteps extends StepEmitter {
  constructor(
    frame: RuleFrame,
    private readonly purpose: Purpose,
  ) {
    super(new Nest(frame));
  }

  protected storageStep(step: StorageStep, flow: Flow): Statements {
    const { nest } = this;
    switch (step.kind) {
      case "scan": {
        if (!step.isDelta) return this.loop(step.atom, [], step.uses, flow);
        const seed = (): ts.Expression => member(nest.frame.relation(step.atom.relation), "seed");
        return useColumns(
          step.atom,
          step.uses,
          (column) => knownElement(seed(), column),
          flow.giveUp,
          nest,
          flow.rest,
        );
      }
      case "lookup":
        return this.loop(step.atom, step.key, step.uses, flow);
      case "probe": {
        const { atom, key } = step;
        const found = method(
          indexOn(atom, key, nest),
          atom.negated ? "blocks" : "first",
          ...valuesAt(atom, key, nest),
        );
        return unless(atom.negated ? found : binary(found, "<", 0), flow);
      }
      case "derive": {
        const values = nest.frame.version.rule.head.args.map((argument) =>
          emitValue(argument, nest),
        );
        return [
          ...(this.purpose.reported ? [] : [this.report(...values)]),
          ...(this.purpose.findsOne ? [returns()] : []),
        ];
      }
      default:
        throw new Error(`A ${step.kind} step was planned over tables`);
    }
  }

  protected override afterStep(step: Step): Statements {
    const position = this.purpose.reported?.indexOf(step) ?? -1;
    return position >= 0 ? [this.report(position + 1)] : [];
  }

  private report(...values: readonly (ts.Expression | number)[]): ts.Statement {
    const { frame } = this.nest;
    return statement(
      method(frame.relation(frame.version.rule.head.relation), "receive", ...values),
    );
  }

  private loop(atom: Atom, key: Columns, uses: readonly ColumnUse[], flow: Flow): Statements {
    const { nest } = this;
    const table = nest.frame.relation(atom.relation);
    const index = indexOn(atom, key, nest);
    const row = nest.scope.fresh("row");
    const first = method(index, "first", ...valuesAt(atom, key, nest));
    const inner = useColumns(
      atom,
      uses,
      (column) => method(table, "get", row, column),
      continues,
      nest,
      flow.inLoop,
    );
    return [
      forLoop([[row, first]], binary(row, ">=", 0), binary(row, "=", method(index, "next", row)), [
        nest.tick(),
        ...inner,
      ]),
    ];
  }
}
