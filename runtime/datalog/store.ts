import type { Join, JoinHistory } from "./join-order.js";
import { Memory } from "./memory.js";
import type { Observer } from "./observe.js";
import type { Rows } from "./rows.js";
import { Symbols } from "./symbols.js";

/** An extern over stored values. A constraint gives 1 where it holds and 0 elsewhere. */
export type StoredExtern = (...values: number[]) => number;

/** Everything that the rules of one program instance share. */
export class Store {
  readonly symbols = new Symbols(new Memory("the string table", this));
  readonly inputs = new Map<string, Rows>();
  readonly externs = new Map<string, StoredExtern>();
  readonly joins = new Map<Join, JoinHistory>();
  /** The join order chosen most recently, for profiles. */
  lastOrder = 0;
  /** Is told about each rule's work, in a module that was compiled for profiling. */
  observer?: Observer;
  /** Lets a host refuse memory before the system runs out of it. */
  mayAllocate?: (bytes: number) => boolean;

  input(name: string): Rows {
    return this.inputs.get(name)!;
  }

  extern(name: string): StoredExtern {
    return this.externs.get(name)!;
  }
}
