// The plan for relations that last from run to run. A stratum is derived as in a plain module,
// and then updated or explained by rule functions that start from one row, the seed.
import type { Optimization, Optimizations } from "../optimizations.js";
import { guardCalls } from "../plan/guards.js";
import { candidateOrders } from "../plan/orders.js";
import { planRanked } from "../plan/index.js";
import type { StratumPlan, Version } from "../plan/plan.js";
import { schedule } from "../plan/schedule.js";
import { distinctOrders } from "../plan/versions.js";
import { gatherFacts, isFact } from "../rewrite/facts.js";
import { simplifyRule } from "../rewrite/simplify.js";
import { dropUnusedVariables } from "../rewrite/unused-variables.js";
import {
  type Atom,
  atomsOf,
  isPositiveAtom,
  literalsIn,
  type Relation,
  type Rule,
  type RuleSet,
} from "../rules.js";
import { recursiveAtoms, stratify, type Stratum } from "../strata.js";
import { type Guide, planGuide } from "./guides.js";
import { seededByHead } from "./seeds.js";

export interface LiveOptions {
  readonly incremental: boolean;
  readonly explain: boolean;
  readonly optimizations: Optimizations;
}

export interface LivePlan {
  readonly inputs: readonly Relation[];
  readonly outputs: readonly Relation[];
  readonly strata: readonly LiveStratum[];
  readonly guides?: readonly Guide[];
}

export interface LiveStratum {
  /** Those of `afresh`, and then any that only rules which can never hold would read. */
  readonly reads: readonly Relation[];
  readonly afresh: StratumPlan;
  /** Absent where the stratum is always derived afresh. */
  readonly update?: UpdatePlan;
}

export interface UpdatePlan {
  /** Each derives the consequences of a change to one atom's relation. */
  readonly triggers: readonly { readonly atom: Atom; readonly version: Version }[];
  /** Each looks for a derivation of a given head. */
  readonly supports: readonly Version[];
}

const MAX_ORDERS = 4;
const LOOPS_PER_RULE = 160;
/** A rule function may run for every row, so only a long rule repays making a sieve each time. */
const LEAST_ATOMS_TO_SIEVE = 5;

export function planLive(written: RuleSet, options: LiveOptions): LivePlan {
  // Proofs speak of rules as they are written, so only facts are simplified before the strata are found.
  const rules = written.rules.map(
    (rule) => [simplifyRule(rule)].find((simple) => simple && isFact(simple)) ?? rule,
  );
  const ruleSet = gatherFacts({ ...written, rules });
  const strata = stratify(ruleSet);
  const explained = strata.flatMap(({ baseRules, recursiveRules }) => [
    ...baseRules,
    ...recursiveRules,
  ]);
  return {
    inputs: written.inputs ?? [],
    outputs: ruleSet.outputs,
    strata: strata.map((stratum) => planStratum(stratum, options)),
    guides: options.explain
      ? explained.map((rule) =>
          planGuide(rule, (seeded, seed) => planVersion(seeded, seed, options)),
        )
      : undefined,
  };
}

function planStratum(
  { relations, baseRules, recursiveRules }: Stratum,
  options: LiveOptions,
): LiveStratum {
  const written = [...baseRules, ...recursiveRules];
  const rules = written.flatMap((rule) => simplifyRule(rule) ?? []).map(dropUnusedVariables);
  const isRecursive = (rule: Rule): boolean => recursiveAtoms(rule, relations).length > 0;
  const afresh = planRanked(
    {
      relations,
      baseRules: rules.filter((rule) => !isRecursive(rule)),
      recursiveRules: rules.filter(isRecursive),
    },
    options.optimizations,
  );
  const read = written.flatMap(atomsOf).map(({ relation }) => relation);
  const aggregates = rules.some(({ body }) => body.some(({ kind }) => kind === "aggregate"));
  const isUpdated = options.incremental && !aggregates && ![...relations].some(({ best }) => best);
  return {
    reads: [...new Set([...afresh.reads, ...read])].filter((relation) => !relations.has(relation)),
    afresh,
    update: isUpdated ? planUpdate(rules, options) : undefined,
  };
}

function planUpdate(rules: readonly Rule[], options: LiveOptions): UpdatePlan {
  return {
    triggers: rules.flatMap((rule) =>
      atomsOf(rule).map((atom) => {
        // A negation has to be tested again even for the row that has changed, as it may have wildcards.
        const seed: Atom = atom.negated ? { ...atom, negated: false } : atom;
        return { atom, version: planVersion(rule, seed, options) };
      }),
    ),
    supports: rules.map((written) => {
      const { rule, seed } = seededByHead(written);
      return planVersion({ ...rule, head: { ...rule.head, args: [] } }, seed, options);
    }),
  };
}

/** The seed joins the body after the guards are found, so that it excuses no call from one. */
function planVersion(written: Rule, seed: Atom, options: LiveOptions): Version {
  const guarded = guardCalls(written, new Set());
  const { body } = guarded.rule;
  const rule = body.includes(seed) ? guarded.rule : { ...guarded.rule, body: [...body, seed] };
  const atoms = literalsIn(body).filter(isPositiveAtom).length;
  const useful: Optimization[] = [
    "existence-cut",
    ...(atoms >= LEAST_ATOMS_TO_SIEVE ? ["projection" as const] : []),
  ];
  const optimizations = new Set(useful.filter((name) => options.optimizations.has(name)));
  const limit = options.optimizations.has("join-order")
    ? Math.max(Math.min(Math.floor(LOOPS_PER_RULE / atoms ** 2), MAX_ORDERS), 1)
    : 1;
  const request = { rule, guards: guarded.guards, optimizations, delta: seed, grouped: false };
  const orders = candidateOrders({ body: rule.body, known: [], first: seed, limit }).map((order) =>
    schedule(request, order.atoms),
  );
  return { rule, delta: seed, carried: [], orders: distinctOrders(orders) };
}
