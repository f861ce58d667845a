import { stronglyConnected } from "../components.js";
import { type Atom, atomsOf, type Relation, type Rule } from "../rules.js";
import { groupByHead, recursiveAtoms, type Stratum } from "../strata.js";

/** A program's rules, by the relation that they derive and the recursion that it is part of. */
export class Recursions {
  private readonly rulesByHead = new Map<Relation, readonly Rule[]>();
  private readonly strata = new Map<Relation, Stratum>();

  constructor(rules: readonly Rule[]) {
    this.add(rules);
  }

  get rules(): Rule[] {
    return [...this.rulesByHead.values()].flat();
  }

  /** Takes all the rules of some relations, in place of any that those had. */
  add(rules: readonly Rule[]): void {
    const added = groupByHead(rules);
    for (const [relation, own] of added) this.rulesByHead.set(relation, own);
    const reads = (relation: Relation): Relation[] =>
      this.rulesOf(relation)
        .flatMap(atomsOf)
        .flatMap((atom) => (added.has(atom.relation) ? atom.relation : []));
    for (const members of stronglyConnected(added.keys(), reads)) {
      const relations = new Set(members);
      const own = members.flatMap((relation) => this.rulesOf(relation));
      const isRecursive = (rule: Rule): boolean => recursiveAtoms(rule, relations).length > 0;
      const stratum = {
        relations,
        baseRules: own.filter((rule) => !isRecursive(rule)),
        recursiveRules: own.filter(isRecursive),
      };
      for (const relation of members) this.strata.set(relation, stratum);
    }
  }

  rulesOf(relation: Relation): readonly Rule[] {
    return this.rulesByHead.get(relation) ?? [];
  }

  stratumOf(relation: Relation): Stratum {
    const alone = { relations: new Set([relation]), baseRules: [], recursiveRules: [] };
    return this.strata.get(relation) ?? alone;
  }

  isRecursive(relation: Relation): boolean {
    return this.stratumOf(relation).recursiveRules.length > 0;
  }

  /** The atoms of a rule that are part of its head's recursion. */
  recursiveAtomsOf(rule: Rule): Atom[] {
    return recursiveAtoms(rule, this.stratumOf(rule.head.relation).relations);
  }
}
