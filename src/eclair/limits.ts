// Generated loops nest as deeply as a rule is long, and the tools that read them recurse.
export const MAX_DEPTHS = { expression: 200, body: 12 } as const;
export const MAX_CLAUSES = 128;
export const MAX_FIELDS = 200;

/** The disjunctions inside an aggregate are multiplied out, into at most this many alternatives. */
export const MAX_AGGREGATE_ALTERNATIVES = 64;
