import { declareConst } from "../../emit/declarations.js";
import { array, binary, construct, element, member, method, not } from "../../emit/expressions.js";
import {
  assignment,
  block,
  ifThen,
  returns,
  statement,
  type Statements,
} from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Columns, Order, Step, StepOf, Storage } from "../plan/plan.js";
import type { Atom } from "../rules.js";
import { findSet, finishList, keyNumber, setsOn, valuesAt, withTuple } from "./access.js";
import { Nest, type RuleFrame } from "./frame.js";
import {
  emitGroups,
  emitIntersect,
  emitLookup,
  emitRange,
  emitScan,
  emitScanKeys,
  emitScanSets,
  emitScanValues,
  findRows,
  type Found,
} from "./loops.js";
import { type Flow, StepEmitter, type StorageStep, unless } from "./steps.js";
import { emitValue, emitVariable } from "./values.js";

/** The steps of a stratum that is derived all at once, over rows that are only ever added. */
export class BatchSteps extends StepEmitter {
  /** The head column that a scratch set is grouped by, if any. */
  private readonly groupedColumns: Columns;
  private readonly foundAhead = new Map<Atom, Found>();

  constructor(
    private readonly order: Order,
    frame: RuleFrame,
    private readonly storage: Storage,
    private readonly worklist: boolean,
  ) {
    super(new Nest(frame));
    this.groupedColumns = order.steps.flatMap((step) =>
      step.kind === "groups" ? [step.headColumn] : [],
    );
  }

  override emit(steps: readonly Step[]): Statements {
    this.skipUnlessDeltaFits(steps);
    const ending = this.ending(steps);
    return [...super.emit(steps), ...ending];
  }

  /** Hands over the rows that a scratch stratum's rule still holds after its loops. */
  private ending(steps: readonly Step[]): Statements {
    if (this.storage.kind !== "scratch" || this.groupedColumns.length > 0) return [];
    const appends = steps.some((step) => step.kind === "derive" && step.appends);
    return [appends ? statement(finishList(this.list(), this.storage)) : this.flush()];
  }

  protected storageStep(step: StorageStep, flow: Flow): Statements {
    const { nest, storage, worklist } = this;
    switch (step.kind) {
      case "scan":
        return emitScan(step, { storage, worklist }, nest, flow.inLoop);
      case "scanKeys":
        return emitScanKeys(step, nest, flow.inLoop);
      case "scanValues":
        return emitScanValues(step, nest, flow.inLoop);
      case "gather":
        return this.gather(step, flow);
      case "lookup":
        return emitLookup(
          step,
          this.foundAhead.get(step.atom) ?? findRows(step, nest),
          nest,
          flow.inLoop,
        );
      case "range":
        return emitRange(step, nest, flow.inLoop);
      case "scanSets":
        return emitScanSets(step, nest, flow.inLoop);
      case "intersect":
        return emitIntersect(step, nest, flow.inLoop);
      case "groups":
        return emitGroups(step, nest, () => [
          this.setKey(step),
          ...this.clearSieves(this.order.steps),
          ...flow.inLoop(),
          this.flush(),
        ]);
      case "probe":
        return step.looksAhead ? this.lookAhead(step, flow) : unless(this.probeFails(step), flow);
      case "findSet": {
        const found = findSet(step.sets, nest);
        const set = nest.setVariable(step.variable);
        return [declareConst(set, found), ...unless(binary(set, "<", 0), flow)];
      }
      case "derive":
      case "union":
        return [statement(this.insertion(step))];
    }
  }

  /**
   * A rule for new `triple(s, "type", c)` returns at once in a round that added no such row. That
   * comes before it asks for any index, so the relation can drop those that only this rule reads.
   */
  private skipUnlessDeltaFits(steps: readonly Step[]): void {
    const { nest, storage } = this;
    const { delta } = nest.frame.version;
    if (
      !delta ||
      storage.kind !== "packed" ||
      !steps.some((step) => step.kind === "scanKeys" || ("isDelta" in step && step.isDelta))
    )
      return;
    const columns = delta.terms.flatMap(({ kind }, column) =>
      kind === "constant" ? [column] : [],
    );
    if (columns.length === 0) return;
    const values = array(valuesAt(delta, columns, nest));
    const fits = method(nest.frame.relation(delta.relation), "deltaHas", array(columns), values);
    nest.prologue.push(ifThen(not(fits), returns()));
  }

  private lookAhead({ atom }: StepOf<"probe">, flow: Flow): Statements {
    const lookups = this.order.steps.filter((step) => step.kind === "lookup");
    const found = findRows(
      lookups.find((step) => step.atom === atom)!,
      this.nest,
    );
    this.foundAhead.set(atom, { ...found, declarations: [] });
    return [...found.declarations, ...unless(found.isEmpty(), flow)];
  }

  private probeFails({ atom, key }: StepOf<"probe">): ts.Expression {
    const { nest } = this;
    const column = key.at(-1);
    if (column === undefined)
      return binary(member(nest.frame.rows(atom.relation), "length"), atom.negated ? ">" : "<=", 0);
    const view = { atom, key: key.slice(0, -1), column };
    const holds = method(
      setsOn(view, false, nest),
      "has",
      findSet(view, nest),
      emitValue(atom.terms[column]!, nest),
    );
    return atom.negated ? holds : not(holds);
  }

  private gather({ targets, sources, sets }: StepOf<"gather">, { rest }: Flow): Statements {
    const { nest } = this;
    const gathered = this.gathered();
    const collect = (): Statements => {
      const set = emitValue(sets.atom.terms[sets.column]!, nest);
      return [statement(method(gathered, "add", setsOn(sets, false, nest), set))];
    };
    const loops = this.labelled("targets", targets, (leave) => [
      ifThen(method(gathered, "open"), block([this.labelled("sources", sources, collect)])),
      ifThen(member(gathered, "isEmpty"), leave()),
      ...rest(),
    ]);
    return [statement(method(gathered, "clear")), loops];
  }

  private gathered(): ts.Identifier {
    const { frame } = this.nest;
    return this.nest.hoist("gathered", ["gathered"], () =>
      construct(frame.module.runtime.value("Gathering"), [
        frame.relation(frame.version.rule.head.relation),
      ]),
    );
  }

  private insertion(step: StepOf<"derive" | "union">): ts.Expression {
    const { nest, storage } = this;
    const { relation, args } = nest.frame.version.rule.head;
    const target = nest.frame.relation(relation);
    const valuesExcept = (columns: Columns): ts.Expression[] =>
      args.flatMap((argument, column) =>
        columns.includes(column) ? [] : [emitValue(argument, nest)],
      );

    if (step.kind === "derive" && step.appends)
      return withTuple(this.list(), "add", valuesExcept([]));
    if (storage.kind === "per-key") {
      const values = valuesExcept(storage.slices.get(relation)!.keyColumns);
      return withTuple(member(target, "scratch"), "add", values);
    }
    if (storage.kind !== "packed")
      return withTuple(member(this.slice(), "scratch"), "add", valuesExcept(this.groupedColumns));
    const packed = storage.packedColumns.get(relation)!;
    const key = keyNumber(target, "add", valuesExcept([packed]));
    if (step.kind === "union" && step.isGathered) return method(this.gathered(), "addTo", key);
    const value = emitValue(args[packed]!, nest);
    if (step.kind === "derive") return method(target, "add", key, value);
    return method(target, "addAll", key, setsOn(step.sets, step.isDelta, nest), value);
  }

  private list(): ts.Identifier {
    const { frame } = this.nest;
    const target = frame.relation(frame.version.rule.head.relation);
    if (this.storage.kind === "list") return target;
    return this.nest.hoist("list", ["list"], () =>
      construct(frame.module.runtime.value("RowList"), [target]),
    );
  }

  private slice(): ts.Identifier {
    const { frame } = this.nest;
    const target = frame.relation(frame.version.rule.head.relation);
    return this.nest.hoist("slice", ["slice"], () =>
      construct(frame.module.runtime.value("Slice"), [target, array(this.groupedColumns)]),
    );
  }

  private setKey({ variable: name }: StepOf<"groups">): ts.Statement {
    return assignment(element(member(this.slice(), "key"), 0), emitVariable(name, this.nest));
  }

  private flush(): ts.Statement {
    return statement(method(this.slice(), "flush"));
  }
}
