import * as datalog from "../../datalog/rules.js";
import { baseOf } from "../../datalog/types.js";
import type { Span } from "../../diagnostics/source.js";
import { alternativesOf } from "../alternatives.js";
import { conversionOf, INTEGER_RANGES, type Signatures } from "../program.js";
import {
  type Aggregate,
  type Application,
  type Expression,
  isScope,
  type Rule,
  type SimpleClause,
  type Variable,
  variablesIn,
} from "../syntax.js";

export interface Symbols {
  readonly relations: ReadonlyMap<string, datalog.Relation>;
  readonly signatures: Signatures;
}

export function lowerFact(fact: Rule, symbols: Symbols): datalog.Rule {
  const { name, args } = fact.heads[0]!;
  const flattening = new Flattening(fact, symbols);
  const values = args.map((argument) => flattening.value(argument));
  const head = { relation: symbols.relations.get(name.text)!, args: values };
  return { head, body: flattening.literals, origin: fact.span };
}

/**
 * Turns clauses into literals. Calls and aggregates become literals of their own, atoms are left
 * with only variables and constants, and whatever derives nothing is excluded by a comparison.
 */
export class Flattening {
  readonly literals: datalog.Literal[] = [];
  /** Inside an aggregate, the variables that stand for wildcards, with where each is written. */
  private readonly wildcards?: Map<number, datalog.Variable>;
  private origin?: Span;
  private names?: Set<string>;

  constructor(
    private readonly rule: Rule,
    private readonly symbols: Symbols,
    private readonly outer?: Flattening,
  ) {
    if (outer) this.wildcards = new Map();
  }

  clause(clause: SimpleClause): void {
    this.origin = clause.span;
    if (clause.kind === "comparison") {
      const [left, right] = [this.value(clause.left), this.value(clause.right)];
      this.add({
        kind: "comparison",
        operator: clause.operator,
        left,
        right,
      });
    } else {
      this.atom(clause.kind === "negation" ? clause.atom : clause, clause.kind === "negation");
    }
    this.origin = undefined;
  }

  value(expression: Expression): datalog.Expression {
    const value = this.partialValue(expression);
    // A NaN spreads through arithmetic, so it is enough to test the whole.
    if (value.kind === "arithmetic" && value.type === "f64")
      this.require(value, "<=", Infinity, "f64");
    return value;
  }

  private atom({ name, args }: Application, negated: boolean): void {
    const relation = this.symbols.relations.get(name.text);
    if (relation) {
      const terms = args.map((argument, column) =>
        this.term(argument, relation.fields[column] ?? "value", negated),
      );
      this.add({ kind: "atom", relation, terms, negated });
    } else {
      this.add({
        kind: "call",
        extern: name.text,
        args: args.map((argument) => this.value(argument)),
        negated,
      });
    }
  }

  private term(argument: Expression, field: string, negated: boolean): datalog.Term {
    if (argument.kind === "wildcard") {
      if (!this.wildcards || negated) return datalog.WILDCARD;
      return this.wildcards
        .set(argument.span.start, this.temporary(field, argument.type!))
        .get(argument.span.start)!;
    }
    const value = this.value(argument);
    if (value.kind === "variable" || value.kind === "constant") return value;
    const standIn = this.temporary(field, argument.type!);
    this.add({
      kind: "comparison",
      operator: "=",
      left: standIn,
      right: value,
      isAuxiliary: true,
    });
    return standIn;
  }

  private partialValue(expression: Expression): datalog.Expression {
    const type = expression.type!;
    switch (expression.kind) {
      case "variable":
        return lowerVariable(expression);
      case "number":
        // Adding zero turns -0 into 0.
        return datalog.constant(expression.value + 0, type);
      case "string":
        return datalog.constant(expression.value, type);
      case "negative":
        return {
          kind: "arithmetic",
          operator: "-",
          type,
          left: datalog.constant(0, type),
          right: this.partialValue(expression.operand),
        };
      case "arithmetic": {
        const { operator } = expression;
        const [left, right] = [
          this.partialValue(expression.left),
          this.partialValue(expression.right),
        ];
        if (operator === "/" || operator === "%") this.require(right, "!=", 0, type);
        return { kind: "arithmetic", operator, type, left, right };
      }
      case "application":
        return conversionOf(expression, this.symbols.signatures)
          ? this.conversion(expression.args[0]!, type)
          : this.call(expression);
      case "aggregate":
        return this.aggregate(expression);
      case "wildcard":
      case "hole":
        throw new Error(`A ${expression.kind} passed the checks`);
    }
  }

  private conversion(argument: Expression, type: datalog.ValueType): datalog.Expression {
    const from = argument.type!;
    const operand = this.value(argument);
    if (from === type) return operand;
    if (type === "u32" || type === "i32") {
      const [least, most] = INTEGER_RANGES[type];
      if (from !== "u32") this.require(operand, ">", least - 1, from);
      if (from !== "i32") this.require(operand, "<", most + 1, from);
    }
    return { kind: "conversion", from, type, operand };
  }

  private call({ name, args, type }: Application): datalog.Variable {
    const values = args.map((argument) => this.value(argument));
    const result = this.temporary(`${name.text}Result`, type!);
    this.add({
      kind: "call",
      extern: name.text,
      args: values,
      result,
      negated: false,
      isAuxiliary: true,
    });
    return result;
  }

  private aggregate({ operator, value, body, shared, type }: Aggregate): datalog.Variable {
    const shapes: string[] = [];
    const alternatives = alternativesOf(body).map((clauses) => {
      const inner = new Flattening(this.rule, this.symbols, this);
      for (const clause of clauses) inner.clause(clause);
      // Matches are the same if they give the same names and wildcards the same values.
      const named = variablesIn(clauses, (node) => !isScope(node))
        .filter(({ id }) => !shared.includes(id))
        .map((use) => [`${use.name}: ${use.type}`, lowerVariable(use)] as const);
      const parts = [
        ...new Map<string | number, datalog.Variable>([...named, ...inner.wildcards!]),
      ].sort(([a], [b]) => (`${a}` < `${b}` ? -1 : 1));
      const shape = parts.map(([label]) => label).join();
      if (!shapes.includes(shape)) shapes.push(shape);
      const identity = [
        datalog.constant(shapes.indexOf(shape), "u32"),
        ...parts.map(([, part]) => part),
      ];
      return { value: value && inner.value(value), body: inner.literals, identity };
    });
    const width = Math.max(...alternatives.map(({ identity }) => identity.length));
    for (const { identity } of alternatives)
      while (identity.length < width) identity.push(datalog.constant(0, "u32"));

    if (alternatives.length === 1) alternatives[0]!.identity = [];

    const result = this.temporary(operator, type!);
    const group = variablesIn(value ? [value, ...body] : body)
      .filter(
        (use, i, uses) =>
          shared.includes(use.id) && uses.findIndex(({ id }) => id === use.id) === i,
      )
      .map(lowerVariable);
    this.add({
      kind: "aggregate",
      operator,
      type: baseOf(value?.type ?? "u32"),
      group,
      alternatives,
      result,
      isAuxiliary: true,
    });
    return result;
  }

  private require(
    left: datalog.Expression,
    operator: datalog.ComparisonOperator,
    bound: number,
    type: datalog.ValueType,
  ): void {
    this.add({
      kind: "comparison",
      operator,
      left,
      right: datalog.constant(bound, type),
      isAuxiliary: true,
    });
  }

  private add(literal: datalog.Literal): void {
    this.literals.push({ ...literal, origin: this.origin });
  }

  private temporary(base: string, type: datalog.ValueType): datalog.Variable {
    if (this.outer) return this.outer.temporary(base, type);
    this.names ??= new Set(
      variablesIn([...this.rule.heads, ...this.rule.body]).map(({ id }) => id),
    );
    const made = datalog.variable(datalog.freshName(base, this.names), type);
    return { ...made, isTemporary: true };
  }
}

export function lowerVariable({ id, name, type }: Variable): datalog.Variable {
  return { kind: "variable", name: id, written: name, type: type! };
}
