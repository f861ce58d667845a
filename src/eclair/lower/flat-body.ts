import * as datalog from "../../datalog/rules.js";
import type { Span } from "../../diagnostics/source.js";
import { type Rule, variablesIn } from "../syntax.js";

/** The literals that a body is being lowered to, and the names that they may use. */
export class FlatBody {
  readonly literals: datalog.Literal[] = [];
  /** The clause that is being lowered. */
  origin?: Span;
  /** Rules for the relations that the literals needed to have made up. */
  readonly helperRules: datalog.Rule[];
  private names?: Set<string>;
  private readonly renamed = new Map<string, string>();

  constructor(
    private readonly rule: Rule,
    /** For an aggregate's body, the body around it. */
    private readonly outer?: FlatBody,
    /** If given, every variable but these gets a new name, as the body around has a copy of them. */
    private readonly keptIds?: readonly string[],
  ) {
    this.helperRules = outer?.helperRules ?? [];
  }

  get isAggregated(): boolean {
    return this.outer !== undefined;
  }

  inner(keptIds?: readonly string[]): FlatBody {
    return new FlatBody(this.rule, this, keptIds);
  }

  add(literal: datalog.Literal): void {
    this.literals.push({ ...literal, origin: this.origin });
  }

  /** Adds a comparison that the clause at hand needs, but does not state. */
  require(
    left: datalog.Expression,
    operator: datalog.ComparisonOperator,
    bound: datalog.Value,
  ): void {
    const right = datalog.constant(bound, left.type);
    this.add({ kind: "comparison", operator, left, right, isAuxiliary: true });
  }

  temporary(base: string, type: datalog.ValueType): datalog.Variable {
    return { ...datalog.variable(this.freshName(base), type), isTemporary: true };
  }

  nameFor(id: string): string {
    if (!this.keptIds || this.keptIds.includes(id)) return this.outer?.nameFor(id) ?? id;
    if (!this.renamed.has(id)) this.renamed.set(id, this.freshName(id));
    return this.renamed.get(id)!;
  }

  private freshName(base: string): string {
    if (this.outer) return this.outer.freshName(base);
    const { heads, body } = this.rule;
    this.names ??= new Set(variablesIn([...heads, ...body]).map(({ id }) => id));
    return datalog.freshName(base, this.names);
  }
}
