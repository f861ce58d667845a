// Generated loops nest as deeply as a rule is long, and the tools that read them recurse.
export const MAX_NESTING = 200;
export const MAX_CLAUSES = 128;
export const MAX_FIELDS = 200;

export const MAX_U32 = 0xffffffff;
