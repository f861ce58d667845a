// Has a rule read an equivalence relation through the class of each member, and never pair by pair.
//
//   Before                       After
//   same(x, y)                   classes(x, c), classes(y, c)
//   !same(x, y)                  c = the class of x, !classes(y, c)
//   min y : { same(x, y) }       c = the class of x, min y : { classes(y, c) }
//   count : { same(x, y) }       sum n : { classes(x, c), n = count : { classes(y, c) } }
//
// An aggregate remembers its result for each group, so the last two go through each class once.
import {
  type Aggregate,
  type Atom,
  freshName,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
  type Term,
  type Variable,
  variable,
  WILDCARD,
} from "../rules.js";
import { isVariableNamed, variablesOf } from "../variables.js";

/** For each equivalence relation, its relation of (member, class). Classes are numbered from 1. */
export type Classes = ReadonlyMap<Relation, Relation>;

/** A variable that an aggregate no longer sees, and the one that holds its class instead. */
interface KnownClass {
  readonly member: string;
  readonly itsClass: Variable;
}

export function readingClasses(rule: Rule, classes: Classes): Rule {
  const literals = literalsIn(rule.body);
  if (!literals.some((literal) => literal.kind === "atom" && classes.has(literal.relation)))
    return rule;
  const reader = new ClassReader(classes, new Set(variablesOf(literals)));
  return { ...rule, body: rule.body.flatMap((literal) => reader.literal(literal)) };
}

class ClassReader {
  constructor(
    private readonly classes: Classes,
    private readonly names: Set<string>,
  ) {}

  literal(literal: Literal, known?: KnownClass): Literal[] {
    if (literal.kind === "aggregate") return this.aggregate(literal);
    if (!this.isPair(literal)) return [literal];
    const [a, b] = literal.terms as [Term, Term];
    const at = known ? literal.terms.findIndex((term) => isVariableNamed(term, known.member)) : -1;
    if (at >= 0) return [this.inClass(literal, at === 0 ? b : a, known!.itsClass)];
    if (a.kind === "wildcard" || b.kind === "wildcard")
      return [this.inClass(literal, a.kind === "wildcard" ? b : a, WILDCARD)];
    const shared = this.fresh("class");
    const first = literal.negated
      ? this.classOf(literal, a, shared)
      : this.inClass(literal, a, shared);
    return [first, this.inClass(literal, b, shared)];
  }

  private aggregate(aggregate: Aggregate): Literal[] {
    const atoms = aggregate.alternatives
      .flatMap(({ body }) => body)
      .filter((each) => this.isPair(each));
    for (const member of aggregate.group) {
      const pairs = atoms.filter(({ terms }) =>
        terms.some((term) => isVariableNamed(term, member.name)),
      );
      const isOneRelation = new Set(pairs.map(({ relation }) => relation)).size === 1;
      if (!isOneRelation || usesOf(member.name, aggregate) !== pairs.length) continue;
      const itsClass = this.fresh("class");
      const group = aggregate.group.map((each) => (each === member ? itsClass : each));
      const byClass = this.within({ ...aggregate, group }, { member: member.name, itsClass });
      return [this.classOf(pairs[0]!, member, itsClass), byClass];
    }
    return [this.bySizes(aggregate) ?? this.within(aggregate)];
  }

  private within(aggregate: Aggregate, known?: KnownClass): Aggregate {
    const alternatives = aggregate.alternatives.map((each) => ({
      ...each,
      body: each.body.flatMap((literal) => this.literal(literal, known)),
    }));
    return { ...aggregate, alternatives };
  }

  /** A count in which one side of a pair is used for nothing else, as a sum of the sizes of classes. */
  private bySizes(aggregate: Aggregate): Aggregate | undefined {
    const { operator, alternatives, group } = aggregate;
    const { body, identity } = alternatives[0] ?? {};
    if (operator !== "count" || alternatives.length !== 1 || identity!.length > 0) return undefined;
    const isFree = (term: Term): boolean =>
      term.kind === "variable" &&
      !variablesOf(group).includes(term.name) &&
      usesOf(term.name, aggregate) === 1;
    const pair = body!
      .filter((each) => this.isPair(each))
      .find(({ negated, terms }) => !negated && terms.some(isFree));
    if (!pair) return undefined;

    const free = pair.terms.findLastIndex(isFree);
    const [shared, size] = [this.fresh("class"), this.fresh("size")];
    const members = [{ body: [this.inClass(pair, pair.terms[free]!, shared)], identity: [] }];
    const sized = body!.flatMap((literal): Literal[] =>
      literal === pair
        ? [
            this.inClass(pair, pair.terms[1 - free]!, shared),
            {
              kind: "aggregate",
              operator,
              type: "u32",
              group: [shared],
              alternatives: members,
              result: size,
            },
          ]
        : this.literal(literal),
    );
    return {
      ...aggregate,
      operator: "sum",
      type: "u32",
      alternatives: [{ body: sized, value: size, identity: [] }],
    };
  }

  /** Gives `result` the class of `member`, or 0, which is no class, if it has none. */
  private classOf(pair: Atom, member: Term, result: Variable): Aggregate {
    const value = this.fresh("class");
    const body = [{ ...this.inClass(pair, member, value), negated: false }];
    return {
      kind: "aggregate",
      operator: "sum",
      type: "u32",
      group: member.kind === "variable" ? [member] : [],
      alternatives: [{ body, value, identity: [] }],
      result,
    };
  }

  private inClass(pair: Atom, member: Term, itsClass: Term): Atom {
    return { ...pair, relation: this.classes.get(pair.relation)!, terms: [member, itsClass] };
  }

  private isPair(literal: Literal): literal is Atom {
    return literal.kind === "atom" && this.classes.has(literal.relation);
  }

  private fresh(name: string): Variable {
    return variable(freshName(name, this.names), "u32");
  }
}

function usesOf(name: string, { alternatives }: Aggregate): number {
  const parts = alternatives.flatMap(({ body, value, identity }) => [
    ...body,
    ...identity,
    ...(value ? [value] : []),
  ]);
  return variablesOf(parts).filter((each) => each === name).length;
}
