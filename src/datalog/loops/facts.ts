import { declareFunction, parameter } from "../../emit/declarations.js";
import { array, call, id, text } from "../../emit/expressions.js";
import { returns } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Relation, Value } from "../rules.js";
import type { ModuleContext } from "./context.js";

/** Nobody reads a longer table, and every tool takes one string faster than many literals. */
const MAX_READABLE_FACTS = 2000;

/** Declares `name` as a function from the store to the rows that the program states for `relation`. */
export function emitFacts(
  name: ts.Identifier,
  relation: Relation,
  { runtime }: ModuleContext,
): ts.Statement {
  const facts = relation.source.kind === "facts" ? relation.source.rows : [];
  const floats = relation.types?.flatMap((type, column) => (type === "f64" ? [column] : [])) ?? [];
  const rows = call(runtime.value("factRows"), [
    id("store"),
    text(relation.name),
    relation.fields.length,
    tableOf(facts),
    ...(floats.length > 0 ? [array(floats)] : []),
  ]);
  return declareFunction({
    name,
    parameters: [parameter("store", runtime.type("Store"))],
    result: runtime.type("Rows"),
    body: [returns(rows)],
  });
}

function tableOf(facts: readonly (readonly Value[])[]): ts.Expression {
  const fitsJson = (value: Value): boolean => typeof value === "string" || Number.isFinite(value);
  if (facts.length > MAX_READABLE_FACTS && facts.every((row) => row.every(fitsJson)))
    return text(JSON.stringify(facts));
  const rows = facts.map((row) =>
    array(row.map((value) => (typeof value === "string" ? text(value) : value))),
  );
  return array(rows, true);
}
