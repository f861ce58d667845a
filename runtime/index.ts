// What applications may use. Generated code imports the versioned entry point of its language.
export type { Budget, Progress, RunOptions } from "./datalog/meter.js";
export type {
  Change,
  InputRelation,
  NamedInput,
  NamedOutputRelation,
  OutputRelation,
  ReadableInput,
} from "./eclair/api.js";
export type { Quantity } from "./eclexia/crossing.js";
export { EclexiaError, ResourceExhaustionError } from "./eclexia/errors.js";
export type { Resources } from "./eclexia/ledger.js";
export type { Option, Result } from "./eclexia/option.js";
export { redirectOutput } from "./eclexia/output.js";
export type { Absence, Attempt, Condition, Explanation, Proof } from "./live/proof-types.js";
export { BudgetError, OutOfMemoryError, ValueError } from "./errors.js";
export type { Query, Watch, WatchOptions } from "./query/api.js";
