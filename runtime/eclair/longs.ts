import type { Codec } from "../datalog/codec.js";
import { LongPool } from "../datalog/long-pool.js";
import { Memory } from "../datalog/memory.js";
import type { Setup } from "./instance.js";
import { reclaimAfterRuns } from "./reclaim.js";

const DIGITS = /^-?[1-9]\d{15,19}$/;

export function withI64(setup: Setup): void {
  const { store, codecs } = setup;
  store.i64s = new LongPool(new Memory("the table of i64 values", store), new BigInt64Array(1));
  codecs.i64 = longCodec("an i64", store.i64s, -(2n ** 63n), 2n ** 63n - 1n);
  reclaimAfterRuns(setup, codecs.i64);
}

export function withU64(setup: Setup): void {
  const { store, codecs } = setup;
  store.u64s = new LongPool(new Memory("the table of u64 values", store), new BigUint64Array(1));
  codecs.u64 = longCodec("a u64", store.u64s, 0n, 2n ** 64n - 1n);
  reclaimAfterRuns(setup, codecs.u64);
}

function longCodec(name: string, pool: LongPool, least: bigint, most: bigint): Codec<bigint> {
  const inRange = (value: number | bigint): boolean => value >= least && value <= most;
  return {
    expected: `${name} (a bigint from ${least} to ${most}, or a number that is a safe integer)`,
    fits(value): value is bigint {
      if (typeof value === "bigint") return inRange(value);
      if (typeof value === "number") return Number.isSafeInteger(value) && inRange(value);
      // Text is taken only as `toJson` gives it.
      return (
        typeof value === "string" && DIGITS.test(value) && !isSafe(value) && inRange(BigInt(value))
      );
    },
    encode: (value) => pool.intern(BigInt(value)),
    find: (value) => pool.find(BigInt(value)),
    decode: (id) => pool.value(id),
    compare: (a, b) => (a === b ? 0 : pool.value(a) < pool.value(b) ? -1 : 1),
    toJson: (value) => (isSafe(value) ? Number(value) : String(value)),
    pool,
  };
}

function isSafe(value: bigint | string): boolean {
  return Number.isSafeInteger(Number(value));
}
