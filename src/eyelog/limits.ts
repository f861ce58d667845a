/** As in the reference implementation. */
export const MAX_ARITY = 16;

// The tools that read generated code recurse over it. A term without variables is data, and may
// be of any depth.
export const MAX_NESTING = 200;
export const MAX_GOALS = 1000;
export const MAX_VARIABLES = 2000;
