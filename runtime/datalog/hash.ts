// Every table uses double hashing. The first slot comes from the low bits of an unmixed hash, so
// consecutive ids never collide and stay close in memory; a well-mixed step rescues patterned keys.

/** Folds one more column into the hash of those before it. */
export function combine(hash: number, value: number): number {
  return (Math.imul(hash, 0x9e3779b1) + value) | 0;
}

/** The distance between probes. It is odd, so it reaches every slot of a power-of-two table. */
export function stride(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  return ((mixed ^ (mixed >>> 15)) & 0x3fffffff) | 1;
}
