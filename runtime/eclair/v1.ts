// Generated modules import this entry point. What it exports must keep working for all of them.
export * from "../datalog/index.js";
export type { Facts, InputRelation, NamedOutputRelation, OutputRelation } from "./api.js";
export { type Definition, instantiate, runOnce } from "./instance.js";
export { bindExterns } from "./externs.js";
