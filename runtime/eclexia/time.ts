import { panic } from "./errors.js";
import { showFloat } from "./float.js";
import { type Int, wrapped } from "./int.js";

declare const performance: { now(): number };

export interface Duration {
  readonly nanoseconds: bigint;
}

/** A reading of a clock that never goes back. */
export interface Instant {
  readonly sinceStart: bigint;
}

export function durationFromSecs(seconds: number, site: string): Duration {
  if (!(seconds >= 0 && seconds < 2 ** 63 / 1000))
    throw panic(`a Duration cannot be ${showFloat(seconds)} seconds`, site);
  const whole = Math.floor(seconds);
  return {
    nanoseconds: BigInt(whole) * 1_000_000_000n + BigInt(Math.round((seconds - whole) * 1e9)),
  };
}

export function durationFromMillis(milliseconds: Int, site: string): Duration {
  if (milliseconds < 0) throw panic(`a Duration cannot be ${milliseconds} milliseconds`, site);
  return { nanoseconds: BigInt(milliseconds) * 1_000_000n };
}

export function durationAsSecs({ nanoseconds }: Duration): number {
  return Number(`${nanoseconds}e-9`);
}

export function durationAsMillis({ nanoseconds }: Duration): Int {
  return wrapped(nanoseconds / 1_000_000n);
}

export function instantNow(): Instant {
  return { sinceStart: BigInt(Math.round(performance.now() * 1e6)) };
}

/** Zero if `earlier` is the later one. */
export function durationSince({ sinceStart }: Instant, earlier: Instant): Duration {
  return { nanoseconds: sinceStart > earlier.sinceStart ? sinceStart - earlier.sinceStart : 0n };
}

export function elapsedSince(start: Instant): Duration {
  return durationSince(instantNow(), start);
}

export function measure<T>(work: () => T): [T, Duration] {
  const start = instantNow();
  return [work(), elapsedSince(start)];
}

export function sleep({ nanoseconds }: Duration): void {
  const end = instantNow().sinceStart + nanoseconds;
  for (let left = nanoseconds; left > 0n; left = end - instantNow().sinceStart) {
    try {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(left) / 1e6);
    } catch {
      // A browser's main thread may not block, so there the loop spins.
    }
  }
}
