// Draws a plan, for `--emit mermaid`.
//
//   stranded(x) :- node(x), !reached(x).
//
// becomes an arrow from `node` to `stranded`, and a dotted one from `reached`.
import { mermaidLabel } from "../../emit/mermaid.js";
import { atomsOf, type Relation } from "../rules.js";
import type { Stratum } from "../strata.js";
import type { Plan, StratumPlan } from "./plan.js";
import { indent } from "./print.js";

/**
 * The plan as a Mermaid flowchart: a box for each stratum, and an arrow from each relation to those
 * derived from it. Inputs are slanted, outputs are rounded, and a negation is dotted. `asked` are the
 * strata that queries reach, and the queries themselves.
 */
export function drawPlan({ strata, outputs }: Plan, asked: readonly Stratum[]): string {
  const rules = [
    ...strata.flatMap(({ once, repeated }) => [...once, ...repeated]).map(({ rule }) => rule),
    ...asked.flatMap(({ baseRules, recursiveRules }) => [...baseRules, ...recursiveRules]),
  ];
  const all = [
    ...strata.flatMap(({ reads, relations }) => [...reads, ...relations]),
    ...outputs,
    ...rules.flatMap((rule) => [...atomsOf(rule), rule.head]).map(({ relation }) => relation),
  ];
  const ids = new Map<string, string>();
  const idOf = (relation: Relation): string => ids.get(labelOf(relation))!;
  const inputNames = new Set(all.filter(({ source }) => source.kind === "input").map(labelOf));
  const outputNames = new Set([...outputs, ...all.filter(isQuery)].map(labelOf));
  const declare = (relation: Relation): string[] => {
    const name = labelOf(relation);
    if (ids.has(name)) return [];
    ids.set(name, `r${ids.size + 1}`);
    const [open, close] = outputNames.has(name)
      ? ["([", "])"]
      : inputNames.has(name)
        ? ["[/", "/]"]
        : ["[", "]"];
    return [`${ids.get(name)}${open}${mermaidLabel(name)}${close}`];
  };

  const groups = [
    ...strata.map(({ relations, repeated }, position) => ({
      title: `stratum ${position + 1}`,
      relations,
      isRecursive: repeated.length > 0,
    })),
    ...asked.map(({ relations, recursiveRules }) => ({
      title: "for queries",
      relations: [...relations],
      isRecursive: recursiveRules.length > 0,
    })),
  ];
  const boxes = groups.flatMap(({ title, relations, isRecursive }, position) => {
    const nodes = relations.filter(({ part }) => !part).flatMap(declare);
    if (nodes.length === 0) return [];
    const heading = `subgraph s${position + 1}["${title}${isRecursive ? ", recursive" : ""}"]`;
    return [heading, ...indent(nodes), "end"];
  });
  const given = all.flatMap(declare);
  const arrows = rules.flatMap((rule) =>
    atomsOf(rule)
      .filter(({ relation }) => !relation.part || idOf(relation) !== idOf(rule.head.relation))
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

/** The planner may split a relation into parts. The drawing shows the one that its author knows. */
function labelOf(relation: Relation): string {
  return isQuery(relation) ? `query ${relation.name}` : relation.name;
}

function isQuery({ part }: Relation): boolean {
  return part === "query" || part === "stage";
}

/** The relations that a stratum reads other than through a rule, each with the one that it fills. */
function sourcesWithoutRules({ storage, reads, relations }: StratumPlan): [Relation, Relation][] {
  if (storage.kind === "classes" || storage.kind === "pairs") return [[reads[0]!, relations[0]!]];
  if (storage.kind !== "per-key") return [];
  return [...storage.slices].flatMap(([relation, { seeds }]) =>
    seeds ? [[seeds, relation] as [Relation, Relation]] : [],
  );
}
