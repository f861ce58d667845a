import { array, call, id, text } from "../../emit/expressions.js";
import { declareFunction, parameter, returns } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Relation } from "../rules.js";
import type { ModuleContext } from "./context.js";

/** Declares `name` as a function from the store to the rows that the program states for `relation`. */
export function emitFacts(
  name: ts.Identifier,
  relation: Relation,
  { runtime }: ModuleContext,
): ts.Statement {
  const facts = relation.source.kind === "facts" ? relation.source.rows : [];
  const table = facts.map((row) =>
    array(row.map((value) => (typeof value === "string" ? text(value) : value))),
  );
  const floats = relation.types?.flatMap((type, column) => (type === "f64" ? [column] : [])) ?? [];
  const rows = call(runtime.value("factRows"), [
    id("store"),
    text(relation.name),
    relation.fields.length,
    array(table, true),
    ...(floats.length > 0 ? [array(floats)] : []),
  ]);
  return declareFunction({
    name,
    parameters: [parameter("store", runtime.type("Store"))],
    result: runtime.type("Rows"),
    body: [returns(rows)],
  });
}
