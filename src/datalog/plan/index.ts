// Turns rules into a plan: strata in order, each with a way to hold its rows and steps for its rules.
//
//   path(x, y) :- edge(x, y).
//   path(x, z) :- path(x, y), edge(y, z).
//
// becomes one stratum, which `--emit plan` prints much like this:
//
//   for each key of path(0, _), starting from edge
//     for each row, as it arrives: scan new path(x, y), look up edge(y, z) by y, derive path(x, z)
import { pushDemand } from "../demand/index.js";
import type { Optimizations } from "../optimizations.js";
import { withDistinctInputs } from "../rewrite/distinct-inputs.js";
import { rewrite } from "../rewrite/index.js";
import { atomsOf, type Relation, type RuleSet } from "../rules.js";
import { groupByHead, mapRules, stratify, type Stratum } from "../strata.js";
import { readingClasses } from "./class-readers.js";
import { isEquivalence, isSymmetric } from "./equivalence.js";
import { linearizeClosure } from "./linear-closure.js";
import { carriedColumns, seedsOf } from "./per-key.js";
import { type Columns, type Plan, type SlicePlan, type Storage, type StratumPlan } from "./plan.js";
import { relationsWorthRenumbering, renumberableDomains } from "./renumbering.js";
import { keepingHarmlessCopies, suitsRowList } from "./row-list.js";
import { planVersions } from "./versions.js";
import { choosePackedColumns } from "./word-union.js";

export function plan(written: RuleSet, optimizations: Optimizations): Plan {
  const { rules, outputs } = pushDemand(rewrite(written), optimizations);
  const classes = new Map<Relation, Relation>();
  const symmetric = new Set<Relation>();
  const planned = stratify({ rules: withDistinctInputs(rules), outputs }).flatMap((original) => {
    const stratum = mapRules(original, (rule) => readingClasses(rule, classes));
    const [relation] = stratum.relations;
    if (isSymmetric(stratum)) symmetric.add(relation!);
    if (!optimizations.has("union-find") || !isEquivalence(stratum, symmetric))
      return planClosure(stratum, optimizations) ?? planStratum(stratum, optimizations);
    const { name, types } = relation!;
    classes.set(relation!, {
      name: `${name} classes`,
      fields: ["member", "class"],
      types: [types[0]!, "u32"],
      source: { kind: "rules" },
    });
    return planEquivalence(stratum, classes.get(relation!)!, outputs, optimizations);
  });
  const strata = keepingHarmlessCopies(planned, outputs);
  return { strata: optimizations.has("early-free") ? withFrees(strata) : strata, outputs };
}

function planClosure(stratum: Stratum, optimizations: Optimizations): StratumPlan[] | undefined {
  const linear = optimizations.has("linear-closure") ? linearizeClosure(stratum) : undefined;
  return linear
    ?.flatMap((part) => planStratum(part, optimizations))
    .map((part) => ({ ...part, linearized: part.repeated.length > 0 }));
}

/** Later rules read `classes`, so the pairs themselves are needed only as an output. */
function planEquivalence(
  { baseRules }: Stratum,
  classes: Relation,
  outputs: readonly Relation[],
  optimizations: Optimizations,
): StratumPlan[] {
  const pairs = baseRules[0]!.head.relation;
  const { seeds, stratum: seeding } = seedsOf(baseRules);
  const withoutRules = (
    kind: "classes" | "pairs",
    relation: Relation,
    read: Relation,
  ): StratumPlan => {
    const empty = { relations: new Set([relation]), baseRules: [], recursiveRules: [] };
    return { ...planRules(empty, { kind }, optimizations), reads: [read] };
  };
  return [
    ...(seeding ? planStratum(seeding, optimizations) : []),
    withoutRules("classes", classes, seeds),
    ...(outputs.includes(pairs) ? [withoutRules("pairs", pairs, classes)] : []),
  ];
}

/** A plan that lists each row after those that it follows from, by the rules as they are written. */
export function planRanked(stratum: Stratum, optimizations: Optimizations): StratumPlan {
  // Slices keep the order of one relation's rows, but not that between relations or strata.
  const sliced = stratum.relations.size === 1 ? planStratum(stratum, optimizations) : [];
  const [planned] =
    sliced.length === 1
      ? sliced
      : planStratum(stratum, new Set([...optimizations].filter((name) => name !== "per-key")));
  return { ...planned!, ranked: true };
}

/** More than one plan results where seeds are derived in a stratum of their own. */
function planStratum(stratum: Stratum, optimizations: Optimizations): StratumPlan[] {
  const carried = optimizations.has("per-key") ? carriedColumns(stratum) : undefined;
  if ([...stratum.relations].some(({ best }) => best)) {
    const packedColumns = choosePackedColumns(stratum);
    return [
      planRules(stratum, { kind: "packed", packedColumns, renumbered: [], carried }, optimizations),
    ];
  }
  if (carried) return planPerKey(stratum, carried, optimizations);
  const { baseRules, recursiveRules } = stratum;
  if (optimizations.has("row-list") && suitsRowList(stratum))
    return [planRules(stratum, { kind: "list" }, optimizations)];
  const hasOneRule = recursiveRules.length === 0 && baseRules.length === 1;
  if (optimizations.has("scratch-set") && hasOneRule && baseRules[0]!.head.args.length > 1) {
    return [planRules(stratum, { kind: "scratch" }, optimizations)];
  }
  return [planPacked(stratum, optimizations)];
}

function planPerKey(
  stratum: Stratum,
  carried: ReadonlyMap<Relation, Columns>,
  optimizations: Optimizations,
): StratumPlan[] {
  const baseRules = groupByHead(stratum.baseRules);
  const slices = new Map<Relation, SlicePlan>();
  const plans: StratumPlan[] = [];
  for (const [relation, keyColumns] of carried) {
    const rules = baseRules.get(relation);
    const seeding = rules && seedsOf(rules);
    if (seeding?.stratum) plans.push(...planStratum(seeding.stratum, optimizations));
    const copying = seeding?.stratum ? undefined : rules?.[0];
    slices.set(relation, { keyColumns, seeds: seeding?.seeds, copying });
  }
  return [
    ...plans,
    planRules({ ...stratum, baseRules: [] }, { kind: "per-key", slices }, optimizations),
  ];
}

function planPacked(stratum: Stratum, optimizations: Optimizations): StratumPlan {
  const packedColumns = choosePackedColumns(stratum);
  const planned = planRules(
    stratum,
    { kind: "packed", packedColumns, renumbered: [] },
    optimizations,
  );
  if (!optimizations.has("renumbering")) return planned;
  const united = relationsWorthRenumbering(planned).map(
    (relation) => [relation, packedColumns.get(relation)!] as const,
  );
  const renumbered = renumberableDomains(stratum, new Map(united));
  return { ...planned, storage: { kind: "packed", packedColumns, renumbered } };
}

function planRules(stratum: Stratum, storage: Storage, optimizations: Optimizations): StratumPlan {
  const { relations, baseRules, recursiveRules } = stratum;
  const context = { relations, storage, optimizations };
  const repeated = recursiveRules.flatMap((rule) => planVersions(rule, context));
  const seeds =
    storage.kind === "per-key"
      ? [...storage.slices.values()].flatMap((slice) => slice.seeds ?? [])
      : [];
  const read = [...baseRules, ...recursiveRules].flatMap(atomsOf).map(({ relation }) => relation);
  return {
    relations: [...relations],
    reads: [...new Set([...seeds, ...read])].filter((relation) => !relations.has(relation)),
    storage,
    once: baseRules.flatMap((rule) => planVersions(rule, context)),
    repeated,
    worklist:
      optimizations.has("worklist") &&
      storage.kind === "per-key" &&
      repeated.length === 1 &&
      repeated[0]!.orders.length === 1 &&
      // Its rounds are counted, so that it can be stopped.
      !repeated[0]!.rule.isUnbounded,
    linearized: false,
    frees: [],
  };
}

function withFrees(strata: readonly StratumPlan[]): StratumPlan[] {
  const lastUse = new Map<Relation, StratumPlan>();
  for (const stratum of strata) {
    for (const relation of [...stratum.reads, ...stratum.relations]) lastUse.set(relation, stratum);
  }
  return strata.map((stratum) => ({
    ...stratum,
    frees: [...stratum.reads, ...stratum.relations].filter(
      (relation) => lastUse.get(relation) === stratum,
    ),
  }));
}
