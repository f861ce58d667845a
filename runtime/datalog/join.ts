// What a module tells the runtime about a join, and what follows from that whatever the rows are.
import type { Columns } from "./columns.js";

/** A rule's positive clauses, and the orders that its function has loops for. */
export interface Join {
  /** Each column's variable, or "_" for one that is ignored, or "=" for a known value. */
  readonly clauses: readonly (readonly string[])[];
  /** Clause numbers. Between them stand the name of each variable that is computed there, and "!" for a negation. */
  readonly orders: readonly (readonly (number | string)[])[];
  /** For each order, the clauses of which it reads only a range. */
  readonly ranges?: readonly (readonly number[])[];
  /**
   * For each order, the clause and the column that its outer loop is grouped by. An order without
   * them pays for each of its results instead, to remove the duplicates.
   */
  readonly groups?: readonly (readonly number[])[];
  /** The clause that reads only the last round's rows. */
  readonly delta?: number;
}

/** One clause as an order meets it. Variables go by number, and 0 stands for any known value. */
export interface Visit {
  readonly clause: number;
  /** The columns whose values are known by then, and those that the clause gives a value. */
  readonly key: Columns;
  readonly open: Columns;
  /** The key's columns and then the open ones, each with its variable. */
  readonly uses: readonly { readonly column: Columns; readonly variable: number }[];
  readonly isDelta: boolean;
  readonly isRange: boolean;
  readonly groupedBy: Columns | undefined;
}

/** A number is a variable that gets computed at that point. A negation counts as one that nothing uses. */
export type Route = readonly (Visit | number)[];

const known = /* @__PURE__ */ new WeakMap<Join, readonly Route[]>();

/** A route for each order. They are worked out once, for all rounds and all runs. */
export function routesOf(join: Join): readonly Route[] {
  if (!known.has(join))
    known.set(
      join,
      join.orders.map((_, order) => routeOf(join, order)),
    );
  return known.get(join)!;
}

function routeOf({ clauses, orders, ranges, groups, delta }: Join, order: number): Route {
  const bound = ["="];
  const numberOf = (name: string): number =>
    bound.includes(name) ? bound.indexOf(name) : bound.push(name) - 1;
  const [groupedClause, groupedColumn] = groups?.[order] ?? [];
  return orders[order]!.map((clause, position) => {
    if (typeof clause === "string") return numberOf(clause);
    const names = clauses[clause]!;
    const used = [...names.keys()].filter((column) => names[column] !== "_");
    const key = used.filter((column) => bound.includes(names[column]!));
    const open = used.filter((column) => !key.includes(column));
    return {
      clause,
      key,
      open,
      uses: [...key, ...open].map((at) => ({ column: [at], variable: numberOf(names[at]!) })),
      isDelta: clause === delta && position === 0,
      isRange: ranges?.[order]?.includes(clause) ?? false,
      groupedBy: clause === groupedClause ? [groupedColumn!] : undefined,
    };
  });
}
