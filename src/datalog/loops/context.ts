import * as library from "#runtime/datalog/library/index.js";
import type { Imports } from "../../emit/imports.js";
import { camelCase, type Scope } from "../../emit/names.js";
import type { LibraryName } from "../builtins.js";
import { describeRelation } from "../describe.js";
import type { Relation } from "../rules.js";

/** What the loops may import from a language's runtime entry point. */
export const RUNTIME_NAMES = [
  "advanceAll",
  "aggregation",
  "BestRelation",
  "bucketsOf",
  "cheapestOrder",
  "checkRound",
  "classesOf",
  "comparedGroups",
  "compareSymbols",
  "encodedRows",
  "factRows",
  "forEachKey",
  "forEachKeyOf",
  "Gathering",
  "Intersection",
  "Join",
  "longAggregation",
  "Network",
  "NULL",
  "Numbering",
  "observe",
  "pairsOf",
  "RankedBestRelation",
  "RankedRelation",
  "Relation",
  "RowList",
  "Rows",
  "runningTotals",
  "SetReader",
  "setsOf",
  "Sieve",
  "Slice",
  "sortedGroups",
  "Store",
  "Table",
  ...(Object.keys(library) as LibraryName[]),
] as const;

export type RuntimeName = (typeof RUNTIME_NAMES)[number];

export interface ModuleContext {
  /** The module's top level, with `RUNTIME_NAMES` reserved. */
  readonly scope: Scope;
  readonly runtime: Pick<Imports<RuntimeName>, "value" | "type">;
  /** Whether each rule reports its work to the store's observer. */
  readonly profile: boolean;
}

export function relationName(relation: Relation): string {
  return camelCase(describeRelation(relation));
}
