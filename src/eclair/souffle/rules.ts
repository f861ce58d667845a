import { baseOf, isOptional, TYPES, type ValueType } from "../../datalog/types.js";
import type { Span } from "../../diagnostics/source.js";
import {
  type Aggregate,
  type Application,
  type Arithmetic,
  type Body,
  type Clause,
  type Expression,
  groupOf,
  type Rule,
  variablesIn,
} from "../syntax.js";
import { obstaclesIn } from "./aggregates.js";
import { SPELLINGS } from "./builtins.js";
import { souffleName } from "./names.js";

export type Refuse = (span: Span, details: { feature: string; reason: string }) => unknown;

/** Soufflé's name for a type. One that it lacks is refused. */
export function souffleType(type: ValueType, span: Span, refuse: Refuse): string {
  const { souffle, arithmetic } = TYPES[baseOf(type)];
  if (isOptional(type)) {
    refuse(span, { feature: "an optional type", reason: "Soufflé has no `null`" });
  } else if (!souffle) {
    const reason = arithmetic
      ? "in a standard build of Soufflé, a number has only 32 bits"
      : "Soufflé has no such type, and would misread its fact files";
    refuse(span, { feature: `\`${type}\``, reason });
  }
  return souffle ?? "";
}

export function translateRule({ heads, body }: Rule, refuse: Refuse): string[] {
  return heads.map((head) => {
    const translation = new RuleTranslation(refuse);
    const [conclusion, guards] = translation.guarded(() => translation.atom(head));
    const clauses = [...translation.body(body), ...guards];
    return clauses.length > 0 ? `${conclusion} :- ${clauses.join(", ")}.` : `${conclusion}.`;
  });
}

class RuleTranslation {
  /** Clauses that must hold for the values translated so far to exist. */
  private guards: string[] = [];
  private temporaries = 0;
  private aggregateDepth = 0;

  constructor(private readonly refuse: Refuse) {}

  guarded(translate: () => string): [text: string, guards: string[]] {
    const outer = this.guards;
    const guards = (this.guards = []);
    const text = translate();
    this.guards = outer;
    return [text, guards];
  }

  body(body: Body): string[] {
    return body.flatMap((clause) => this.guarded(() => this.clause(clause)).flat());
  }

  /** Inside an aggregate, Soufflé counts a wildcard's values only if it has a name. */
  atom({ name, args }: Application, namesWildcards = false): string {
    const terms = args.map((argument) =>
      argument.kind === "wildcard" && namesWildcards ? this.temporary() : this.value(argument),
    );
    return `${souffleName(name.text)}(${terms.join(", ")})`;
  }

  private clause(clause: Clause): string {
    switch (clause.kind) {
      case "application":
        return clause.builtin ? this.builtin(clause) : this.atom(clause, this.aggregateDepth > 0);
      case "negation":
        return clause.atom.builtin
          ? `!(${this.builtin(clause.atom)})`
          : `!${this.atom(clause.atom)}`;
      case "comparison":
        return `${clause.left.kind === "wildcard" ? this.temporary() : this.value(clause.left)} ${clause.operator} ${this.value(clause.right)}`;
      case "disjunction":
        return `(${clause.branches.map((branch) => this.body(branch).join(", ")).join("; ")})`;
    }
  }

  private value(value: Expression): string {
    if (value.type) souffleType(value.type, value.span, this.refuse);
    switch (value.kind) {
      case "variable":
        return souffleName(value.id);
      case "number":
        return integer(value.value, value.type);
      case "string":
        if (/\p{Cc}/u.test(value.value)) {
          this.refuse(value.span, {
            feature: "a control character",
            reason: "Soufflé's fact files have no way to quote one",
          });
        }
        return JSON.stringify(value.value);
      case "negative":
        return this.wrapping(integer(0, value.type), "-", this.value(value.operand), value.type);
      case "arithmetic":
        return this.arithmetic(value);
      case "application":
        return value.builtin ? this.builtin(value) : this.conversion(value);
      case "aggregate":
        return this.aggregate(value);
      case "word":
      case "wildcard":
      case "hole":
        return "_";
    }
  }

  private arithmetic({ operator, type, ...operands }: Arithmetic): string {
    const [left, right] = [this.value(operands.left), this.value(operands.right)];
    if (operator !== "/" && operator !== "%") return this.wrapping(left, operator, right, type);
    // Soufflé may divide before it tests the guard, and would crash on zero.
    this.guards.push(`${right} != ${integer(0, type)}`);
    if (type === "u32") return `(${left} ${operator} max(${right}, 1u))`;
    // It would also crash on the least number divided by -1, so the sign is applied afterwards.
    const isMinusOne = `(lnot (${right} bxor -1))`;
    const quotient = `(${left} ${operator} (${right} + (lnot ${right}) + 2 * ${isMinusOne}))`;
    return operator === "%"
      ? quotient
      : this.wrapping(quotient, "*", `(1 - 2 * ${isMinusOne})`, type);
  }

  /** Signed overflow is undefined in Soufflé's C++, while unsigned overflow wraps. */
  private wrapping(
    left: string,
    operator: string,
    right: string,
    type: string | undefined,
  ): string {
    return type === "u32"
      ? `(${left} ${operator} ${right})`
      : `to_number(to_unsigned(${left}) ${operator} to_unsigned(${right}))`;
  }

  private builtin({ builtin, args, span }: Application): string {
    const spelling = SPELLINGS[builtin!];
    const values = args.map((argument) => this.value(argument));
    const { type } = args[0]!;
    if (builtin === "to_string" && type === "string") return values[0]!;
    if (typeof spelling !== "string") return spelling(values, integer(1, type));
    this.refuse(span, { feature: `\`${builtin}\``, reason: spelling });
    return "";
  }

  private conversion({ args: [argument], type, convertsTo, span }: Application): string {
    if (convertsTo?.members && argument!.kind !== "string") {
      const reason = "state its members as facts, and join with them";
      this.refuse(span, { feature: "a conversion to a set of strings", reason });
    }
    const operand = this.value(argument!);
    if (argument!.type === type) return operand;
    this.guards.push(type === "u32" ? `${operand} >= 0` : `${operand} <= 2147483647u`);
    return `${type === "u32" ? "to_unsigned" : "to_number"}(${operand})`;
  }

  private aggregate(aggregate: Aggregate): string {
    const { operator, value, body } = aggregate;
    for (const obstacle of obstaclesIn(aggregate)) this.refuse(obstacle.span, obstacle);
    this.aggregateDepth++;
    const [computed, guards] = value ? this.guarded(() => this.value(value)) : ["", []];
    // Before the colon Soufflé takes every variable for a new one, even if it is bound outside. It
    // also mistakes a plain second name for one, so the value is given by a sum.
    const usesGroup = variablesIn(value ? [value] : []).some(({ id }) =>
      groupOf(aggregate).includes(id),
    );
    const target = usesGroup ? `?value${this.temporaries++}` : computed;
    const naming = usesGroup ? [`${target} = ${computed} + ${integer(0, value!.type)}`] : [];
    const clauses = [...this.body(body), ...guards, ...naming];
    this.aggregateDepth--;
    // Soufflé warns about a name with a leading `_` that is used twice.
    const result = `?${operator}${this.temporaries++}`;
    const head = value ? `${operator} ${target}` : operator;
    this.guards.push(`${result} = ${head} : { ${clauses.join(", ")} }`);
    return operator === "count" ? `to_unsigned(${result})` : result;
  }

  private temporary(): string {
    return `__${this.temporaries++}`;
  }
}

function integer(value: number, type: string | undefined): string {
  if (type === "u32") return `${value}u`;
  // The least number has no positive counterpart to negate.
  return value === -(2 ** 31)
    ? "(-2147483647 - 1)"
    : value < 0
      ? `(${value})`
      : `to_number(${value})`;
}
