import { describeLiteral } from "../describe.js";
import { describeStratum, describeVersion, indent } from "../plan/print.js";
import type { LivePlan, UpdatePlan } from "./plan.js";

export function printLivePlan({ strata }: LivePlan): string {
  const sections = strata.map(({ afresh, update }, position) =>
    [
      ...describeStratum(afresh, position + 1),
      ...indent(update ? describeUpdate(update) : ["derived afresh when what it reads changes"]),
    ].join("\n"),
  );
  return sections.length > 0 ? `${sections.join("\n\n")}\n` : "nothing to derive\n";
}

function describeUpdate({ triggers, supports }: UpdatePlan): string[] {
  return [
    ...triggers.flatMap(({ atom, version }) => [
      `for each changed row of ${describeLiteral(atom)}`,
      ...indent(describeVersion(version)),
    ]),
    "to see whether a row still holds",
    ...indent(supports.flatMap(describeVersion)),
  ];
}
