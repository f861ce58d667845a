// Turns rules into a script for a database engine. `docs/sql.md` says what such a script does.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { allExcept, type Optimization, type Optimizations } from "../optimizations.js";
import type { SqlProgram } from "./program.js";
import { Refusals } from "./refusals.js";
import type { RoundLimit } from "./round-limits.js";

export interface Engine {
  readonly name: string;
  /** The limit on rounds, unless the user sets one. Rounds cost far more on some engines. */
  readonly defaultRounds: number;
  script(program: SqlProgram, context: ScriptContext): string;
}

export interface ScriptContext {
  readonly optimizations: Optimizations;
  readonly limit: RoundLimit;
  readonly refusals: Refusals;
}

export interface ScriptOptions {
  readonly maxRounds?: number;
  readonly disable?: readonly Optimization[];
}

/** There is no code if anything is refused. */
export function writeScript(
  program: SqlProgram,
  engine: Engine,
  { maxRounds, disable }: ScriptOptions,
): { code?: string; diagnostics: Diagnostic[] } {
  const refusals = new Refusals(engine.name);
  const limit = { rounds: maxRounds ?? engine.defaultRounds, isChosen: maxRounds !== undefined };
  const script = engine.script(program, { optimizations: allExcept(disable), limit, refusals });
  const { diagnostics } = refusals;
  return diagnostics.length > 0 ? { diagnostics } : { code: `${script}\n`, diagnostics };
}
