// Turns the literals of a body into the joins and conditions of a `SELECT`.
//
//     far(a, c) :- road(a, b), road(b, c), !road(a, c).
//
//     SELECT road.a, road2.b
//     FROM road
//     JOIN road AS road2 ON road2.a = road.b
//     WHERE NOT EXISTS (SELECT 1 FROM road AS road3 WHERE road3.a = road.a AND road3.b = road2.b)
import { describeRelation } from "../describe.js";
import { solve } from "../plan/equations.js";
import {
  type Atom,
  type Comparison,
  type Enumeration,
  type Expression,
  isPositiveAtom,
  type Literal,
} from "../rules.js";
import { isOptional } from "../types.js";
import { isGround, variablesOf } from "../variables.js";
import { joinAggregate } from "./aggregates.js";
import { inOrder } from "./order.js";
import { at, Untranslatable } from "./refusals.js";
import type { Select } from "./select.js";
import type { Column, Table, Tables } from "./tables.js";
import type { SqlValue } from "./values.js";

/** Where a body finds its rows. */
export interface Reading {
  readonly tables: Tables;
  /** In a recursion: the atom that reads only the last round's rows, and where those are. */
  readonly delta?: { readonly atom: Atom; readonly sql: string };
  /** Whether the body is likely to want only a few of a relation's rows. */
  readonly isSelective: boolean;
  /** Hears of the columns by which each table is searched. */
  onLookup?(lookup: Lookup): void;
}

export interface Lookup {
  readonly table: Table;
  /** A column is optional here only if `NULL` is searched for like any other value. */
  readonly columns: readonly Column[];
}

/** An equation's value is written out wherever it is used. A longer one than this becomes a column. */
const MOST_INLINED = 300;

/** `results` are what the caller will select. Each of their combinations is found at least once. */
export function joinBody(
  select: Select,
  body: readonly Literal[],
  results: readonly Expression[],
  reading: Reading,
): void {
  const first = body.find((literal): literal is Atom => literal === reading.delta?.atom);
  const order = inOrder(body, select.bindings.keys(), first);
  order.forEach((literal, position) => {
    const later = order.slice(position + 1);
    const needed = new Set(variablesOf([...results, ...later]));
    at(literal.origin, () => joinLiteral(select, literal, needed, reading));
    // Rows that differ only in spent variables would multiply with each further join.
    const isLongJoin = select.sourceCount > 1 && later.filter(isPositiveAtom).length > 1;
    if (isLongJoin && [...select.bindings.keys()].some((name) => !needed.has(name)))
      select.cut(needed);
  });
}

function joinLiteral(
  select: Select,
  literal: Literal,
  needed: ReadonlySet<string>,
  reading: Reading,
): void {
  switch (literal.kind) {
    case "atom":
      return joinAtom(select, literal, needed, reading);
    case "comparison":
      return joinComparison(select, literal, needed);
    case "enumeration":
      return joinEnumeration(select, literal, needed);
    case "aggregate":
      return joinAggregate(select, literal, needed, reading);
    case "call":
      throw new Untranslatable(
        `the extern \`${literal.extern}\``,
        "a database cannot call JavaScript; use built-ins, or supply its results as an input",
      );
  }
}

function joinAtom(select: Select, atom: Atom, needed: ReadonlySet<string>, reading: Reading): void {
  const { values } = select.scope;
  const table = reading.tables.of(atom.relation);
  const alias = select.scope.alias(describeRelation(atom.relation));
  const conditions: string[] = [];
  const searched: Column[] = [];
  const found = new Map<string, SqlValue>();
  atom.terms.forEach((term, position) => {
    const column = table.columns[position]!;
    const cell = { ...column, sql: `${alias}.${column.sql}` };
    if (term.kind === "wildcard") return;
    if (term.kind === "constant") {
      const sought = values.operand(term, select.bindings);
      conditions.push(term.value === null ? `${cell.sql} IS NULL` : `${cell.sql} = ${sought}`);
      return;
    }
    const earlier = select.bindings.get(term.name);
    const known = earlier ?? found.get(term.name);
    if (known) conditions.push(values.equal(cell, known));
    else found.set(term.name, cell);
    if (earlier)
      searched.push(isOptional(earlier.type) ? column : { ...column, type: earlier.type });
  });

  const isDelta = atom === reading.delta?.atom;
  const source = `${isDelta ? reading.delta.sql : table.sql} AS ${alias}`;
  if (!isDelta && searched.length > 0) reading.onLookup?.({ table, columns: searched });
  const isTest = select.sourceCount > 0 && ![...found.keys()].some((name) => needed.has(name));
  if (atom.negated || isTest) {
    const where = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
    select.where(`${atom.negated ? "NOT " : ""}EXISTS (SELECT 1 FROM ${source}${where})`);
  } else {
    select.join(source, conditions);
    for (const [name, cell] of found) select.bindings.set(name, cell);
  }
}

function joinComparison(select: Select, comparison: Comparison, needed: ReadonlySet<string>): void {
  const solution = solve(comparison, new Set(select.bindings.keys()));
  if (!solution) return select.where(select.scope.values.condition(comparison, select.bindings));
  const value = select.value(solution.value);
  select.bindings.set(solution.variable, value);
  if (value.sql.length > MOST_INLINED) select.cut(needed);
}

function joinEnumeration(
  select: Select,
  enumeration: Enumeration,
  needed: ReadonlySet<string>,
): void {
  const { builtin, args, result } = enumeration;
  if (builtin === "range" && isGround([result], new Set(select.bindings.keys()))) {
    joinComparison(
      select,
      { kind: "comparison", operator: "<=", left: args[0]!, right: result },
      needed,
    );
    joinComparison(
      select,
      { kind: "comparison", operator: "<", left: result, right: args[1]! },
      needed,
    );
    return;
  }
  // No variable's name has a space.
  const each = `each ${builtin}`;
  const sql = select.scope.values.call(enumeration, select.bindings);
  select.bindings.set(each, { sql, type: args[0]!.type });
  select.cut([...needed, ...variablesOf([result]), each]);
  select.unify(result, select.bindings.get(each)!);
  select.bindings.delete(each);
}
