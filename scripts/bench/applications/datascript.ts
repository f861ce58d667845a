import { createRequire } from "node:module";
import type { Facts } from "../eclair/random.js";

interface DataScript {
  empty_db(schema: object): unknown;
  db_with(db: unknown, transaction: readonly unknown[]): unknown;
  q(query: string, ...inputs: readonly unknown[]): unknown[][];
}

export type Ask = (query: string, ...args: readonly (string | number)[]) => unknown[][];

/**
 * Loads facts as DataScript likes them: each string is an entity with a `name`, and a pair of strings is
 * an indexed reference from the first to the second. A query is given the database, `rules`, and `args`.
 */
export function loadDataScript(facts: Facts, rules: string): Ask {
  const dataScript = createRequire(import.meta.url)("datascript") as DataScript;
  const schema: Record<string, object> = { name: { ":db/unique": ":db.unique/identity" } };
  const entities = new Map<string | number, number>();
  const transaction: unknown[] = [];
  const entityOf = (name: string | number): number => {
    if (!entities.has(name)) {
      entities.set(name, entities.size + 1);
      transaction.push([":db/add", entities.size, "name", name]);
    }
    return entities.get(name)!;
  };
  for (const [relation, rows] of Object.entries(facts)) {
    const isReference = typeof rows[0]?.[1] === "string";
    if (isReference)
      schema[relation] = {
        ":db/valueType": ":db.type/ref",
        ":db/cardinality": ":db.cardinality/many",
      };
    for (const [subject, value = 1] of rows)
      transaction.push([
        ":db/add",
        entityOf(subject!),
        relation,
        isReference ? entityOf(value) : value,
      ]);
  }
  const db = dataScript.db_with(dataScript.empty_db(schema), transaction);
  return (query, ...args) => dataScript.q(query, db, rules, ...args);
}
