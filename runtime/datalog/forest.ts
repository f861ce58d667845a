import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

/** Union-find. It numbers values as they arrive, and keeps track of which have been linked. */
export class Forest {
  readonly values: KeyTable;
  private parents: Int32Array = new Int32Array(16);

  constructor(private readonly memory: Memory) {
    this.values = new KeyTable(memory, 1);
  }

  /** Links the values in `columns` of each row. */
  linkRows(
    {
      data,
      arity,
      count,
    }: { readonly data: Int32Array; readonly arity: number; readonly count: number },
    columns: readonly number[],
  ): void {
    this.memory.store.inBlocks(count, (start, end) => {
      for (let at = start * arity; at < end * arity; at += arity) {
        let joined = this.rootOf(this.idOf(data[at + columns[0]!]!));
        for (let i = 1; i < columns.length; i++) {
          const root = this.rootOf(this.idOf(data[at + columns[i]!]!));
          this.parents[Math.max(root, joined)] = Math.min(root, joined);
          joined = Math.min(root, joined);
        }
      }
    });
  }

  /** The lowest id among those that `id` is linked with. */
  rootOf(id: number): number {
    const { parents } = this;
    let node = id;
    while (parents[node] !== node) {
      parents[node] = parents[parents[node]!]!;
      node = parents[node]!;
    }
    return node;
  }

  private idOf(value: number): number {
    const known = this.values.count;
    const id = this.values.add1(value);
    if (id < known) return id;
    if (id >= this.parents.length) this.parents = this.memory.grow(this.parents, id + 1);
    return (this.parents[id] = id);
  }
}
