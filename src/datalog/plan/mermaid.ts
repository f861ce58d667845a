// Draws a plan, for `--emit mermaid`.
//
//   stranded(x) :- node(x), !reached(x).
//
// becomes an arrow from `node` to `stranded`, and a dotted one from `reached`.
import { mermaidLabel } from "../../emit/mermaid.js";
import { atomsOf, type Relation } from "../rules.js";
import type { Plan, StratumPlan } from "./plan.js";
import { indent } from "./print.js";

/**
 * The plan as a Mermaid flowchart: a box for each stratum, and an arrow from each relation to those
 * derived from it. Inputs are slanted, outputs are rounded, and a negation is dotted.
 */
export function drawPlan({ strata, outputs }: Plan): string {
  // The planner may split a relation into parts. The drawing shows the one that its author knows.
  const ids = new Map<string, string>();
  const idOf = ({ name }: Relation): string => ids.get(name)!;
  const all = [...strata.flatMap(({ reads, relations }) => [...reads, ...relations]), ...outputs];
  const namesOf = (relations: readonly Relation[]): Set<string> =>
    new Set(relations.map(({ name }) => name));
  const inputNames = namesOf(all.filter(({ source }) => source.kind === "input"));
  const outputNames = namesOf(outputs);
  const declare = ({ name }: Relation): string[] => {
    if (ids.has(name)) return [];
    ids.set(name, `r${ids.size + 1}`);
    const [open, close] = outputNames.has(name)
      ? ["([", "])"]
      : inputNames.has(name)
        ? ["[/", "/]"]
        : ["[", "]"];
    return [`${ids.get(name)}${open}${mermaidLabel(name)}${close}`];
  };

  const boxes = strata.flatMap(({ relations, repeated }, position) => {
    const nodes = relations.filter(({ part }) => !part).flatMap(declare);
    if (nodes.length === 0) return [];
    const title = `stratum ${position + 1}${repeated.length > 0 ? ", recursive" : ""}`;
    return [`subgraph s${position + 1}["${title}"]`, ...indent(nodes), "end"];
  });
  const given = all.flatMap(declare);
  const arrows = strata
    .flatMap(({ once, repeated }) => [...once, ...repeated])
    .flatMap(({ rule }) =>
      atomsOf(rule)
        .filter(({ relation }) => !relation.part || relation.name !== rule.head.relation.name)
        .map(
          ({ relation, negated }) =>
            `${idOf(relation)} ${negated ? "-. not .->" : "-->"} ${idOf(rule.head.relation)}`,
        ),
    );
  const seeds = strata
    .flatMap(sourcesWithoutRules)
    .filter(([from, to]) => from.name !== to.name)
    .map(([from, to]) => `${idOf(from)} --> ${idOf(to)}`);
  const body = [...given, ...boxes, ...new Set([...seeds, ...arrows])];
  return `${["flowchart TD", ...indent(body)].join("\n")}\n`;
}

/** The relations that a stratum reads other than through a rule, each with the one that it fills. */
function sourcesWithoutRules({ storage, reads, relations }: StratumPlan): [Relation, Relation][] {
  if (storage.kind === "classes" || storage.kind === "pairs") return [[reads[0]!, relations[0]!]];
  if (storage.kind !== "per-key") return [];
  return [...storage.slices].flatMap(([relation, { seeds }]) =>
    seeds ? [[seeds, relation] as [Relation, Relation]] : [],
  );
}
