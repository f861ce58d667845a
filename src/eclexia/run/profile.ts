import { showFloat } from "#runtime/eclexia/float.js";
import type { Ledger } from "#runtime/eclexia/ledger.js";
import type { Resource } from "#runtime/eclexia/resource.js";

/** Each resource's usage and price, and then what each adaptive block chose. */
export function describeLedger(ledger: Ledger | undefined): string[] {
  if (!ledger) return ["no resources are used"];
  const resources = [...ledger.resources.values()].map(describeResource);
  const choices = [...ledger.tallies].flatMap(([site, { block, counts }]) =>
    [...counts].map(([option, count]) => [block, option, String(count), site]),
  );
  return [
    ...aligned([["resource", "usage", "budget", "shadow price"], ...resources]),
    ...(choices.length > 0
      ? ["", ...aligned([["adaptive", "option", "times", "at"], ...choices])]
      : []),
  ];
}

function describeResource(resource: Resource): string[] {
  const { name, usage, budget, price, dual, curve } = resource;
  return [
    name,
    resource.show(usage),
    budget === Infinity ? "unlimited" : resource.show(budget),
    showFloat(Number(price.toPrecision(6))) + (dual > curve ? " (binding)" : ""),
  ];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]!))
      .join("  ")
      .trimEnd(),
  );
}
