// Generated modules import this entry point. What it exports must keep working for all of them.
export * from "../datalog/index.js";
export type { RunOptions } from "../datalog/meter.js";
export type {
  Facts,
  InputRelation,
  NamedInput,
  NamedOutputRelation,
  OutputRelation,
  ReadableInput,
} from "./api.js";
export { withExterns } from "./externs.js";
export { type Definition, instantiate, runOnce } from "./instance.js";
export { withF64, withI32, withStrings } from "./types.js";

// For `--incremental` and `--explain`.
export { RankedBestRelation, RankedRelation } from "../live/ranked.js";
export { Table } from "../live/table.js";
export type { Explainable, Subscribable } from "./api.js";
export { explaining } from "./explaining.js";
export { incremental } from "./incremental.js";
export { instantiateLive, type LiveDefinition, type Network } from "./live.js";
