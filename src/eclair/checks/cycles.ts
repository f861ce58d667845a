import { stronglyConnected } from "../../datalog/components.js";
import { cyclicNegation } from "../../diagnostics/catalogue/eclair.js";
import { cyclicAggregate } from "../../diagnostics/catalogue/eclair-extensions.js";
import type { Dependency } from "../../diagnostics/catalogue/eclair-phrases.js";
import type { Program } from "../program.js";
import { type Body, simpleClausesOf, walk } from "../syntax.js";
import type { CheckContext } from "./context.js";

export interface Dependencies {
  readonly graph: ReadonlyMap<string, readonly Dependency[]>;
  /** For each relation, the relations that it is mutually recursive with, and itself. */
  readonly strata: ReadonlyMap<string, ReadonlySet<string>>;
}

export function dependenciesOf({ signatures, rules }: Program): Dependencies {
  const graph = new Map<string, Dependency[]>();
  for (const [name, { kind }] of signatures) if (kind === "definition") graph.set(name, []);
  const add = (from: string, body: Body, isAggregated: boolean): void => {
    for (const clause of simpleClausesOf(body)) {
      if (clause.kind === "comparison") continue;
      const to = (clause.kind === "negation" ? clause.atom : clause).name.text;
      const use = isAggregated
        ? "aggregates over"
        : clause.kind === "negation"
          ? "negates"
          : "depends on";
      if (graph.has(to)) graph.get(from)?.push({ from, to, use, span: clause.span });
    }
  };
  for (const { heads, body } of rules) {
    for (const head of heads) {
      add(head.name.text, body, false);
      for (const node of walk([head, ...body]))
        if (node.kind === "aggregate") add(head.name.text, node.body, true);
    }
  }
  const groups = stronglyConnected(graph.keys(), (name) =>
    graph.get(name)!.map(({ to }) => to),
  ).map((names) => new Set(names));
  return {
    graph,
    strata: new Map(groups.flatMap((group) => [...group].map((name) => [name, group]))),
  };
}

/** Reports one cycle for each stratum that negates, or aggregates over, one of its own relations. */
export function checkCycles({ graph, strata }: Dependencies, { report }: CheckContext): void {
  for (const members of new Set(strata.values())) {
    const first = [...members]
      .flatMap((name) => graph.get(name)!)
      .find(({ to, use }) => use !== "depends on" && members.has(to));
    if (!first) continue;
    const rest = shortestPath(graph, members, first.to, first.from);
    report(
      (first.use === "negates" ? cyclicNegation : cyclicAggregate).at(first.span, { first, rest }),
    );
  }
}

function shortestPath(
  graph: Dependencies["graph"],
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
