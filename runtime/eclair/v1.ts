// Generated modules import this entry point. What it exports must keep working for all of them.
export * from "../datalog/index.js";
export type { AnyValue } from "../datalog/codec.js";
export type { RunOptions } from "../datalog/meter.js";
export type {
  Facts,
  Given,
  InputRelation,
  Named,
  NamedInput,
  NamedOutputRelation,
  OutputRelation,
  ReadableInput,
} from "./api.js";
export { withExterns } from "./externs.js";
export { type Definition, instantiate, runOnce } from "./instance.js";
export { withI64, withU64 } from "./longs.js";
export { withOptionals } from "./optionals.js";
export { oneOf, withBool, withF64, withI32, withStrings } from "./types.js";

// For `--incremental` and `--explain`.
export { RankedBestRelation, RankedRelation } from "../live/ranked.js";
export { Table } from "../live/table.js";
export type { Explainable, Subscribable } from "./api.js";
export { explaining } from "./explaining.js";
export { incremental } from "./incremental.js";
export { instantiateLive, type LiveDefinition, type Network } from "./live.js";

// For `@query`.
export type { ExplainableQuery, PlainQuery, Query } from "../query/api.js";
export { BestGoals, SettlingGoals } from "../query/best-goals.js";
export type { Engine, QueryLoops } from "../query/engine.js";
export { cheapest, spread } from "../query/estimates.js";
export { Goals, recurTogether } from "../query/goals.js";
export { LimitedGoals } from "../query/limited-goals.js";
export { type Notes, type ProofLoops, type ProofSubject, withProofs } from "../query/proofs.js";
export { instantiateIndexed, type QueryDefinition, withQueries } from "../query/queries.js";
export { Waiting } from "../query/waiting.js";
export { WholeSource } from "../query/whole-source.js";
