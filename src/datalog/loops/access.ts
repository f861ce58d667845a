// How loops reach a relation's rows: through its array, an index or its sets.
import { array, call, member, method, operand, type Operand } from "../../emit/expressions.js";
import type ts from "../../emit/typescript.cjs";
import type { Columns, SetView } from "../plan/plan.js";
import type { Atom, Relation } from "../rules.js";
import { variablesOf } from "../variables.js";
import type { Nest } from "./frame.js";
import { emitValue } from "./values.js";

/** The runtime's `KeyTable` has methods of its own for tuples up to this width. */
const SPECIALIZED_WIDTH = 3;

/** Calls `find` or `add` on a `KeyTable`. */
export function withTuple(
  table: ts.Expression,
  action: "find" | "add",
  values: readonly ts.Expression[],
): ts.Expression {
  if (values.length <= SPECIALIZED_WIDTH)
    return method(table, `${action}${values.length}`, ...values);
  return method(
    values.reduce((staged, value, column) => method(staged, "at", column, value), table),
    action,
  );
}

/** The number that the `keys` of `owner` give to a key. Without key columns there is one set. */
export function keyNumber(
  owner: ts.Expression,
  action: "find" | "add",
  values: readonly ts.Expression[],
): Operand {
  return values.length === 0 ? 0 : withTuple(member(owner, "keys"), action, values);
}

export function valuesAt({ terms }: Atom, columns: Columns, nest: Nest): ts.Expression[] {
  return columns.map((column) => emitValue(terms[column]!, nest));
}

export function indexOn({ relation }: Atom, key: Columns, nest: Nest): ts.Identifier {
  const source = nest.frame.relation(relation);
  return nest.hoist(
    `index ${source.text} ${key.join()}`,
    [source.text, key.length > 0 ? "by" : "rows", ...fieldNames(relation, key)],
    () => method(source, "indexBy", array(key)),
  );
}

export function bucketsOn({ relation }: Atom, key: Columns, nest: Nest): ts.Identifier {
  const source = nest.frame.relation(relation);
  return nest.hoist(
    `buckets ${source.text} ${key.join()}`,
    [source.text, "by", ...fieldNames(relation, key)],
    () => call(nest.frame.module.runtime.value("bucketsOf"), [source, array(key)]),
  );
}

/** The number of the group that has the atom's current key. */
export function findGroup(atom: Atom, key: Columns, nest: Nest): ts.Expression {
  const index = indexOn(atom, key, nest);
  const values = valuesAt(atom, key, nest);
  return key.length === 1
    ? method(index, "find", ...values)
    : operand(keyNumber(index, "find", values));
}

export function setsOn(
  { atom, key, column }: SetView,
  isDelta: boolean,
  nest: Nest,
): ts.Identifier {
  const source = nest.frame.relation(atom.relation);
  const columns = [...key, column];
  const words = [isDelta ? "new" : "", source.text, "sets"];
  return nest.hoist(`sets ${isDelta} ${source.text} ${columns.join()}`, words, () =>
    nest.frame.representation(atom.relation) === "Rows"
      ? call(nest.frame.module.runtime.value("setsOf"), [source, array(columns)])
      : method(source, isDelta ? "deltaSetsOf" : "setsOf", array(columns)),
  );
}

/** The number of the set for the view's current key. */
export function findSet(view: SetView, nest: Nest): Operand {
  const { atom, key } = view;
  const set = keyNumber(setsOn(view, false, nest), "find", valuesAt(atom, key, nest));
  // A growing relation may gain the set after this, but then the next round sees its rows as new.
  const variables = variablesOf(key.map((column) => atom.terms[column]!));
  return nest.lift(variables, [nest.frame.relation(atom.relation).text, "of", ...variables], set);
}

function fieldNames({ fields }: Relation, columns: Columns): string[] {
  return columns.slice(0, SPECIALIZED_WIDTH).map((column) => fields[column] ?? `column${column}`);
}

export function finishList(
  list: ts.Expression,
  { mayKeepCopies }: { readonly mayKeepCopies?: boolean },
): ts.Expression {
  return method(list, mayKeepCopies ? "finishRoughly" : "finish");
}
