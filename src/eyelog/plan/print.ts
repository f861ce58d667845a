import { printAtom } from "#runtime/eyelog/terms/print.js";
import { printPlan as printStrata } from "../../datalog/plan/print.js";
import { list, plural } from "../../diagnostics/phrases.js";
import { printable } from "../../diagnostics/printable.js";
import type { Mode } from "./direct/function.js";
import type { Plan, PredicatePlan } from "./index.js";
import { isAlways } from "./reentry.js";

/** How each predicate is stored and solved, then the strata of each Datalog group. */
export function printPlan({ predicates, models, direct }: Plan): string {
  const lines = predicates.map((each) => {
    const modes = direct
      .entriesOf(each.predicate)
      .map(
        (mode) =>
          `  ${printable(describeMode(mode))} is a function${mode.takesFirst ? " under not and once" : ""}\n`,
      );
    return [`${printable(describePredicate(each))}\n`, ...modes].join("");
  });
  const strata = models.map(({ members, plan }) => {
    const names = list(
      members.map(({ key }) => printable(key)),
      "and",
    );
    return `\nDatalog model of ${names}\n\n${printStrata(plan)}`;
  });
  return [...lines, ...strata].join("") || "no predicates\n";
}

export function describePredicate(plan: PredicatePlan): string {
  return `${plan.predicate.key}: ${[describeLayout(plan), ...describeTabling(plan)].join(", ")}`;
}

/** `concat(in, in, out)` */
export function describeMode({ predicate: { name, arity }, outputs }: Mode): string {
  const args = Array.from({ length: arity }, (_, at) => (outputs.includes(at) ? "out" : "in"));
  return `${printAtom(name)}(${args.join(", ")})`;
}

function describeLayout({ predicate: { clauses }, layout }: PredicatePlan): string {
  if (layout.kind === "code") return plural(clauses.length, "compiled clause");
  if (clauses.length === 0) return "only facts that are added";
  if (layout.shapes.length === 0) return plural(clauses.length, "indexed fact");
  return `${plural(clauses.length, "indexed clause")} with ${plural(layout.shapes.length, "compiled shape")}`;
}

function describeTabling({ tabling }: PredicatePlan): string[] {
  if (!tabling) return [];
  if (tabling.isMemoized) return ["memoized"];
  if (isAlways(tabling.when)) return ["tabled"];
  const cases = tabling.when.map((positions) => {
    const numbers = positions.map((position) => String(position + 1));
    return numbers.length > 1
      ? `arguments ${list(numbers, "and")} are`
      : `argument ${numbers[0]} is`;
  });
  return [`tabled when ${list(cases, "or")} unbound`];
}
