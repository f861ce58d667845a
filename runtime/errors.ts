import { sharedClass } from "./shared-class.js";

/** A value does not fit its column, or an extern is missing or returned the wrong type. */
export const ValueError = /* @__PURE__ */ sharedClass(
  "ValueError",
  class ValueError extends TypeError {
    override readonly name = "ValueError";
  },
);
export type ValueError = InstanceType<typeof ValueError>;

/** A relation needed more memory than the host would give. */
export const OutOfMemoryError = /* @__PURE__ */ sharedClass(
  "OutOfMemoryError",
  class OutOfMemoryError extends RangeError {
    override readonly name = "OutOfMemoryError";

    constructor(readonly relation: string) {
      // A table that relations share goes by a phrase.
      super(`Out of memory while ${/ /.test(relation) ? relation : `\`${relation}\``} was growing`);
    }
  },
);
export type OutOfMemoryError = InstanceType<typeof OutOfMemoryError>;

/** A run was stopped because it went over its budget. */
export const BudgetError = /* @__PURE__ */ sharedClass(
  "BudgetError",
  class BudgetError extends Error {
    override readonly name = "BudgetError";

    constructor(
      readonly resource: "milliseconds" | "rows" | "bytes",
      readonly limit: number,
      /** The text of the rule that was running, or empty if none had started. */
      readonly rule: string,
    ) {
      super(`The budget of ${limit} ${resource} ran out${rule && ` in rule ${rule}`}`);
    }
  },
);
export type BudgetError = InstanceType<typeof BudgetError>;
