import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Program } from "../program.js";
import { checkGoals } from "./goals.js";
import { checkHeads } from "./heads.js";
import { checkSingletons } from "./singletons.js";

/** Predicates with a name in `excused` may have been defined by a clause that was refused. */
export function check(program: Program, excused: ReadonlySet<string>): Diagnostic[] {
  return [...checkHeads(program), ...checkGoals(program, excused), ...checkSingletons(program)];
}
