import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

const MAX_REMEMBERED = 1 << 20;
const TRIAL_LENGTH = 1 << 12;
/** A sieve earns its cost only if at least one binding in this many is a repeat. */
const WORTHWHILE_RATIO = 4;
const LONGEST_SLEEP = 1 << 18;

/**
 * Spots bindings that the rest of a join has already handled. Missing a repeat only costs time,
 * so it forgets when it is full, and sleeps while repeats are rare.
 */
export class Sieve {
  private readonly seen: KeyTable;
  private tried = 0;
  private caught = 0;
  private sleeping = 0;
  private nextSleep = TRIAL_LENGTH;

  constructor({ memory }: { readonly memory: Memory }) {
    this.seen = new KeyTable(memory, 3);
  }

  repeats(a = 0, b = 0, c = 0): boolean {
    if (this.sleeping > 0) {
      this.sleeping--;
      return false;
    }
    const known = this.seen.count;
    const repeated = this.seen.add3(a, b, c) < known;
    if (repeated) this.caught++;
    if (++this.tried === TRIAL_LENGTH) this.endTrial();
    return repeated;
  }

  clear(): void {
    this.seen.clear();
  }

  private endTrial(): void {
    if (this.caught * WORTHWHILE_RATIO < TRIAL_LENGTH) {
      this.sleeping = this.nextSleep;
      this.nextSleep = Math.min(this.nextSleep * 2, LONGEST_SLEEP);
    } else {
      this.nextSleep = TRIAL_LENGTH;
    }
    if (this.seen.count > MAX_REMEMBERED) this.clear();
    this.tried = 0;
    this.caught = 0;
  }
}
