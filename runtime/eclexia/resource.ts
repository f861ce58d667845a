import { panic } from "./errors.js";
import { showFloat } from "./float.js";

/** Lets three charges of 0.1 fit a budget of 0.3. */
const SLACK = 1e-12;

/** How steeply the price rises as the budget drains. */
const SENSITIVITY = 2;

/** Only the innermost is charged. It knows the tightest of those that it lies in. */
export interface Ceiling {
  /** Of the tightest ceiling. */
  readonly limit: number;
  /** What that one had left when this one opened. */
  readonly room: number;
  /** Whether its own charge has already stood for all that is charged inside it. */
  readonly prepaid: boolean;
  readonly outer: Ceiling | undefined;
  spent: number;
}

/** Amounts in canonical units. A resource that is listed twice needs the sum. */
export type Amounts = readonly (readonly [Resource, number])[];

export class Resource {
  budget = Infinity;
  usage = 0;
  basePrice = 1;
  dual = 0;
  /** The innermost open one. */
  ceiling: Ceiling | undefined;

  constructor(
    readonly name: string,
    readonly unit: string,
    private awaitsDeclaration: boolean,
  ) {}

  declare({ budget = Infinity, basePrice = 1 }: Settings, site: string): void {
    this.awaitsDeclaration = false;
    this.budget = this.checked("budget", budget, site);
    this.basePrice = this.checked("price", basePrice, site);
  }

  get curve(): number {
    const { usage, budget } = this;
    const scarcity = budget === Infinity ? 0 : budget === 0 ? 1 : usage / budget;
    return this.basePrice && this.basePrice * Math.exp(SENSITIVITY * scarcity);
  }

  get price(): number {
    return Math.max(this.curve, this.dual);
  }

  shadowPrice(site: string): number {
    this.requireDeclared(site);
    return this.price;
  }

  checked(role: "amount" | "budget" | "price", value: number, site: string): number {
    this.requireDeclared(site);
    if (value >= 0) return value;
    const shown = role === "price" ? showFloat(value) : this.show(value);
    throw panic(`the ${role} of ${this.name} cannot be ${shown}`, site);
  }

  fitsBudget(amount: number): boolean {
    return this.usage + amount <= this.budget * (1 + SLACK);
  }

  fitsCeilings(amount: number): boolean {
    const { ceiling } = this;
    return !ceiling || ceiling.spent + amount <= ceiling.room + ceiling.limit * SLACK;
  }

  /** Why `amount` cannot be charged, if it cannot. */
  shortage(amount: number): string | undefined {
    const ceiling = this.fitsCeilings(amount) ? undefined : this.ceiling;
    if (!ceiling && this.fitsBudget(amount)) return undefined;
    const left = Math.max(ceiling ? ceiling.room - ceiling.spent : this.budget - this.usage, 0);
    const bound = `${ceiling ? "a ceiling" : "the budget"} of ${this.show(ceiling?.limit ?? this.budget)}`;
    return `needs ${this.show(amount)} of ${this.name}, but ${bound} has ${this.show(left)} left`;
  }

  spend(amount: number): void {
    this.usage += amount;
    if (this.ceiling) this.ceiling.spent += amount;
  }

  openCeiling(limit: number, prepaid: boolean): void {
    const outer = this.ceiling;
    const room = outer && !prepaid ? outer.room - outer.spent : Infinity;
    const tightest = room < limit ? { limit: outer!.limit, room } : { limit, room: limit };
    this.ceiling = { limit: tightest.limit, room: tightest.room, prepaid, outer, spent: 0 };
  }

  /** Rounded, so that a message does not show the noise that sums gather. */
  show(amount: number): string {
    return showFloat(Number(amount.toPrecision(13))) + this.unit;
  }

  private requireDeclared(site: string): void {
    if (this.awaitsDeclaration)
      throw panic(`resource ${this.name} is used before its declaration is evaluated`, site);
  }
}

export interface Settings {
  readonly budget?: number;
  readonly basePrice?: number;
}

/** Checks the amounts, and lists each resource once. */
export function totals(amounts: Amounts, site: string): Amounts {
  for (const [resource, amount] of amounts) resource.checked("amount", amount, site);
  if (amounts.length < 2) return amounts;
  const sums = new Map<Resource, number>();
  for (const [resource, amount] of amounts) sums.set(resource, (sums.get(resource) ?? 0) + amount);
  return [...sums];
}
