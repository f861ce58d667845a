import type { RuleSite } from "#runtime/datalog/observe.js";
import type { Store } from "#runtime/datalog/store.js";

interface Tally {
  readonly site: RuleSite;
  milliseconds: number;
  rounds: number;
  rows: number;
  /** How many rounds used each join order. */
  readonly choices: number[];
}

/** Collects and reports the work of each rule in a module that was compiled for profiling. */
export class Profile {
  private readonly tallies = new Map<string, Tally>();
  private readonly phases: string[] = [];
  private phaseStart = performance.now();

  constructor(store: Store) {
    store.observer = (site, apply) => {
      const tally = this.tallies.get(site.id) ?? {
        site,
        milliseconds: 0,
        rounds: 0,
        rows: 0,
        choices: site.orders.map(() => 0),
      };
      this.tallies.set(site.id, tally);
      const start = performance.now();
      try {
        tally.rows += apply();
      } finally {
        tally.milliseconds += performance.now() - start;
        tally.rounds++;
        tally.choices[store.lastOrder]!++;
      }
    };
  }

  endPhase(name: string): void {
    const now = performance.now();
    this.phases.push(`${name} ${(now - this.phaseStart).toFixed(1)} ms`);
    this.phaseStart = now;
  }

  /** The costliest rule comes first. A recursive rule has an entry for each of its recursive clauses. */
  report(): string[] {
    const tallies = [...this.tallies.values()].sort((a, b) => b.milliseconds - a.milliseconds);
    return [
      line(["ms", "rounds", "rows"], "rule"),
      ...tallies.flatMap(describeTally),
      this.phases.join(", "),
    ];
  }
}

function describeTally({ site, milliseconds, rounds, rows, choices }: Tally): string[] {
  const { rule } = site;
  const orders = choices.flatMap((times, order) =>
    times > 0 && site.orders[order]
      ? [
          line(
            ["", "", ""],
            `  order: ${site.orders[order]}${times < rounds ? ` (${times} of the rounds)` : ""}`,
          ),
        ]
      : [],
  );
  return [
    line(
      [milliseconds.toFixed(1), `${rounds}`, `${rows}`],
      site.place ? `${site.place}  ${rule}` : rule,
    ),
    ...orders,
  ];
}

function line(figures: readonly string[], text: string): string {
  return `${figures.map((figure) => figure.padStart(10)).join("")}  ${text}`;
}
