/** A value does not fit its column, or an extern is missing or returned the wrong type. */
export class ValueError extends TypeError {
  override readonly name = "ValueError";
}

/** A relation needed more memory than the host would give. */
export class OutOfMemoryError extends RangeError {
  override readonly name = "OutOfMemoryError";

  constructor(readonly relation: string) {
    super(`Out of memory while \`${relation}\` was growing`);
  }
}
