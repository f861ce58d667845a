import { stronglyConnected } from "../../datalog/components.js";
import { cyclicNegation, type Dependency } from "../../diagnostics/catalogue/eclair.js";
import { atomOf } from "../syntax.js";
import type { CheckContext } from "./context.js";

type Graph = ReadonlyMap<string, readonly Dependency[]>;

/** Reports one cycle for each group of mutually recursive relations that negates a member. */
export function checkNegation(context: CheckContext): void {
  const graph = dependencyGraph(context);
  const successors = (name: string): string[] => graph.get(name)!.map(({ to }) => to);
  for (const group of stronglyConnected(graph.keys(), successors)) {
    const members = new Set(group);
    const negation = group
      .flatMap((name) => graph.get(name)!)
      .find(({ to, negated }) => negated && members.has(to));
    if (!negation) continue;
    const rest = shortestPath(graph, members, negation.to, negation.from);
    context.report(cyclicNegation.at(negation.span, { negation, rest }));
  }
}

function dependencyGraph({ signatures, rules }: CheckContext): Graph {
  const graph = new Map<string, Dependency[]>();
  for (const [name, { kind }] of signatures) if (kind === "definition") graph.set(name, []);
  for (const { head, body } of rules) {
    const from = head.name.text;
    for (const clause of body) {
      const to = atomOf(clause)?.name.text;
      if (to === undefined || !graph.has(to)) continue;
      graph.get(from)?.push({ from, to, negated: clause.kind === "negation", span: clause.span });
    }
  }
  return graph;
}

function shortestPath(
  graph: Graph,
  within: ReadonlySet<string>,
  start: string,
  goal: string,
): Dependency[] {
  const arrivals = new Map<string, Dependency | undefined>([[start, undefined]]);
  for (const name of arrivals.keys()) {
    for (const step of graph.get(name)!) {
      if (within.has(step.to) && !arrivals.has(step.to)) arrivals.set(step.to, step);
    }
  }
  const path: Dependency[] = [];
  for (let step = arrivals.get(goal); step; step = arrivals.get(step.from)) path.push(step);
  return path.reverse();
}
