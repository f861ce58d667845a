import * as datalog from "../datalog/rules.js";
import { definitionsOf, isMarked, type Program } from "./program.js";
import {
  type Application,
  type Clause,
  type Expression,
  type Rule,
  variablesIn,
} from "./syntax.js";

type Relations = ReadonlyMap<string, datalog.Relation>;

/** Translates a checked program into language-neutral rules. */
export function lower(program: Program): datalog.RuleSet {
  const heads = new Set(program.rules.map(({ head }) => head.name.text));
  const relations = new Map<string, datalog.Relation>();
  const copies: datalog.Rule[] = [];
  const outputs: datalog.Relation[] = [];
  for (const definition of definitionsOf(program)) {
    const name = definition.name.text;
    const fields = definition.fields.map((field) => field.name?.text);
    const [isInput, isOutput] = [isMarked(definition, "input"), isMarked(definition, "output")];
    // Supplied rows stay apart from derived rows and from results, as they can change between runs.
    const isOnlySupplied = isInput && !isOutput && !heads.has(name);
    const relation: datalog.Relation = {
      name,
      fields,
      source: { kind: isOnlySupplied ? "input" : "rules" },
    };
    if (isInput && !isOnlySupplied) {
      copies.push(
        datalog.copyRule(relation, { name, fields, part: "supplied", source: { kind: "input" } }),
      );
    }
    relations.set(name, relation);
    if (isOutput) outputs.push(relation);
  }
  const rules = program.rules.map((rule) => new RuleLowering(rule, relations).lower());
  return { rules: [...copies, ...rules], outputs };
}

/** Flattens one rule: calls become literals, and atoms are left with only variables and constants. */
class RuleLowering {
  private readonly body: datalog.Literal[] = [];
  private names: Set<string> | undefined;

  constructor(
    private readonly rule: Rule,
    private readonly relations: Relations,
  ) {}

  lower(): datalog.Rule {
    const { head, body, span } = this.rule;
    for (const clause of body) this.clause(clause);
    const args = head.args.map((argument) => this.value(argument));
    return {
      head: { relation: this.relations.get(head.name.text)!, args },
      body: this.body,
      origin: span,
    };
  }

  private clause(clause: Clause): void {
    if (clause.kind === "application") return this.atom(clause, false);
    if (clause.kind === "negation") return this.atom(clause.atom, true);
    const [left, right] = [this.value(clause.left), this.value(clause.right)];
    // Simplifying `a = b` keeps `b`, which should be the author's variable rather than a call's.
    const swaps = clause.operator === "=" && clause.right.kind === "application";
    this.body.push({
      kind: "comparison",
      operator: clause.operator,
      left: swaps ? right : left,
      right: swaps ? left : right,
    });
  }

  private atom({ name, args }: Application, negated: boolean): void {
    const relation = this.relations.get(name.text);
    if (relation) {
      const terms = args.map((argument, column) =>
        this.term(argument, relation.fields[column] ?? "value"),
      );
      this.body.push({ kind: "atom", relation, terms, negated });
    } else {
      const values = args.map((argument) => this.value(argument));
      this.body.push({ kind: "call", extern: name.text, args: values, negated });
    }
  }

  private term(argument: Expression, field: string): datalog.Term {
    if (argument.kind === "wildcard") return datalog.WILDCARD;
    const value = this.value(argument);
    if (value.kind !== "arithmetic") return value;
    const standIn = this.temporary(field);
    this.body.push({ kind: "comparison", operator: "=", left: standIn, right: value });
    return standIn;
  }

  private value(expression: Expression): datalog.Expression {
    switch (expression.kind) {
      case "variable":
        return datalog.variable(expression.name);
      case "number":
      case "string":
        return datalog.constant(expression.value);
      case "arithmetic": {
        const { operator } = expression;
        const [left, right] = [this.value(expression.left), this.value(expression.right)];
        if (operator === "/")
          this.body.push({
            kind: "comparison",
            operator: "!=",
            left: right,
            right: datalog.constant(0),
          });
        return { kind: "arithmetic", operator, left, right };
      }
      case "application": {
        const args = expression.args.map((argument) => this.value(argument));
        const result = this.temporary(`${expression.name.text}Result`);
        this.body.push({
          kind: "call",
          extern: expression.name.text,
          args,
          result,
          negated: false,
        });
        return result;
      }
      case "wildcard":
      case "hole":
        throw new Error(`A ${expression.kind} passed the checks`);
    }
  }

  private temporary(base: string): datalog.Variable {
    this.names ??= new Set(
      variablesIn([this.rule.head, ...this.rule.body]).map(({ name }) => name),
    );
    return datalog.variable(datalog.freshName(base, this.names));
  }
}
