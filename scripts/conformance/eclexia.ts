// FOLDER holds the `tests/conformance` and `examples` folders of the original Eclexia.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "../bench/measure.js";
import type { Outcome } from "./suite.js";

const FOLDERS = {
  valid: "tests/conformance/valid",
  examples: "examples",
  invalid: "tests/conformance/invalid",
};

/** docs/eclexia-decisions.md gives the reason for each. */
const OUT_OF_SCOPE =
  /^(echo_\w+|adaptive_conditional_selection|resource_(infinite_loop|zero_budget)|toplevel_enum|effect_system_demo|json_test|macros|module_system_demo)\.ecl$/;

type Failure = readonly [status: 1 | 2, cause: RegExp];

const exhausted = (cause: string): Failure => [2, new RegExp(`ResourceExhaustionError: ${cause}`)];

/** The files state their causes only in prose. */
const FAILURES: Readonly<Record<string, Failure>> = {
  adaptive_no_feasible_solution: exhausted("no option .* of energy"),
  budget_exhaustion: exhausted("no option .* of time.* of energy"),
  carbon_constraint_violation: exhausted("no option .* of carbon"),
  dimension_assignment_error: [1, /expected Energy, found Time/],
  dimension_mismatch_add: [1, /cannot add Energy and Time/],
  dimension_mismatch_comparison: [1, /cannot compare Energy and Carbon/],
  division_by_zero: [2, /DivisionByZero/],
  energy_constraint_violation: exhausted("no option .* of energy"),
  negative_resource_value: [1, /a resource cannot be negative/],
  no_valid_solution: exhausted("no option .* of energy.* of time"),
  resource_nested_overflow: exhausted("`expensive` needs 15J of energy, but a ceiling of 25J"),
  stack_overflow_deep_recursion: [2, /StackOverflow/],
  time_constraint_violation: exhausted("no option .* of time"),
  type_infinite_loop_in_generic: [1, /`Infinite` depends on itself/],
  type_mismatch_function_arg: [1, /expected Int, found Float/],
  type_mismatch_return: [1, /expected Float, found Int/],
  uninitialized_variable: [1, /`let` needs a value/],
};

export async function* cases(root: string): AsyncGenerator<Outcome> {
  for (const [group, folder] of Object.entries(FOLDERS)) {
    for (const file of readdirSync(join(root, folder)).sort()) {
      if (!file.endsWith(".ecl") || OUT_OF_SCOPE.test(file)) continue;
      const { status, stderr } = spawnSync(
        process.execPath,
        [CLI, "run", "--timeout", "30s", join(root, folder, file)],
        { encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] },
      );
      const [expected, cause] =
        group === "invalid" ? (FAILURES[file.replace(".ecl", "")] ?? [1, /(?!)/]) : [0, /^/];
      const behaves = status === expected && cause.test(stderr);
      const found = /^.*error.*$/m.exec(stderr)?.[0] ?? "no error";
      yield {
        name: `${group}/${file}`,
        fault: behaves
          ? undefined
          : `expected status ${expected} and ${cause}, found ${status}: ${found}`,
      };
    }
  }
}
