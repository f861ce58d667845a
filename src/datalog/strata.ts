import { stronglyConnected } from "./components.js";
import { type Atom, atomsOf, type Relation, type Rule, type RuleSet } from "./rules.js";

/** Relations that depend on one another, and so are derived together. */
export interface Stratum {
  readonly relations: ReadonlySet<Relation>;
  /** The rules that read only earlier strata. */
  readonly baseRules: readonly Rule[];
  readonly recursiveRules: readonly Rule[];
}

/** The strata that the outputs need, each after those that it reads. */
export function stratify({ rules, outputs }: RuleSet): Stratum[] {
  const rulesByHead = groupByHead(rules);
  const rulesOf = (relation: Relation): Rule[] => rulesByHead.get(relation) ?? [];
  const reads = (relation: Relation): Relation[] =>
    rulesOf(relation).flatMap((rule) => atomsOf(rule).map((atom) => atom.relation));

  return stronglyConnected(outputs, reads)
    .filter(([first]) => first!.source.kind === "rules")
    .map((members) => {
      const relations = new Set(members);
      const own = members.flatMap(rulesOf);
      const isRecursive = (rule: Rule): boolean => recursiveAtoms(rule, relations).length > 0;
      return {
        relations,
        baseRules: own.filter((rule) => !isRecursive(rule)),
        recursiveRules: own.filter(isRecursive),
      };
    });
}

export function mapRules(stratum: Stratum, change: (rule: Rule) => Rule): Stratum {
  const { relations, baseRules, recursiveRules } = stratum;
  return {
    relations,
    baseRules: baseRules.map(change),
    recursiveRules: recursiveRules.map(change),
  };
}

export function recursiveAtoms(rule: Rule, relations: ReadonlySet<Relation>): Atom[] {
  return atomsOf(rule).filter(({ relation }) => relations.has(relation));
}

export function groupByHead(rules: readonly Rule[]): Map<Relation, Rule[]> {
  const groups = new Map<Relation, Rule[]>();
  for (const rule of rules) {
    const group = groups.get(rule.head.relation);
    if (group) group.push(rule);
    else groups.set(rule.head.relation, [rule]);
  }
  return groups;
}
