// What applications may use. Generated code imports the versioned entry point of its language.
import type * as proofs from "./live/proof-types.js";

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
export type { Attempt } from "./live/proof-types.js";
export { BudgetError, OutOfMemoryError, ValueError } from "./errors.js";
export type { Query, Watch, WatchOptions } from "./query/api.js";

// A program with `bool`, 64-bit or optional types has further values in its proofs.
export type Absence<Value = number | string> = proofs.Absence<Value>;
export type Condition<Value = number | string> = proofs.Condition<Value>;
export type Explanation<Value = number | string> = proofs.Explanation<Value>;
export type Proof<Value = number | string> = proofs.Proof<Value>;
