/** Negative, zero or positive as `a` comes before, equals or follows `b` by code point. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const unitA = a.charCodeAt(at);
    const unitB = b.charCodeAt(at);
    if (unitA !== unitB) return compareUnits(unitA, unitB);
  }
  return a.length - b.length;
}

/** Orders the first UTF-16 units in which two strings differ. */
export function compareUnits(a: number, b: number): number {
  return rankOf(a) - rankOf(b);
}

/** Surrogates stand for code points above all other units, though U+E000 to U+FFFF exceed them. */
function rankOf(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}
