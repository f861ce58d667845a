// Expressions and comparisons as SQL.
import { BUILTINS, placeAt } from "../builtins.js";
import type {
  Arithmetic,
  BuiltinCall,
  Comparison,
  Constant,
  Conversion,
  Enumeration,
  Expression,
  ValueType,
} from "../rules.js";
import { baseOf, isInteger, isOptional } from "../types.js";
import { spellingsFor } from "./builtins.js";
import type { Dialect } from "./dialect.js";
import { Integers } from "./integers.js";
import { translatePattern } from "./patterns.js";

/** An expression in SQL. Its type is optional only if a row that counts may have `NULL` there. */
export interface SqlValue {
  readonly sql: string;
  readonly type: ValueType;
}

/** The value of each variable that has one so far. */
export type Bindings = ReadonlyMap<string, SqlValue>;

export class Values {
  readonly integers: Integers;
  private readonly spellings: ReturnType<typeof spellingsFor>;

  constructor(readonly dialect: Dialect) {
    this.integers = new Integers(dialect);
    this.spellings = spellingsFor(dialect);
  }

  of(expression: Expression, bindings: Bindings): SqlValue {
    const { type } = expression;
    switch (expression.kind) {
      case "variable": {
        const bound = bindings.get(expression.name)!;
        return isOptional(type) ? bound : { ...bound, type };
      }
      case "constant": {
        const sql = this.dialect.literal(expression.value, baseOf(type));
        return { sql, type: expression.value === null ? type : baseOf(type) };
      }
      case "arithmetic":
        return { sql: this.arithmetic(expression, bindings), type };
      case "conversion":
        return this.conversion(expression, bindings);
      case "builtin":
        return { sql: this.call(expression, bindings), type };
    }
  }

  call({ builtin, args }: BuiltinCall | Enumeration, bindings: Bindings): string {
    const { dialect } = this;
    if (builtin === "matches") {
      const pattern = translatePattern((args[1] as Constant).value as string, dialect.patterns);
      return dialect.matches(this.of(args[0]!, bindings).sql, pattern);
    }
    const values = args.map((argument, position) =>
      placeAt(BUILTINS[builtin], position) === "count"
        ? this.operand(argument, bindings)
        : this.of(argument, bindings).sql,
    );
    return this.spellings[builtin](values, baseOf(args[0]!.type));
  }

  condition({ operator, left, right }: Comparison, bindings: Bindings): string {
    if (left.kind === "constant" && left.value === null && right.kind !== "constant")
      return this.condition({ kind: "comparison", operator, left: right, right: left }, bindings);
    const isEquality = operator === "=" || operator === "!=";
    if (isEquality && right.kind === "constant" && right.value === null) {
      // A guard against `null` is the reason why other uses of the value can count on having one.
      const { sql } = this.of(left, bindings);
      return `${sql} IS ${operator === "=" ? "" : "NOT "}NULL`;
    }
    const a = this.of(left, bindings);
    if (operator === "=") {
      if (right.kind !== "constant") return this.equal(a, this.of(right, bindings));
      if (typeof right.value === "boolean") return right.value ? a.sql : `NOT ${a.sql}`;
    }
    const b = this.operand(right, bindings);
    if (operator === "!=")
      return `${a.sql} ${isOptional(left.type) ? "IS DISTINCT FROM" : "<>"} ${b}`;
    if (isEquality) return `${a.sql} = ${b}`;
    // Either side may have been given a collation of its own, and the two must agree.
    return `${this.ordered(a)} ${operator} ${this.ordered({ sql: b, type: a.type })}`;
  }

  equal(a: SqlValue, b: SqlValue): string {
    return isOptional(a.type) && isOptional(b.type)
      ? this.dialect.sameOrBothNull(a.sql, b.sql)
      : `${a.sql} = ${b.sql}`;
  }

  /** The value, ready to be sorted or compared with `<`. */
  ordered({ sql, type }: SqlValue): string {
    return baseOf(type) === "string" ? this.dialect.byCodePoint(sql) : sql;
  }

  /** The aggregate that gives the least or greatest value. */
  extreme(operator: "min" | "max", value: SqlValue): string {
    const type = baseOf(value.type);
    if (type === "bool") return `${operator === "min" ? "bool_and" : "bool_or"}(${value.sql})`;
    const extreme = `${operator}(${this.ordered(value)})`;
    return type === "string" ? this.dialect.inUsualOrder(extreme) : extreme;
  }

  /** Beside a value of the right type, a natural number needs no type of its own. */
  operand(expression: Expression, bindings: Bindings): string {
    if (expression.kind === "constant" && isInteger(expression.type)) {
      const digits = String(expression.value);
      if (/^\d+$/.test(digits)) return digits;
    }
    return this.of(expression, bindings).sql;
  }

  private arithmetic({ operator, type, left, right }: Arithmetic, bindings: Bindings): string {
    const a = this.of(left, bindings).sql;
    const operand = this.operand(right, bindings);
    const mayDivideByZero = "/%".includes(operator) && !(right.kind === "constant" && right.value);
    const b = mayDivideByZero ? `nullif(${operand}, 0)` : operand;
    return isInteger(type)
      ? this.integers.arithmetic(operator, a, b, baseOf(type))
      : this.dialect.doubleArithmetic(operator, a, b);
  }

  private conversion({ operand, type }: Conversion, bindings: Bindings): SqlValue {
    const value = this.of(operand, bindings);
    const [from, to] = [baseOf(operand.type), baseOf(type)];
    if (from === to) return isOptional(type) ? value : { ...value, type };
    const sql = isInteger(to)
      ? this.integers.converted(value.sql, from, to)
      : this.dialect.cast(value.sql, to);
    return { sql, type };
  }
}
