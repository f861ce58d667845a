// Integer arithmetic that wraps around, on engines where overflow is an error.
//
// Each operation is done in a wider type, and then cut down to size. For two `u32`, held as `bigint`:
//
//     a + b   becomes   (a + b) & 4294967295
import type { ArithmeticOperator } from "../rules.js";
import { type BaseType, isUnsigned, TYPES } from "../types.js";
import { type Dialect, sharing } from "./dialect.js";

const LOW_32_BITS = 2n ** 32n - 1n;
const SIGN_32 = 2n ** 31n;
const SIGN_64 = 2n ** 63n;
/** The greatest doubles below 2^63 and 2^64. */
const LAST_DOUBLE_IN_I64 = 2 ** 63 - 2 ** 10;
const LAST_DOUBLE_IN_U64 = 2 ** 64 - 2 ** 11;

export class Integers {
  constructor(private readonly dialect: Dialect) {}

  arithmetic(operator: ArithmeticOperator, a: string, b: string, type: BaseType): string {
    // Spark gives the remainder of a decimal only as many digits as the divisor has.
    if (operator === "%")
      return type === "u64" ? this.dialect.cast(`(${a} % ${b})`, type) : `(${a} % ${b})`;
    if (operator === "*") return this.product(a, b, type);
    const wide = this.widened(a, type);
    if (operator !== "/") return this.narrowed(`(${wide} ${operator} ${b})`, type);
    const quotient = this.dialect.quotient(wide, b, is32(type) ? "i64" : "exact");
    // Only the least signed number divided by -1 can overflow.
    return type === "u32" ? quotient : this.narrowed(quotient, type);
  }

  /** `x` in a type that has room for a sum or a difference. */
  widened(x: string, type: BaseType): string {
    return type === "u32" ? x : this.dialect.cast(x, type === "i32" ? "i64" : "exact");
  }

  /** Wraps around a value of the type that `widened` gives. */
  narrowed(x: string, type: BaseType): string {
    if (type === "u32") return `(${x} & ${LOW_32_BITS})`;
    if (type !== "i32") return this.wrapped(x, type);
    return this.dialect.cast(`(((${x} + ${SIGN_32}) & ${LOW_32_BITS}) - ${SIGN_32})`, type);
  }

  /** Wraps around an exact integer. A remainder may be negative, so it is taken twice. */
  wrapped(exact: string, type: BaseType): string {
    const [least, most] = TYPES[type].range!;
    const size = most - least + 1n;
    const lift = size - least;
    const rest = `(${exact} % ${size} + ${lift}) % ${size}`;
    return this.dialect.cast(least === 0n ? `(${rest})` : `(${rest} - ${-least})`, type);
  }

  /** The `i64` with the same low bits. */
  bits(x: string, type: BaseType): string {
    if (type === "u64") return this.wrapped(x, "i64");
    return type === "i32" ? this.dialect.cast(x, "i64") : x;
  }

  fromBits(bits: string, type: BaseType): string {
    if (type === "i64") return bits;
    return this.narrowed(type === "u64" ? this.dialect.cast(bits, "exact") : bits, type);
  }

  shiftLeft(a: string, places: string, type: BaseType): string {
    const shifted = (by: string, most: number): string =>
      this.dialect.shift("left", this.bits(a, type), this.count(by, most));
    if (is32(type)) return this.fromBits(shifted(places, 32), type);
    // Engines look only at the low six bits of the count.
    const bits = sharing(
      this.dialect,
      [places],
      (by) => `(CASE WHEN ${by} < 64 THEN ${shifted(by, 63)} ELSE 0 END)`,
    );
    return this.fromBits(bits, type);
  }

  shiftRight(a: string, places: string, type: BaseType): string {
    const { dialect } = this;
    if (type !== "u64")
      return dialect.cast(dialect.shift("right", this.bits(a, type), this.count(places, 63)), type);
    // Half of a `u64` fits in an `i64`, which has a shift.
    return sharing(dialect, [a, places], (x, by) => {
      const half = dialect.cast(dialect.quotient(x, "2", "exact"), "i64");
      const shifted = dialect.cast(
        dialect.shift("right", half, this.count(`(${by} - 1)`, 63)),
        type,
      );
      return `(CASE WHEN ${by} = 0 THEN ${x} ELSE ${shifted} END)`;
    });
  }

  /** A position or a count of any number type, as the small integer that SQL's functions take. */
  count(x: string, most: number): string {
    if (/^\d+$/.test(x)) return String(Math.min(Number(x), most));
    return this.dialect.cast(clamped(x, 0, most), "i32");
  }

  /** A guard throws out what does not fit, but the cast may come first, and must not fail. */
  converted(x: string, from: BaseType, to: BaseType): string {
    const { dialect } = this;
    const [least, most] = TYPES[to].range!;
    const source = TYPES[from].range;
    if (source) {
      const fits = source[0] >= least && source[1] <= most;
      return dialect.cast(fits ? x : clamped(x, least, most), to);
    }
    const double = (value: number | bigint): string => dialect.literal(Number(value), "f64");
    const last = is32(to) ? most : isUnsigned(to) ? LAST_DOUBLE_IN_U64 : LAST_DOUBLE_IN_I64;
    const whole = clamped(this.truncated(x), double(least), double(last));
    if (to !== "u64") return dialect.cast(whole, to);
    // A double becomes a decimal by way of its shortest digits, but an `i64` exactly.
    return sharing(dialect, [whole], (y) => {
      const exact = (z: string): string => dialect.cast(dialect.cast(z, "i64"), "exact");
      const high = `${exact(`(${y} - ${double(SIGN_64)})`)} + ${SIGN_64}`;
      return dialect.cast(
        `(CASE WHEN ${y} < ${double(SIGN_64)} THEN ${exact(y)} ELSE ${high} END)`,
        to,
      );
    });
  }

  private truncated(x: string): string {
    return sharing(this.dialect, [x], (y) => {
      const whole = this.dialect.nearestWhole(y);
      return `(CASE WHEN abs(${whole}) > abs(${y}) THEN ${whole} - sign(${y}) ELSE ${whole} END)`;
    });
  }

  private product(a: string, b: string, type: BaseType): string {
    const isSmall = (x: string): boolean => /^\d+$/.test(x) && BigInt(x) < SIGN_32;
    if (type === "i32" || (type === "u32" && isSmall(b)))
      return this.narrowed(`(${this.widened(a, type)} * ${b})`, type);
    // Two `u64` could give 39 digits. Their signed twins give the same low bits, and fewer digits.
    const [x, y] = type === "u64" ? [a, b].map((each) => this.bits(each, type)) : [a, b];
    return this.wrapped(`(${this.dialect.cast(x!, "exact")} * ${y})`, type);
  }
}

function is32(type: BaseType): boolean {
  return TYPES[type].arithmetic === "int32";
}

function clamped(x: string, least: string | number | bigint, most: typeof least): string {
  return `least(greatest(${x}, ${least}), ${most})`;
}
