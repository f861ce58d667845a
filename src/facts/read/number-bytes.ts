// Reads plainly written signed numbers straight from bytes.
import { MINUS, PLUS, POINT, textOf, ZERO } from "../bytes.js";

const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Each method gives the offset past the number and sets `value`, or gives -1 for any other text. */
export class NumberScanner {
  // It starts as a double, or V8 would discard its compiled code when it first became one.
  value = 0.5;
  /** The byte that starts a fraction. */
  mark = POINT;
  /** Whether to leave `1.234` and its like to a reader that can weigh what they mean. */
  doubtsThreeDigits = false;

  i32(bytes: Uint8Array, start: number): number {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    this.value = 0;
    const end = this.appendDigits(bytes, first);
    if (isNegative) this.value = 0 - this.value;
    return end > first && (this.value | 0) === this.value ? end : -1;
  }

  f64(bytes: Uint8Array, start: number): number {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    this.value = 0;
    const point = this.appendDigits(bytes, first);
    if (point === first) return -1;
    let end = bytes[point] === this.mark ? this.appendDigits(bytes, point + 1) : point;
    if (end === point + 1 || (this.doubtsThreeDigits && end === point + 4)) return -1;
    const digits = this.value;
    let exponent = end > point ? point + 1 - end : 0;

    if ((bytes[end]! | LOWER_CASE_BIT) === LOWER_E) {
      const sign = bytes[end + 1];
      const from = sign === MINUS || sign === PLUS ? end + 2 : end + 1;
      this.value = 0;
      end = this.appendDigits(bytes, from);
      if (end === from) return -1;
      exponent += sign === MINUS ? -this.value : this.value;
    }

    // With two exact operands there is only one rounding, so the result is the nearest double.
    if (digits <= Number.MAX_SAFE_INTEGER && Math.abs(exponent) < POWERS.length) {
      const size = exponent < 0 ? digits / POWERS[-exponent]! : digits * POWERS[exponent]!;
      this.value = isNegative ? -size : size;
      return end;
    }
    this.value = Number(textOf(bytes, start, end).replace(",", "."));
    return Number.isFinite(this.value) ? end : -1;
  }

  private appendDigits(bytes: Uint8Array, start: number): number {
    let { value } = this;
    let at = start;
    for (let digit = bytes[at]! - ZERO; digit >>> 0 < 10; digit = bytes[++at]! - ZERO)
      value = value * 10 + digit;
    this.value = value;
    return at;
  }
}
