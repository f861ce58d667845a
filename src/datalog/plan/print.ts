// Puts a plan into words, for `--emit plan` and for profiles. Nothing here decides anything.
//
//   { kind: "lookup", atom: edge(y, z), key: [0] }
//
// becomes "look up edge(y, z) by y".
import {
  describeAll,
  describeHead,
  describeLiteral,
  describeRelation,
  describeRestricted,
  describeRule,
  describeValue,
  oneLine,
} from "../describe.js";
import type { Optimization } from "../optimizations.js";
import type { Atom, Head, Relation } from "../rules.js";
import type {
  Columns,
  Limit,
  Order,
  Plan,
  Range,
  SetView,
  Step,
  StratumPlan,
  Version,
} from "./plan.js";

/** The plan as text. A name in brackets marks the work of that optimization. */
export function printPlan({ strata }: Plan): string {
  const sections = strata.map((stratum, position) =>
    describeStratum(stratum, position + 1).join("\n"),
  );
  return sections.length > 0 ? `${sections.join("\n\n")}\n` : "nothing to derive\n";
}

/** The relations that an order joins, outermost first. */
export function describeOrder({ sequence }: Order): string {
  return sequence
    .flatMap((item) => (typeof item === "string" ? [] : [describeLiteral(item)]))
    .join(", ");
}

/** `reword` may give a step other words. */
export function describeSteps(
  steps: readonly Step[],
  head?: Head,
  reword?: (step: Step) => string | undefined,
): string[] {
  return steps.flatMap((step) => [
    ...(step.kind === "gather" ? describeSteps(step.targets) : []),
    reword?.(step) ?? describeStep(step, head ? describeHead(head) : "the head"),
    ...indent(innerSteps(step).flatMap((inner) => describeSteps(inner, undefined, reword))),
  ]);
}

function innerSteps(step: Step): readonly (readonly Step[])[] {
  if (step.kind === "aggregate") return step.alternatives;
  if (step.kind === "gather") return [step.sources];
  return step.kind === "exists" ? [step.steps] : [];
}

const by = (optimization: Optimization, text: string): string => `${text} [${optimization}]`;
export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const names = (relations: readonly Relation[]): string =>
  relations.map(describeRelation).join(", ");

export function describeStratum(stratum: StratumPlan, number: number): string[] {
  const { relations, once, repeated, worklist, linearized, frees } = stratum;
  const section = (title: string, versions: readonly Version[]): string[] =>
    versions.length > 0 ? [title, ...indent(versions.flatMap(describeVersion))] : [];
  return [
    `stratum ${number}: ${names(relations)}`,
    ...indent([
      ...(linearized ? [by("linear-closure", "extend paths by one seed at a time")] : []),
      ...describeDemand(stratum),
      ...describeStorage(stratum),
      ...section("once", once),
      ...section(
        worklist
          ? by("worklist", "for each row, as it arrives")
          : "in rounds, until nothing is new",
        repeated,
      ),
      ...(frees.length > 0 ? [by("early-free", `done with ${names(frees)}`)] : []),
    ]),
  ];
}

function describeDemand({ relations, reads }: StratumPlan): string[] {
  const demanded = [...reads, ...relations].filter(({ part }) => part === "demanded");
  const reached = relations.filter(({ part }) => part === "reached");
  return [
    ...(demanded.length > 0 ? [by("demand", `only for the values in ${names(demanded)}`)] : []),
    ...(reached.length > 0 ? [by("reversal", "walk from the demanded values first")] : []),
  ];
}

function describeStorage({ storage, reads }: StratumPlan): string[] {
  switch (storage.kind) {
    case "classes":
      return [by("union-find", `put the values that ${names(reads)} links into one class`)];
    case "pairs":
      return [
        by("union-find", `count the pairs in ${names(reads)}, and list them when they are read`),
      ];
    case "list":
      return [
        by(
          "row-list",
          `remove duplicates at the end${storage.mayKeepCopies ? ", if they are many" : ""}`,
        ),
      ];
    case "scratch":
      return [by("scratch-set", "remove duplicates one group at a time")];
    case "per-key":
      return [...storage.slices].map(([relation, { keyColumns, seeds }]) => {
        const start = seeds ? `, starting from ${describeRelation(seeds)}` : "";
        return by("per-key", `for each key of ${describeColumns(relation, keyColumns)}${start}`);
      });
    case "packed":
      return [
        ...[...(storage.carried ?? [])].map((entry) =>
          by("per-key", `for a few keys at a time of ${describeColumns(...entry)}`),
        ),
        ...storage.renumbered.map((domain) =>
          by(
            "renumbering",
            `renumber ${[...domain.columns].map((entry) => describeColumns(...entry)).join(", ")}`,
          ),
        ),
      ];
  }
}

function describeColumns(relation: Relation, columns: Columns): string {
  const fields = relation.fields.map((field, column) =>
    columns.includes(column) ? (field ?? `${column}`) : "_",
  );
  return `${describeRelation(relation)}(${fields.join(", ")})`;
}

export function describeVersion({ rule, orders }: Version): string[] {
  const bodies = orders.map(({ steps }) => describeSteps(steps, rule.head));
  const choice = (): string[] => [
    by("join-order", "choose at run time"),
    ...bodies.flatMap((lines, position) => [`order ${position + 1}`, ...indent(lines)]),
  ];
  return [
    oneLine(describeRule(rule)),
    ...indent([...describeRestricted(rule), ...(bodies.length === 1 ? bodies[0]! : choice())]),
  ];
}

function describeStep(step: Step, head: string): string {
  const keyOf = (atom: Atom, key: Columns): string =>
    describeAll(key.map((column) => atom.terms[column]!));
  const sets = ({ atom }: SetView): string => describeLiteral(atom);
  switch (step.kind) {
    case "scan":
      return `scan ${step.isDelta ? "new " : ""}${describeLiteral(step.atom)}`;
    case "scanKeys":
      return `scan the keys of new ${describeLiteral(step.atom)}`;
    case "scanValues":
      return `for each ${keyOf(step.atom, [step.column])} of that key`;
    case "gather":
      return by("gathering", "unite the sets that these find, unless that is done already");
    case "lookup": {
      const text = `look up ${describeLiteral(step.atom)} by ${keyOf(step.atom, step.key)}`;
      return step.inBucket ? by("buckets", text) : text;
    }
    case "range": {
      const { atom, key, range } = step;
      const keyed = key.length > 0 ? ` by ${keyOf(atom, key)}` : "";
      return by(
        "range",
        `look up ${describeLiteral(atom)}${keyed}, ${describeRange(keyOf(atom, [range.column]), range)}`,
      );
    }
    case "probe":
      return step.looksAhead
        ? by("look-ahead", `probe ${describeLiteral(step.atom)} by ${keyOf(step.atom, step.key)}`)
        : `probe ${describeLiteral(step.atom)}`;
    case "groups":
      return `for each ${step.variable} of ${describeLiteral(step.atom)}`;
    case "scanSets":
      return `scan ${step.isDelta ? "new " : ""}${sets(step.sets)} as sets of ${step.variable}`;
    case "findSet":
      return `find the set of ${step.variable} in ${sets(step.sets)}`;
    case "intersect":
      return by(
        "intersection",
        `for each ${step.variable} common to ${step.operands.map(sets).join(", ")}`,
      );
    case "assign":
      return `let ${step.variable} = ${describeValue(step.value)}`;
    case "test":
      return `test ${describeLiteral(step.comparison)}`;
    case "call":
      return `call ${describeLiteral(step.call)}`;
    case "enumerate":
      return `${step.binds ? "for each" : "test"} ${describeLiteral(step.enumeration)}`;
    case "aggregate":
      return step.running
        ? by(
            "running-totals",
            `from totals sorted by ${describeValue(step.running.position)}, ${describeLiteral(step.aggregate)}`,
          )
        : `once for each group, ${describeLiteral(step.aggregate)}`;
    case "sieve":
      return by("projection", `skip repeats of (${step.variables.join(", ")})`);
    case "exists":
      return by("existence-cut", "find one match of");
    case "derive":
      return step.appends ? by("row-list", `append ${head}`) : `derive ${head}`;
    case "union":
      return by("word-union", `derive ${head} for the whole set`);
  }
}

function describeRange(variable: string, { low, high, first, stopsAtFirst }: Range): string {
  const limit = (word: string, { value, plus, minus }: Limit): string => {
    const offset = plus ?? minus;
    const moved = offset ? ` ${plus ? "plus" : "less"} ${describeValue(offset)}` : "";
    return ` ${word} ${describeValue(value)}${moved}`;
  };
  const sought = stopsAtFirst ? `the ${first === "min" ? "least" : "greatest"} ` : "";
  return `for ${sought}${variable}${low ? limit("from", low) : ""}${high ? limit("up to", high) : ""}`;
}
