// Generated modules import this entry point. What it exports must keep working for all of them.
export * from "../datalog/index.js";
export type { RunOptions } from "../datalog/meter.js";
export type { Facts, InputRelation, NamedOutputRelation, OutputRelation } from "./api.js";
export { withExterns } from "./externs.js";
export { type Definition, instantiate, runOnce } from "./instance.js";
export { withF64, withI32, withStrings } from "./types.js";
