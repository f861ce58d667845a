import type { Listing, Table } from "../../facts/table.js";
import type { RunOptions } from "./options.js";

export type Result = (Table | Listing) & { readonly size: number };

/** What `phyllo run` was asked for: the outputs, or the answer to a query. */
export interface Job {
  /** The columns of inputs that it has no use for. */
  readonly unread?: RunOptions["unread"];
  /** Is called once the facts are loaded. */
  evaluate(): readonly Result[] | boolean;
}
