// Wording that several of Eclair's diagnostics share.
import type { Wording } from "../define.js";
import type { Span } from "../source.js";

/** One relation's use of another in a rule. */
export interface Dependency {
  readonly from: string;
  readonly to: string;
  readonly use: "depends on" | "negates" | "aggregates over";
  readonly span: Span;
}

/** A dependency that may not be recursive, and the way back from its end to its start. */
export interface Cycle {
  readonly first: Dependency;
  readonly rest: readonly Dependency[];
}

const MAX_STEPS_SHOWN = 12;

export function withArticle(type: string): string {
  return `${/^([if]\d|[aeio])/i.test(type) ? "an" : "a"} \`${type}\``;
}

export function describeCycle({ first, rest }: Cycle, fault: string): Wording {
  const describe = ({ from, to, use }: Dependency): string => `\`${from}\` ${use} \`${to}\``;
  const steps = [first, ...rest].map(({ to, use }) => (use === "negates" ? `!${to}` : to));
  if (steps.length > MAX_STEPS_SHOWN)
    steps.splice(MAX_STEPS_SHOWN - 1, Infinity, "...", steps.at(-1)!);
  return {
    message: `\`${first.from}\` depends on ${fault}: ${[first.from, ...steps].join(" -> ")}`,
    label: describe(first),
    notes: rest
      .slice(0, MAX_STEPS_SHOWN)
      .map((step) => ({ span: step.span, message: describe(step) })),
  };
}
