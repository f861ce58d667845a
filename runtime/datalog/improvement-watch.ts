import { ValueError } from "../errors.js";
import { ImprovementTrace } from "./improvement-trace.js";
import type { Memory } from "./memory.js";

// How many passes in a row may only improve values before a cycle among them is an error. Sums get
// a few, as rounding can make a cycle of length zero seem negative for a while. Other rules may be
// converging, as `x * 0.99` does.
const SPARE_PASSES_FOR_SUMS = 8;
const MOST_PASSES_FOR_SUMS = 64;
const PASSES_FOR_OTHERS = 2 ** 19;

/** Stops a stratum whose best values would improve for ever. */
export class ImprovementWatch {
  /** Is set once passes have gone on for suspiciously long. Items must then be released one by one. */
  trace?: ImprovementTrace = undefined;
  private known = -1;
  private passes = 0;

  constructor(
    private readonly memory: Memory,
    private readonly onlyAdds: boolean,
    private readonly bestRelations: readonly object[],
    private readonly relationOf: (item: number) => string,
  ) {}

  /** A pass releases each waiting item once. Of all `items`, only the `active` ones take part. */
  beginPass(items: number, active: number): void {
    // A new key, or a new row in a plain relation, can bring improvements that owe nothing to a cycle.
    let known = items;
    for (const relation of this.memory.store.growing)
      if (!this.bestRelations.includes(relation)) known += relation.added;
    if (known !== this.known) this.reset();
    this.known = known;
    const patience = this.onlyAdds
      ? Math.min(active + SPARE_PASSES_FOR_SUMS, MOST_PASSES_FOR_SUMS)
      : active + PASSES_FOR_OTHERS;
    if (++this.passes <= patience) return;
    const cycle = (this.trace ??= new ImprovementTrace(this.memory, items)).findCycle();
    if (!cycle) return;
    const rules = `rule${cycle.rules.length > 1 ? "s" : ""} ${cycle.rules.join(" and ")}`;
    throw new ValueError(
      `A best value of \`${this.relationOf(cycle.item)}\` improves for ever, round a cycle of ${rules}`,
    );
  }

  reset(): void {
    this.passes = 0;
    this.trace = undefined;
  }
}
