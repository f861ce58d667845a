// Keeps a whole run from deriving all of an internal recursion when its readers want only a part.
//
//     path(a, b) :- edge(a, b).                        demanded path(0).
//     path(a, c) :- path(a, b), edge(b, c).   become   path(a, b) :- edge(a, b), demanded path(a).
//     from_zero(x) :- path(0, x).                      (and the other two as they are)
//
// A stratum is restricted only if all of its readers allow it, since otherwise it is needed whole anyway.
import type { Optimizations } from "../optimizations.js";
import { isEquivalence, isSymmetric } from "../plan/equivalence.js";
import { rewrite } from "../rewrite/index.js";
import {
  type Atom,
  atomsOf,
  type Expression,
  type Relation,
  type Rule,
  type RuleSet,
} from "../rules.js";
import { stratify, type Stratum } from "../strata.js";
import { pick } from "./heads.js";
import { linearRules, rulesIn } from "./linear-forms.js";
import { Recursions } from "./recursions.js";
import { restrict, type Restriction } from "./restrictions.js";
import {
  ANY_NUMBER,
  FEW,
  LIKELY_FEW,
  type Narrowing,
  type Scarcity,
  type Use,
  usesOf,
  withAtomsOver,
} from "./uses.js";

/** Readers that ask in more ways than this share the whole relation. */
const MOST_RESTRICTIONS = 4;

/** Takes rules that `rewrite` has been through, and gives such rules. */
export function pushDemand(ruleSet: RuleSet, optimizations: Optimizations): RuleSet {
  const strata = optimizations.has("demand") ? stratify(ruleSet) : [];
  const candidates = restrictable(strata, ruleSet.outputs);
  if (candidates.size === 0) return ruleSet;
  // A stratum without recursion is worth restricting only to pass the demand on, which a trial shows.
  const { useful } = new Pushing(strata, candidates, optimizations);
  if (useful.size === 0) return ruleSet;
  return rewrite({ ...ruleSet, rules: new Pushing(strata, useful, optimizations).rules });
}

/** The internal recursions, and the internal strata that lead to one. */
function restrictable(strata: readonly Stratum[], outputs: readonly Relation[]): Set<Stratum> {
  const found = new Set<Stratum>();
  const members = new Set<Relation>();
  const symmetric = new Set<Relation>();
  for (const stratum of strata) {
    const relations = [...stratum.relations];
    if (isSymmetric(stratum)) symmetric.add(relations[0]!);
    // Union-find gives all of an equivalence in linear time.
    if (
      relations.some((relation) => outputs.includes(relation)) ||
      isEquivalence(stratum, symmetric)
    )
      continue;
    const reads = stratum.baseRules.flatMap(atomsOf).some(({ relation }) => members.has(relation));
    if (stratum.recursiveRules.length === 0 && !reads) continue;
    found.add(stratum);
    for (const relation of relations) members.add(relation);
  }
  return found;
}

/** What is known about the values in a relation that this rewrite has made. */
interface Demand {
  scarcity: Scarcity;
  /** The strata whose restriction passed those values on. */
  readonly via: Set<Stratum>;
}

/** Goes from the outputs down, so that a stratum's readers are final by the time that it is reached. */
class Pushing {
  rules: Rule[] = [];
  /** The recursions that were restricted, and the strata through which their demand came. */
  readonly useful = new Set<Stratum>();
  private readonly demands = new Map<Relation, Demand>();
  private readonly recursive = new Set<Relation>();

  constructor(
    strata: readonly Stratum[],
    allowed: ReadonlySet<Stratum>,
    private readonly optimizations: Optimizations,
  ) {
    for (const { relations, recursiveRules } of strata)
      if (recursiveRules.length > 0) for (const relation of relations) this.recursive.add(relation);
    for (const stratum of strata.toReversed())
      if (!allowed.has(stratum) || !this.tryRestricting(stratum))
        this.rules.push(...rulesIn(stratum));
  }

  private tryRestricting(stratum: Stratum): boolean {
    const readers = this.rules.filter((rule) =>
      atomsOf(rule).some(({ relation }) => stratum.relations.has(relation)),
    );
    const dependents = this.dependentsOf(stratum);
    const uses = readers.flatMap((rule) =>
      // Demand from a relation that depends on the stratum would tie the two into one recursion.
      usesOf(stratum.relations, rule, (source) =>
        dependents.has(source.relation) ? undefined : this.scarcityOf(source),
      ),
    );
    const rules = this.optimizations.has("linear-closure")
      ? linearRules(stratum)
      : rulesIn(stratum);
    const recursions = new Recursions(rules);
    const restrictions: (Restriction & { asked: Relation })[] = [];
    const choices: [Use, Narrowing, Restriction][] = [];
    for (const use of uses) {
      const asked = use.atom.relation;
      const [choice] = use.narrowings.flatMap((narrowing) => {
        const made = restrict(asked, narrowing, recursions, this.optimizations);
        return made ? { narrowing, made } : [];
      });
      if (!choice) return false;
      const { narrowing, made } = choice;
      const shared = restrictions.find(
        (other) =>
          other.asked === asked &&
          other.known.join() === made.known.join() &&
          other.spreads === made.spreads,
      );
      if (!shared && restrictions.push({ ...made, asked }) > MOST_RESTRICTIONS) return false;
      choices.push([use, narrowing, shared ?? made]);
    }

    this.rules = this.rules.map((rule) => {
      const own = choices.filter(([use]) => use.rule === rule);
      return own.length === 0
        ? rule
        : withAtomsOver(rule, new Map(own.map(([{ atom }, , { relation }]) => [atom, relation])));
    });
    this.rules.push(
      ...rules.filter(({ head }) => !stratum.relations.has(head.relation)),
      ...restrictions.flatMap((restriction) => restriction.rules),
      ...choices.map((choice) => this.demand(stratum, ...choice)),
    );
    if (stratum.recursiveRules.length > 0)
      for (const { head } of restrictions.flatMap((restriction) => restriction.rules))
        this.recursive.add(head.relation);
    return true;
  }

  /** The rule by which one reader demands its values. */
  private demand(
    stratum: Stratum,
    { atom }: Use,
    { source, scarcity }: Narrowing,
    { demanded, known, spreads }: Restriction,
  ): Rule {
    const demand = this.demands.get(demanded) ?? {
      scarcity: spreads ? LIKELY_FEW : FEW,
      via: new Set([stratum]),
    };
    demand.scarcity = Math.min(demand.scarcity, scarcity) as Scarcity;
    for (const earlier of (source && this.demands.get(source.relation)?.via) ?? [])
      demand.via.add(earlier);
    this.demands.set(demanded, demand);
    if (stratum.recursiveRules.length > 0) for (const each of demand.via) this.useful.add(each);
    return {
      head: { relation: demanded, args: pick(atom.terms, known) as Expression[] },
      body: source ? [source] : [],
    };
  }

  private scarcityOf({ relation, terms }: Atom): Scarcity | undefined {
    if (this.demands.has(relation)) return this.demands.get(relation)!.scarcity;
    if (this.recursive.has(relation)) return undefined;
    if (relation.source.kind === "facts") return FEW;
    return terms.length === 1 || terms.some(({ kind }) => kind === "constant")
      ? LIKELY_FEW
      : ANY_NUMBER;
  }

  private dependentsOf({ relations }: Stratum): Set<Relation> {
    const readers = new Map<Relation, Relation[]>();
    for (const rule of this.rules) {
      for (const { relation } of atomsOf(rule))
        (readers.get(relation) ?? readers.set(relation, []).get(relation)!).push(
          rule.head.relation,
        );
    }
    const dependents = new Set(relations);
    for (const relation of dependents)
      for (const reader of readers.get(relation) ?? []) dependents.add(reader);
    return dependents;
  }
}
