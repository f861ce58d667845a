/** Negative, zero or positive as `a` comes before, equals or follows `b` by code point. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) === b.charCodeAt(at)) continue;
    // They may differ in the second half of a surrogate pair, which then begins one unit earlier.
    const before = at > 0 ? a.codePointAt(at - 1)! - b.codePointAt(at - 1)! : 0;
    return before || a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
}
