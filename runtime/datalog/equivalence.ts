// An equivalence relation, held as the class of each member instead of as all its pairs.
import type { Columns } from "./columns.js";
import { Forest } from "./forest.js";
import type { GroupedIndex } from "./grouped-index.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/** A row of (member, class) for each value in `links`. Classes are numbered from 1. */
export function classesOf(store: Store, name: string, links: Rows): Rows {
  const classes = new Rows(store, name, 2);
  const forest = new Forest(classes.memory);
  forest.linkRows(links, [0, 1]);
  const { count, data: members } = forest.values;
  const data = classes.reserve(count * 2);
  for (let id = 0; id < count; id++) {
    data[classes.length++] = members[id]!;
    data[classes.length++] = forest.rootOf(id) + 1;
  }
  store.growing.push({ name, added: count, rounds: 1 });
  return classes;
}

/** Every pair of members of one class. They are counted at once, and listed only if they are read. */
export function pairsOf(store: Store, name: string, classes: Rows): Rows {
  const pairs = new Pairs(store, name, classes);
  store.growing.push({ name, added: pairs.count, rounds: 1 });
  return pairs;
}

class Pairs extends Rows {
  private readonly byMember: GroupedIndex;
  private readonly byClass: GroupedIndex;

  constructor(store: Store, name: string, classes: Rows) {
    super(store, name, 2);
    this.byMember = classes.indexBy([0]);
    const byClass = (this.byClass = classes.indexBy([1]));
    for (let group = byClass.next(); group >= 0; group = byClass.next(group))
      this.length += (byClass.end(group) - byClass.start(group)) ** 2 * 2;
    this.deferred.push({ complete: (data) => this.listInto(data) });
  }

  override matching(columns: Columns, key: readonly number[]): number[] | undefined {
    // Once the pairs are listed, their values may be given new ids, which the classes would miss.
    if (this.deferred.length === 0) return undefined;
    const [group, other] = key.map((member) => this.groupOf(member));
    if (key.length === 2)
      return group! >= 0 && group === other ? [key[columns[0]!]!, key[columns[1]!]!] : [];
    return [...this.members(group!)].flatMap((member) =>
      columns[0] === 0 ? [key[0]!, member] : [member, key[0]!],
    );
  }

  /** The group in `byClass` that has `member`, or -1. */
  private groupOf(member: number): number {
    const { byMember } = this;
    const own = byMember.find(member);
    const start = byMember.start(own);
    return start < byMember.end(own) ? this.byClass.find(byMember.values[start]!) : -1;
  }

  private members(group: number): Int32Array {
    const { byClass } = this;
    return byClass.values.subarray(byClass.start(group), byClass.end(group));
  }

  private listInto(data: Int32Array): void {
    let to = 0;
    for (let group = this.byClass.next(); group >= 0; group = this.byClass.next(group)) {
      const members = this.members(group);
      for (const first of members) {
        for (let i = 0; i < members.length; i++) {
          data[to++] = first;
          data[to++] = members[i]!;
        }
      }
    }
  }
}
