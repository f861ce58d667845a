import { BUILTINS, placeAt } from "../../datalog/builtins.js";
import * as datalog from "../../datalog/rules.js";
import { baseOf, isBoxed, isInteger, optional, TYPES, wrapped } from "../../datalog/types.js";
import { type Signatures, typeNamed } from "../program.js";
import type {
  Aggregate,
  Application,
  Comparison,
  Expression,
  Rule,
  SimpleClause,
  Variable,
} from "../syntax.js";
import { lowerAggregate } from "./aggregates.js";
import { asCount, convert } from "./conversions.js";
import { FlatBody } from "./flat-body.js";
import { asOptionalColumns, coerce, equate, termFor } from "./optionals.js";

export interface Symbols {
  readonly relations: ReadonlyMap<string, datalog.Relation>;
  readonly signatures: Signatures;
}

export function lowerFact(fact: Rule, symbols: Symbols): datalog.Rule {
  const flattening = new Flattening(new FlatBody(fact), symbols);
  const { relation, args } = flattening.head(fact.heads[0]!);
  return { head: { relation, args }, body: flattening.body.literals, origin: fact.span };
}

/**
 * Turns clauses into literals. Calls and aggregates become literals of their own, atoms are left
 * with only variables and constants, and whatever derives nothing is excluded by a comparison.
 */
export class Flattening {
  /** The literal that each positive atom became. */
  readonly atoms = new Map<Application, datalog.Atom>();
  /** The clauses that find an aggregate's witnesses mention it again. */
  private readonly results = new Map<Aggregate, datalog.Variable>();

  constructor(
    readonly body: FlatBody,
    readonly symbols: Symbols,
  ) {}

  head({ name, args, span }: Application): datalog.Head {
    const relation = this.symbols.relations.get(name.text)!;
    const values = args.map((argument, column) => {
      const [value, type] = [this.value(argument), relation.types[column]!];
      // Equations can be solved either way, so a query that knows a boxed column still gets the variable.
      return value.kind === "variable" && isBoxed(optional(type))
        ? termFor(value, relation.fields[column] ?? "value", type, this.body)
        : coerce(value, type, this.body);
    });
    return { relation, origin: span, args: values };
  }

  clause(clause: SimpleClause): void {
    this.body.origin = clause.span;
    if (clause.kind === "comparison") this.comparison(clause);
    else this.atom(clause.kind === "negation" ? clause.atom : clause, clause.kind === "negation");
    this.body.origin = undefined;
  }

  value(expression: Expression): datalog.Expression {
    const value = this.partialValue(expression);
    // A NaN spreads through arithmetic, so it is enough to test the whole.
    if (value.kind === "arithmetic" && !isInteger(value.type))
      this.body.require(value, "<=", Infinity);
    return value;
  }

  /** The value, unless it is `null`, from which nothing is derived. */
  present(expression: Expression): datalog.Expression {
    return this.valueAs(expression, baseOf(expression.type!));
  }

  variable({ id, name, type }: Variable): datalog.Variable {
    return { kind: "variable", name: this.body.nameFor(id), written: name, type: type! };
  }

  private valueAs(expression: Expression, type: datalog.ValueType): datalog.Expression {
    return coerce(this.value(expression), type, this.body);
  }

  private comparison({ operator, left, right, isImplied }: Comparison): void {
    if (left.kind === "wildcard") {
      this.value(right);
    } else if (operator === "=" || operator === "!=") {
      equate(operator, this.value(left), this.value(right), this.body, isImplied);
    } else {
      const sides = { left: this.present(left), right: this.present(right) };
      this.body.add({ kind: "comparison", operator, ...sides });
    }
  }

  private atom(application: Application, negated: boolean): void {
    const { body } = this;
    const { name, args, builtin } = application;
    const relation = this.symbols.relations.get(name.text);
    if (builtin) {
      const sides = { left: this.builtin(application), right: datalog.constant(!negated, "bool") };
      body.add({ kind: "comparison", operator: "=", ...sides, isTest: true });
    } else if (!relation) {
      body.add({
        kind: "call",
        extern: name.text,
        args: this.externArguments(application),
        negated,
      });
    } else {
      const read = negated ? asOptionalColumns(relation, args, body) : relation;
      const terms = args.map((argument, column) => this.term(argument, read, column, negated));
      const atom: datalog.Atom = { kind: "atom", relation: read, terms, negated };
      body.add(atom);
      this.atoms.set(application, atom);
    }
  }

  private term(
    argument: Expression,
    { fields, types }: datalog.Relation,
    column: number,
    negated: boolean,
  ): datalog.Term {
    const [field, type] = [fields[column] ?? "value", types[column]!];
    if (argument.kind !== "wildcard") return termFor(this.value(argument), field, type, this.body);
    // Inside an aggregate every row counts, so its other columns need names too.
    return this.body.isAggregated && !negated ? this.body.temporary(field, type) : datalog.WILDCARD;
  }

  private partialValue(expression: Expression): datalog.Expression {
    const type = expression.type!;
    const operand = (part: Expression): datalog.Expression =>
      coerce(this.partialValue(part), type, this.body);
    switch (expression.kind) {
      case "variable":
        return this.variable(expression);
      case "number": {
        const { value, digits } = expression;
        const exact = digits !== undefined && isInteger(type) ? BigInt(digits) : value;
        // Most literals are facts' small numbers, which need no arithmetic on bigints.
        const isReady = TYPES[baseOf(type)].script === "number";
        return datalog.constant(isReady ? value + 0 : wrapped(exact, type), type);
      }
      case "string":
      case "word":
        return datalog.constant(expression.value, type);
      case "negative": {
        const left = datalog.constant(TYPES[baseOf(type)].zero, type);
        return {
          kind: "arithmetic",
          operator: "-",
          type,
          left,
          right: operand(expression.operand),
        };
      }
      case "arithmetic": {
        const { operator } = expression;
        const [left, right] = [operand(expression.left), operand(expression.right)];
        if (operator === "/" || operator === "%")
          this.body.require(right, "!=", TYPES[baseOf(type)].zero);
        return { kind: "arithmetic", operator, type, left, right };
      }
      case "application":
        if (expression.convertsTo)
          return convert(this.present(expression.args[0]!), expression.convertsTo, this.body);
        return expression.builtin ? this.builtin(expression) : this.call(expression);
      case "aggregate":
        if (!this.results.has(expression))
          this.results.set(expression, lowerAggregate(expression, this));
        return this.results.get(expression)!;
      case "wildcard":
      case "hole":
        throw new Error(`A ${expression.kind} passed the checks`);
    }
  }

  private builtin(call: Application): datalog.Expression {
    const { body } = this;
    const [builtin, type] = [call.builtin!, call.type!];
    const args = call.args.map((argument, position) => {
      const value = this.present(argument);
      return placeAt(BUILTINS[builtin], position) === "count" ? asCount(value, body) : value;
    });
    if (BUILTINS[builtin].yields === "many") {
      const result = body.temporary(builtin, type);
      body.add({ kind: "enumeration", builtin, args, result, isAuxiliary: true });
      return result;
    }
    const isPartial = BUILTINS[builtin].yields === "at most one";
    const result = isPartial ? optional(type) : type;
    return coerce({ kind: "builtin", builtin, type: result, args }, type, body);
  }

  private call(application: Application): datalog.Variable {
    const extern = application.name.text;
    const args = this.externArguments(application);
    const result = this.body.temporary(`${extern}Result`, application.type!);
    this.body.add({ kind: "call", extern, args, result, negated: false, isAuxiliary: true });
    return result;
  }

  private externArguments({ name, args }: Application): datalog.Expression[] {
    const { fields } = this.symbols.signatures.get(name.text)!;
    return args.map((argument, at) => this.valueAs(argument, typeNamed(fields[at]!.type)!));
  }
}
