import { describeLiteral, describeRelation } from "../describe.js";
import type { Version } from "../plan/plan.js";
import { describeVersion, indent } from "../plan/print.js";
import type { LivePlan, LiveStratum } from "./plan.js";

export function printLivePlan({ strata }: LivePlan): string {
  const sections = strata.map((stratum, position) =>
    describeStratum(stratum, position + 1).join("\n"),
  );
  return sections.length > 0 ? `${sections.join("\n\n")}\n` : "nothing to derive\n";
}

function describeStratum(
  { relations, start, triggers, supports }: LiveStratum,
  number: number,
): string[] {
  const section = (title: string, versions: readonly Version[]): string[] =>
    versions.length > 0 ? [title, ...indent(versions.flatMap(describeVersion))] : [];
  return [
    `stratum ${number}: ${relations.map(describeRelation).join(", ")}`,
    ...indent([
      supports
        ? "updated in place when what it reads changes"
        : "recomputed when what it reads changes",
      ...section("to start", start),
      ...triggers.flatMap(({ atom, version }) =>
        section(`for each changed row of ${describeLiteral(atom)}`, [version]),
      ),
      ...section("to see whether a row still holds", supports ?? []),
    ]),
  ];
}
