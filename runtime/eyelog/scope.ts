// Where in the search a goal runs. The machine keeps the current scope, and backtracking restores it.
import type { Round } from "./searches/deliberation.js";
import type { Search } from "./searches/search.js";
import type { Group } from "./tabling/group.js";

/** What the running goal has been called from: a query, a search such as `not`, or a tabled call. */
export class Scope {
  /**
   * A caller such as `not` cannot tell an answer from its repetition, and so does not
   * `keepsDuplicates`. `group` is that of the tabled call.
   */
  constructor(
    readonly keepsDuplicates: boolean,
    readonly context: Context,
    readonly group: Group | undefined,
  ) {}
}

/** The searches that the running goal is inside of, as far as they may lead back to themselves. */
export class Context {
  readonly distinct: Scope = new Scope(false, this, undefined);
  readonly exact: Scope = new Scope(true, this, undefined);
  /** Directly inside `not`, where not even the order of answers matters. */
  readonly negated: Scope = new Scope(false, this, undefined);
  /** The same without a round, for a search whose outcome has to be final. */
  readonly certain: Context;

  constructor(
    readonly search?: Search,
    readonly round?: Round,
  ) {
    this.certain = round ? new Context(search) : this;
  }
}
