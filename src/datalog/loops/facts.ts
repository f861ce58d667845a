import { declareFunction, parameter } from "../../emit/declarations.js";
import { array, call, id, text } from "../../emit/expressions.js";
import { returns } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Relation, Value } from "../rules.js";
import { baseOf, isOptional, TYPES } from "../types.js";
import type { ModuleContext } from "./context.js";
import { emitLiteral } from "./values.js";

/** Nobody reads a longer table, and every tool takes one string faster than many literals. */
const MAX_READABLE_FACTS = 2000;

/** Declares `name` as a function from the store to the rows that the program states for `relation`. */
export function emitFacts(
  name: ts.Identifier,
  relation: Relation,
  { runtime }: ModuleContext,
): ts.Statement {
  const facts = relation.source.kind === "facts" ? relation.source.rows : [];
  const { types } = relation;
  // Eyelog's stores have no codecs, and need none for strings.
  const isPlain = types.every(
    (type) =>
      type === "string" || (!isOptional(type) && TYPES[baseOf(type)].arithmetic === "int32"),
  );
  const rows = call(runtime.value(isPlain ? "factRows" : "encodedRows"), [
    id("store"),
    text(relation.name),
    isPlain ? types.length : array(types.map(text)),
    tableOf(facts),
  ]);
  return declareFunction({
    name,
    parameters: [parameter("store", runtime.type("Store"))],
    result: runtime.type("Rows"),
    body: [returns(rows)],
  });
}

function tableOf(facts: readonly (readonly Value[])[]): ts.Expression {
  const fitsJson = (value: Value): boolean =>
    typeof value === "number" ? Number.isFinite(value) : typeof value !== "bigint";
  if (facts.length > MAX_READABLE_FACTS && facts.every((row) => row.every(fitsJson)))
    return text(JSON.stringify(facts));
  return array(
    facts.map((row) => array(row.map(emitLiteral))),
    true,
  );
}
