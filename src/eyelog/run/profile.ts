import type { Predicate } from "#runtime/eyelog/definition.js";
import { indicator } from "#runtime/eyelog/terms/print.js";
import { printable } from "../../diagnostics/printable.js";

interface Tally {
  calls: number;
  milliseconds: number;
}

/** Counts the calls to each predicate, and charges it with the time until the next call. */
export class Profile {
  private readonly tallies = new Map<Predicate, Tally>();
  private current: Tally = { calls: 0, milliseconds: 0 };
  private since = performance.now();

  readonly onCall = (predicate: Predicate): void => {
    this.charge();
    let tally = this.tallies.get(predicate);
    if (!tally) this.tallies.set(predicate, (tally = { calls: 0, milliseconds: 0 }));
    tally.calls++;
    this.current = tally;
  };

  /** The costliest predicate comes first. */
  report(): string[] {
    this.charge();
    const line = (time: string, calls: string, name: string): string =>
      `${time.padStart(10)}${calls.padStart(12)}  ${name}`;
    const lines = [...this.tallies]
      .sort(([, a], [, b]) => b.milliseconds - a.milliseconds)
      .map(([{ name, arity }, { milliseconds, calls }]) =>
        line(milliseconds.toFixed(1), String(calls), printable(indicator(name, arity))),
      );
    return [line("ms", "calls", "predicate"), ...lines];
  }

  private charge(): void {
    const now = performance.now();
    this.current.milliseconds += now - this.since;
    this.since = now;
  }
}
