import type { Entry } from "./tables.js";

/** A watched call, and the one that it runs inside of. */
export interface Nested<Self> {
  readonly entry: Entry;
  readonly parent: Self | undefined;
  /** How many parents it has. */
  readonly nesting: number;
}

/**
 * Finds a variant among the calls that are running. It remembers the last chain of calls that it
 * was asked about and mends only what differs, so exits and cuts need not tell it anything.
 */
export class Ancestry<Node extends Nested<Node>> {
  private readonly chain: Node[] = [];
  private readonly byEntry = new Map<Entry, Node>();

  /** The call for `entry` among `innermost` and its parents. */
  find(entry: Entry, innermost: Node | undefined): Node | undefined {
    const { chain, byEntry } = this;
    const missing: Node[] = [];
    let shared = innermost;
    for (; shared && chain[shared.nesting] !== shared; shared = shared.parent) missing.push(shared);
    while (chain.length > (shared?.nesting ?? -1) + 1) byEntry.delete(chain.pop()!.entry);
    for (let node = missing.pop(); node; node = missing.pop()) {
      chain.push(node);
      byEntry.set(node.entry, node);
    }
    return byEntry.get(entry);
  }
}
