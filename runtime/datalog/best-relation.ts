import { Agenda, type Owner } from "./agenda.js";
import type { ColumnType } from "./codec.js";
import type { Columns } from "./columns.js";
import type { Extreme } from "./order.js";
import { type Preference, preferenceFor } from "./preference.js";
import { Relation } from "./relation.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/**
 * A relation that keeps only the best last column for each key. Rules see a value when the stratum's
 * agenda releases it. They may also still see one that has been bettered, which is harmless as the
 * compiler allows only monotonic uses.
 */
export class BestRelation extends Relation implements Owner {
  /** For each key, one more than its item on the agenda, and its value. */
  private entries: Int32Array = new Int32Array(16);
  private readonly agenda: Agenda;
  private readonly place: number;
  private readonly preference: Preference;

  constructor(
    store: Store,
    name: string,
    arity: number,
    best: Extreme,
    type: ColumnType,
    /** The columns that the recursion copies unchanged. */
    private readonly carried: Columns = [],
    /** Whether the recursion only adds to its values, so that a cycle which improves one never ends. */
    onlyAdds = false,
  ) {
    super(store, name, arity);
    const first = store.growing.find((other) => other instanceof BestRelation)!;
    this.agenda = first === this ? new Agenda(this.rows.memory, onlyAdds) : first.agenda;
    this.place = this.agenda.join(this);
    this.preference = preferenceFor(this.rows.memory, best, type, () => this.values());
    if (carried.length > 0) this.agenda.seeds ??= new Rows(store, name, carried.length + 1);
  }

  override get added(): number {
    return Math.max(this.count, this.keys.count);
  }

  override add(key: number, value: number): void {
    if (key * 2 >= this.entries.length)
      this.entries = this.rows.memory.grow(this.entries, key * 2 + 2);
    const { entries, agenda } = this;
    if (entries[key * 2] === 0) {
      entries[key * 2] = this.enter(key) + 1;
      entries[key * 2 + 1] = value;
    } else if (this.preference.beats(value, entries[key * 2 + 1]!)) {
      entries[key * 2 + 1] = value;
      agenda.improve(entries[key * 2]! - 1);
    }
    agenda.search?.reach(entries[key * 2]! - 1);
  }

  costOf(key: number): number {
    return this.preference.cost(this.entries[key * 2 + 1]!);
  }

  release(key: number, isRepeat: boolean): void {
    const value = this.entries[key * 2 + 1]!;
    if (isRepeat) this.repeat(key, value);
    else super.add(key, value);
  }

  override advance(): boolean {
    // Relations advance in the order in which they were made.
    if (this.place === 0) this.agenda.advance();
    return super.advance();
  }

  override finish(): Rows {
    const { entries, keys } = this;
    const { width } = keys;
    const best = new Rows(this.rows.store, this.name, width + 1);
    const count = this.keyCount();
    const data = best.reserve(count * best.arity);
    for (let key = 0; key < count; key++) {
      best.store.watched?.tick();
      for (let i = 0; i < width; i++) data[best.length++] = keys.data[key * width + i]!;
      data[best.length++] = entries[key * 2 + 1]!;
    }
    return best;
  }

  private values(): Int32Array {
    const values = this.rows.memory.allocate(this.keyCount());
    for (let key = 0; key < values.length; key++) values[key] = this.entries[key * 2 + 1]!;
    return values;
  }

  private keyCount(): number {
    return this.keys.width === 0 ? Number(this.entries[0] !== 0) : this.keys.count;
  }

  private enter(key: number): number {
    const { agenda, keys } = this;
    const { seeds } = agenda;
    const item = agenda.enter(this.place, key);
    this.members.reserve(key);
    if (seeds) {
      const data = seeds.reserve(seeds.arity);
      for (const column of this.carried)
        data[seeds.length++] = keys.data[key * keys.width + column]!;
      data[seeds.length++] = item;
    }
    return item;
  }
}
