// What the page shows of an Eclair program before it runs: its inputs, its queries and its strata.
import { stronglyConnected } from "../../../src/datalog/components.js";
import { isMarked } from "../../../src/eclair/program.js";
import { type Declaration, type Field, type Part, partsOf } from "../../../src/eclair/syntax.js";
import { spell } from "../../../src/eclair/types.js";
import type { ParsedFile } from "../../../src/syntax/file.js";
import type { Graph, Outline, Parameter } from "../messages.js";

type Edge = Graph["edges"][number];

export function outlineOf(file: ParsedFile): Outline {
  const tree = file.tree as readonly Declaration[];
  const parameter = (field: Field): Parameter => ({
    name: field.name!.text,
    type: spell(field.type),
    base: field.type.meaning!.base,
    choices: field.type.meaning!.members,
  });
  return {
    inputs: tree
      .filter((node) => node.kind === "definition")
      .filter((definition) => isMarked(definition, "input"))
      .map(({ name, fields }) => ({
        name: name.text,
        fields: fields.map((field) => field.name?.text ?? field.type.text),
      })),
    queries: tree
      .filter((node) => node.kind === "query")
      .map(({ name, comment, parameters, results }) => ({
        name: name.text,
        doc: comment,
        parameters: parameters.map(parameter),
        results: results.map((field) => field.name!.text),
      })),
    graph: graphOf(tree),
  };
}

/** The program as it is written. The planner may go on to split, merge or drop relations. */
function graphOf(tree: readonly Declaration[]): Graph {
  const nodes = tree.flatMap((node): Graph["nodes"] => {
    if (node.kind === "query") return [{ name: `${node.name.text}()`, role: "query" }];
    if (node.kind !== "definition") return [];
    const role = isMarked(node, "output")
      ? "output"
      : isMarked(node, "input")
        ? "input"
        : "derived";
    return [{ name: node.name.text, role }];
  });
  const edgesInto = new Map(nodes.map(({ name }) => [name, new Map<string, Edge>()]));
  const read = (part: Part, to: string, outer: Edge["label"]): void => {
    const label =
      part.kind === "negation" ? "not" : part.kind === "aggregate" ? "aggregate" : outer;
    const from = (
      part.kind === "negation" ? part.atom : part.kind === "application" ? part : undefined
    )?.name.text;
    const edges = edgesInto.get(to)!;
    if (from !== undefined && edgesInto.has(from))
      edges.set(from, { from, to, label: label ?? edges.get(from)?.label });
    for (const inner of partsOf(part)) read(inner, to, label);
  };
  for (const node of tree) {
    if (node.kind === "query")
      for (const clause of node.body) read(clause, `${node.name.text}()`, undefined);
    if (node.kind !== "rule") continue;
    for (const head of node.heads)
      for (const part of [...head.args, ...node.body]) read(part, head.name.text, undefined);
  }
  const relations = nodes.filter(({ role }) => role !== "query").map(({ name }) => name);
  const strata = stronglyConnected(relations, (name) => edgesInto.get(name)!.keys())
    .filter(([name]) => edgesInto.get(name!)!.size > 0)
    .map((names) => ({
      names,
      isRecursive: names.length > 1 || edgesInto.get(names[0]!)!.has(names[0]!),
    }));
  return { nodes, edges: [...edgesInto.values()].flatMap((edges) => [...edges.values()]), strata };
}
