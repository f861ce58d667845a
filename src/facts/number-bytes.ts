// Reads plainly written signed numbers straight from bytes.

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Each method gives the offset past the number and sets `value`, or gives -1 for any other text. */
export class NumberScanner {
  value = 0;

  i32(bytes: Buffer, start: number): number {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    this.value = 0;
    const end = this.appendDigits(bytes, first);
    if (isNegative) this.value = 0 - this.value;
    return end > first && (this.value | 0) === this.value ? end : -1;
  }

  f64(bytes: Buffer, start: number): number {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    this.value = 0;
    const point = this.appendDigits(bytes, first);
    if (point === first) return -1;
    let end = bytes[point] === POINT ? this.appendDigits(bytes, point + 1) : point;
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
    this.value = Number(bytes.toString("latin1", start, end));
    return Number.isFinite(this.value) ? end : -1;
  }

  private appendDigits(bytes: Buffer, start: number): number {
    let { value } = this;
    let at = start;
    for (let digit = bytes[at]! - ZERO; digit >>> 0 < 10; digit = bytes[++at]! - ZERO)
      value = value * 10 + digit;
    this.value = value;
    return at;
  }
}
