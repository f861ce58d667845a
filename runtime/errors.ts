/** A value does not fit its column, or an extern is missing or returned the wrong type. */
export class ValueError extends TypeError {
  override readonly name = "ValueError";
}

/** A relation needed more memory than the host would give. */
export class OutOfMemoryError extends RangeError {
  override readonly name = "OutOfMemoryError";

  constructor(readonly relation: string) {
    // A table that relations share goes by a phrase.
    super(`Out of memory while ${/ /.test(relation) ? relation : `\`${relation}\``} was growing`);
  }
}

/** A run was stopped because it went over its budget. */
export class BudgetError extends Error {
  override readonly name = "BudgetError";

  constructor(
    readonly resource: "milliseconds" | "rows" | "bytes",
    readonly limit: number,
    /** The text of the rule that was running, or empty if none had started. */
    readonly rule: string,
  ) {
    super(`The budget of ${limit} ${resource} ran out${rule && ` in rule ${rule}`}`);
  }
}
