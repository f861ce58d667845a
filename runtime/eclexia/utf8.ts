// Eclexia measures strings in UTF-8 bytes, whereas JavaScript holds them as UTF-16 units. Counting
// the bytes takes a pass over the text, which would make `while len(s) < n { s += "é" }` quadratic.
// So the sizes of the last few long strings are remembered, and a sum gets its size from its parts.

interface Measured {
  text: string;
  readonly bytes: number;
  /** For bytes 0, STRIDE, 2 * STRIDE and so on: the unit that holds it, and where that unit starts. */
  landmarks?: Int32Array;
}

/** A shorter string is counted each time. */
const LONG = 64;
const STRIDE = 32;
const REMEMBERED = 16;

/** The most recently used comes last. */
const recent: Measured[] = [];

export function byteLength(text: string): number {
  return text.length < LONG ? countBytes(text) : measured(text).bytes;
}

/** Never counts a long string, as the program may have no use for its size. */
export function noteSum(sum: string, a: string, b: string): void {
  if (recent.length === 0 || (a.length < LONG && b.length < LONG)) return;
  const [first, second] = [a, b].map((part) =>
    part.length < LONG ? countBytes(part) : recall(part)?.bytes,
  );
  if (first !== undefined && second !== undefined) remember(sum, first + second);
}

/** The index of the character that starts at a byte, if one does. The end of the text counts. */
export function unitAt(text: string, offset: number): number | undefined {
  let [unit, byte] = [0, 0];
  if (text.length >= LONG) {
    const known = measured(text);
    if (known.bytes === text.length) return offset;
    const landmarks = (known.landmarks ??= landmarksOf(known));
    const nearest = 2 * Math.floor(offset / STRIDE);
    [unit, byte] = [landmarks[nearest]!, landmarks[nearest + 1]!];
  }
  while (byte < offset) byte += bytesOf(text.charCodeAt(unit++));
  const splitsPair = unit > 0 && text.codePointAt(unit - 1)! > 0xffff;
  return byte === offset && !splitsPair ? unit : undefined;
}

/** Each half of a surrogate pair stands for two of its character's four bytes. */
function bytesOf(unit: number): number {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit & 0xf800) === 0xd800 ? 2 : 3;
}

function countBytes(text: string): number {
  let bytes = 0;
  for (let at = 0; at < text.length; at++) bytes += bytesOf(text.charCodeAt(at));
  return bytes;
}

function landmarksOf({ text, bytes }: Measured): Int32Array {
  const landmarks = new Int32Array(2 * (Math.floor(bytes / STRIDE) + 1));
  for (let unit = 0, byte = 0, next = 0; next <= bytes; unit++) {
    const end = unit < text.length ? byte + bytesOf(text.charCodeAt(unit)) : Infinity;
    if (end > next) {
      landmarks[(2 * next) / STRIDE] = unit;
      landmarks[(2 * next) / STRIDE + 1] = byte;
      next += STRIDE;
    }
    byte = end;
  }
  return landmarks;
}

function measured(text: string): Measured {
  return recall(text) ?? remember(text, countBytes(text));
}

function recall(text: string): Measured | undefined {
  for (let at = recent.length - 1; at >= 0; at--) {
    const known = recent[at]!;
    if (known.text !== text) continue;
    // An equal string is compared unit by unit, but the very same one at once.
    known.text = text;
    for (; at < recent.length - 1; at++) recent[at] = recent[at + 1]!;
    return (recent[at] = known);
  }
  return undefined;
}

function remember(text: string, bytes: number): Measured {
  const known = { text, bytes };
  if (recent.push(known) > REMEMBERED) recent.shift();
  return known;
}
