import { limitExceeded } from "../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Span } from "../diagnostics/source.js";

// The checker, the emitter and the tools that read generated code all recurse.
const LIMITS = {
  brackets: { what: "open brackets", limit: 500, hint: "name parts of it with `let`" },
  braces: { what: "nested blocks", limit: 100, hint: "move the inner blocks into a function" },
  height: {
    what: "levels of nesting",
    limit: 500,
    hint: "every operator, call and `else if` of a chain is a level; split it with `let`",
  },
  type: { what: "parts in one type", limit: 1000, hint: "wrap a part of it in a struct" },
  chain: {
    what: "definitions that each wait for the next",
    limit: 100,
    hint: "shorten this chain of aliases, imports, impls or adaptive blocks",
  },
  exponent: { what: "powers of one dimension", limit: 1000, hint: "use a smaller exponent" },
  arms: { what: "arms in one `match`", limit: 500, hint: "use a HashMap, or split the `match`" },
  cases: {
    what: "cases to check in one pattern match",
    limit: 5_000_000,
    hint: "match on fewer values at a time",
  },
} as const;

export type Limit = keyof typeof LIMITS;

/** Abandons the analysis. The span is absent where only a caller knows it. */
export class PastLimit extends Error {
  constructor(
    readonly limit: Limit,
    public span?: Span,
  ) {
    super(`Too many ${LIMITS[limit].what}`);
  }

  diagnostic(fallback: Span): Diagnostic {
    return limitExceeded.at(this.span ?? fallback, LIMITS[this.limit]);
  }
}

export function checkLimit(limit: Limit, amount: number, span?: Span): void {
  if (amount > LIMITS[limit].limit) throw new PastLimit(limit, span);
}
