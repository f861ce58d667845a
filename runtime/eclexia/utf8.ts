// Eclexia measures strings in UTF-8 bytes, whereas JavaScript holds them as UTF-16 units. Counting
// the bytes takes a pass over the text, which would make `while len(s) < n { s += "é" }` quadratic.
// So the sizes of the last few long strings are remembered, a sum gets its size from its parts,
// and a slice from its offsets.

interface Measured {
  text: string;
  readonly bytes: number;
  /** A string, and the sums and slices that come from it, have the same number here. */
  readonly family: number;
  /** The bytes that have been stepped over to reach offsets, which landmarks would have spared. */
  walked: number;
  /** For bytes 0, STRIDE, 2 * STRIDE and so on: the unit that holds it, and where that unit starts. */
  landmarks?: Int32Array;
}

/** A shorter string is counted each time. */
const LONG = 64;
const STRIDE = 32;
const REMEMBERED = 16;

/** The most recently used comes last. */
const recent: Measured[] = [];

// JavaScript can only tell two strings of one length apart by reading them, though it knows the very
// same string at once. So a place in the program first tries the family that it found last time.
const familyAt = /* @__PURE__ */ new Map<string, number>();
let families = 0;

export function byteLength(text: string, site = ""): number {
  return text.length < LONG ? countBytes(text) : measured(text, site).bytes;
}

/** Only if the longer part has been measured, as the program may have no use for the size. */
export function noteSum(sum: string, a: string, b: string, site: string): void {
  if (recent.length === 0) return;
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  const known = longer.length < LONG ? undefined : recall(longer, site);
  if (known) remember(sum, known.bytes + byteLength(shorter), known.family);
}

export function noteSlice(slice: string, bytes: number, whole: string, site: string): void {
  if (slice.length >= LONG && slice.length < whole.length)
    remember(slice, bytes, measured(whole, site).family);
}

/** The index of the character that starts at a byte, if one does. The end of the text counts. */
export function unitAt(text: string, offset: number, site = ""): number | undefined {
  let [unit, byte] = [0, 0];
  if (text.length >= LONG) {
    const known = measured(text, site);
    if (known.bytes === text.length) return offset;
    [unit, byte] = placeNear(known, offset);
  }
  while (byte > offset) byte -= bytesOf(text.charCodeAt(--unit));
  while (byte < offset) byte += bytesOf(text.charCodeAt(unit++));
  const splitsPair = unit > 0 && text.codePointAt(unit - 1)! > 0xffff;
  return byte === offset && !splitsPair ? unit : undefined;
}

/** A loop that eats a string meets a new one each turn, so landmarks wait until they would pay. */
function placeNear(known: Measured, offset: number): [unit: number, byte: number] {
  const { text, bytes } = known;
  known.walked += Math.min(offset, bytes - offset);
  if (known.walked <= bytes) return offset < bytes - offset ? [0, 0] : [text.length, bytes];
  const landmarks = (known.landmarks ??= landmarksOf(known));
  const nearest = 2 * Math.floor(offset / STRIDE);
  return [landmarks[nearest]!, landmarks[nearest + 1]!];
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

function measured(text: string, site: string): Measured {
  return recall(text, site) ?? remember(text, countBytes(text), families++);
}

function recall(text: string, site: string): Measured | undefined {
  let at = positionOf(text, familyAt.get(site));
  if (at < 0) at = positionOf(text, undefined);
  const known = recent[at];
  if (!known) return undefined;
  familyAt.set(site, known.family);
  // It may have been an equal string. Next time it is the very same.
  known.text = text;
  recent.copyWithin(at, at + 1);
  return (recent[recent.length - 1] = known);
}

function positionOf(text: string, family: number | undefined): number {
  for (let at = recent.length - 1; at >= 0; at--) {
    const known = recent[at]!;
    if ((family === undefined || known.family === family) && known.text === text) return at;
  }
  return -1;
}

function remember(text: string, bytes: number, family: number): Measured {
  const known = { text, bytes, family, walked: 0 };
  if (recent.push(known) > REMEMBERED) recent.shift();
  return known;
}
