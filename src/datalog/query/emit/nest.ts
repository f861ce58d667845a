// The names inside one generated function. Unlike a rule of a whole run, which runs a few times, it may
// run for every goal, so whatever it would look up before its loops is looked up once, in `connect`.
import { method } from "../../../emit/expressions.js";
import type { Statements } from "../../../emit/statements.js";
import type ts from "../../../emit/typescript.cjs";
import { Nest, RuleFrame } from "../../loops/frame.js";
import type { Version } from "../../plan/plan.js";
import type { SharedNames } from "./names.js";

export class GoalFrame extends RuleFrame {
  override readonly store: ts.Identifier;

  constructor(
    version: Version,
    shared: SharedNames,
    /** What the rule adds to. Running out of memory is blamed on it. */
    private readonly goals: ts.Identifier,
  ) {
    super(version, shared.module, () => "Rows");
    this.store = shared.store;
  }

  override rows(): ts.Expression {
    return this.goals;
  }
}

export class GoalNest extends Nest {
  /** The variables that this function gives their values. */
  readonly bound = new Set<string>();

  constructor(
    frame: GoalFrame,
    private readonly shared: SharedNames,
  ) {
    super(frame);
  }

  override hoist(
    key: unknown,
    words: readonly string[],
    value: () => ts.Expression,
  ): ts.Identifier {
    // Constants and externs go by a text. An aggregate holds results, which last only for one call.
    const initial = (): ts.Expression =>
      typeof key === "string" ? value() : method(this.shared.engine, "perCall", value());
    return this.shared.hoist(key, words, initial, this.scope);
  }

  override bind(name: string, value: () => ts.Expression, rest: () => Statements): Statements {
    this.bound.add(name);
    return super.bind(name, value, rest);
  }
}
