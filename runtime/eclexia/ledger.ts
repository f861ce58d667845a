import { ValueError } from "../errors.js";
import { cheapest, type Choice, type Goal } from "./adaptive.js";
import { panic, ResourceExhaustionError } from "./errors.js";
import { type Amounts, Resource, totals } from "./resource.js";

/** What a call does to resources. A prepaid amount is both a charge and a ceiling. */
export type Contract = Partial<Record<"charges" | "prepaid" | "ceilings" | "provides", Amounts>>;

/** A module's resources, as its host sees them. `Units` gives the type of each one's amounts. */
export interface Resources<Units> {
  /** `Infinity` if it is unlimited. */
  budget<Name extends keyof Units>(name: Name): Units[Name];
  setBudget<Name extends keyof Units>(name: Name, budget: Units[Name]): void;
  usage<Name extends keyof Units>(name: Name): Units[Name];
  /** The shadow price, per canonical unit. */
  price(name: keyof Units): number;
  /** Takes usage, and so prices, back to where they started. Budgets stay as they are set. */
  reset(): void;
}

/** How often each option of one adaptive block has been chosen. */
export interface Tally {
  readonly block: string;
  readonly counts: Map<string, number>;
}

/** The resources of one module. */
export class Ledger {
  readonly resources = new Map<string, Resource>();
  /** By site. */
  readonly tallies = new Map<string, Tally>();

  add(name: string, unit: string, { declared = false } = {}): Resource {
    const resource = new Resource(name, unit, declared);
    this.resources.set(name, resource);
    return resource;
  }

  shadowPrice(name: string, site: string): number {
    const resource = this.find(name);
    if (!resource) throw panic(`there is no resource ${JSON.stringify(name)}`, site);
    return resource.shadowPrice(site);
  }

  /** All are checked before any is changed. */
  charge(payer: string, amounts: Amounts, site: string): void {
    const sums = totals(amounts, site);
    for (const [resource, amount] of sums) {
      const shortage = resource.shortage(amount);
      if (shortage)
        throw new ResourceExhaustionError(`\`${payer}\` ${shortage}`, site, resource.name);
    }
    for (const [resource, amount] of sums) resource.spend(amount);
  }

  /** Pays the charges, and runs `body` under the ceilings. */
  call<T>(name: string, contract: Contract, site: string, body: () => T): T {
    const opened = this.enter(name, contract, site);
    try {
      const result = body();
      for (const [resource, amount] of contract.provides ?? [])
        resource.usage = amount >= resource.usage ? 0 : resource.usage - amount;
      return result;
    } finally {
      // Nothing is called here, as the stack may have just overflowed.
      for (let i = opened.length - 1; i >= 0; i--) {
        const resource = opened[i]![0];
        const { outer, prepaid, spent } = resource.ceiling!;
        resource.ceiling = outer;
        if (outer && !prepaid) outer.spent += spent;
      }
    }
  }

  /** Picks an option, charges it and gives its name. `false` stands for one whose guard fails. */
  choose(
    block: string,
    options: readonly (Choice | false)[],
    site: string,
    goals: readonly Goal[] = [],
  ): string {
    const choices = options
      .filter((option) => option !== false)
      .map((option) => ({ ...option, needs: totals(option.needs, site) }));
    const { name, needs, paidByCall } = cheapest(block, choices, goals, site);
    if (!paidByCall) for (const [resource, amount] of needs) resource.spend(amount);
    if (!this.tallies.has(site)) this.tallies.set(site, { block, counts: new Map() });
    const { counts } = this.tallies.get(site)!;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return name;
  }

  forHost<Units>(): Resources<Units> {
    const named = (name: PropertyKey): Resource => {
      const resource = this.find(String(name));
      if (resource) return resource;
      const known = [...this.resources.keys()].join(", ");
      throw new ValueError(`There is no resource ${String(name)}; the program has ${known}`);
    };
    return {
      budget: (name) => named(name).budget as never,
      usage: (name) => named(name).usage as never,
      price: (name) => named(name).price,
      setBudget(name, budget) {
        if (typeof budget !== "number" || !(budget >= 0))
          throw new ValueError(`The budget of ${String(name)} cannot be ${String(budget)}`);
        named(name).budget = budget;
      },
      reset: () => {
        for (const resource of this.resources.values()) resource.usage = resource.dual = 0;
        this.tallies.clear();
      },
    };
  }

  private enter(name: string, contract: Contract, site: string): Amounts {
    const { charges = [], ceilings = [], provides = [] } = contract;
    const prepaid = totals(contract.prepaid ?? [], site);
    totals([...ceilings, ...provides], site);
    this.charge(name, [...charges, ...prepaid], site);
    // The prepaid ones are the outer, so that they do not shield the function's other ceilings.
    const opened = [...prepaid, ...ceilings];
    opened.forEach(([resource, limit], i) => resource.openCeiling(limit, i < prepaid.length));
    return opened;
  }

  private find(name: string): Resource | undefined {
    return this.resources.get(name === "latency" ? "time" : name);
  }
}
