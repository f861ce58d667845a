// Turns a recursion round, so that it starts from the columns that are known. Asked who may open one
// item, the rules
//
//     granted(u, i) :- viewer(i, u).
//     granted(u, i) :- granted(u, f), inside(i, f).
//
// would list the users of every folder above it, each list copied into the next. These walk up the
// folders instead, and list each user once:
//
//     reached(item, item).
//     reached(item, f) :- reached(item, i), inside(i, f).
//     granted(u, item) :- reached(item, i), viewer(i, u).
//
// That is sound because `u` only passes through the recursive rule. The literature calls it factoring.
import type { Columns } from "../plan/plan.js";
import {
  type Atom,
  constant,
  type Expression,
  freshName,
  isPositiveAtom,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
  variable,
  type Variable,
  withRelations,
} from "../rules.js";
import { isUnsigned, TYPES, baseOf } from "../types.js";
import { isGround, isVariableNamed, occurrenceCounts, variablesOf } from "../variables.js";
import {
  atom,
  carries,
  columnsExcept,
  matchHead,
  namesIn,
  onlyPassesThrough,
  pick,
} from "./heads.js";
import { type Counter, counterOf, smallNumber } from "./counters.js";
import { incrementOf } from "./increments.js";
import type { Recursions } from "./recursions.js";

export interface Reversal {
  /** Has the rows of the relation that was asked about, for any values of the known columns. */
  readonly relation: Relation;
  /** `reached(item, item).` Only the known values ground it. */
  readonly start: Rule;
  /** All of the new rules, that one included. */
  readonly rules: readonly Rule[];
}

/** A recursive rule that hands the wanted columns of `source` to its head. */
interface Hop {
  readonly rule: Rule;
  readonly source: Atom;
  /** The other clauses. */
  readonly rest: readonly Literal[];
  /** The columns of `source` that become the head's wanted columns, in their order. */
  readonly wanted: Columns;
  /** What it adds to the last column. */
  readonly amount?: Expression;
  /** Present if it counts steps in the last column, which need not be a best value then. */
  readonly counter?: Counter;
}

export function reverse(
  asked: Relation,
  known: Columns,
  recursions: Recursions,
): Reversal | undefined {
  const { relations } = recursions.stratumOf(asked);
  const wanted = new Map<Relation, Columns>([[asked, columnsExcept(asked, known)]]);
  if (wanted.get(asked)!.length === 0 || asked.part === "reached") return undefined;
  const exits: Rule[] = [];
  const hops: Hop[] = [];
  /** Recursive rules that already run from the known columns, and stay as they are. */
  const onward: Rule[] = [];
  for (const [relation, columns] of wanted) {
    if (relation.best !== asked.best) return undefined;
    for (const rule of recursions.rulesOf(relation)) {
      const [source, ...others] = recursions.recursiveAtomsOf(rule);
      const hop = source && others.length === 0 ? asHop(rule, source, columns) : undefined;
      if (!source) exits.push(rule);
      else if (hop && (wanted.get(source.relation) ?? hop.wanted).join() === hop.wanted.join()) {
        wanted.set(source.relation, hop.wanted);
        hops.push(hop);
      } else if (relations.size === 1 && others.length === 0 && runsOnward(rule, source, known))
        onward.push(rule);
      else return undefined;
    }
  }
  if (hops.length === 0 || !countsAlike(hops, exits, onward)) return undefined;
  return new Reverser(asked, known, wanted, hops).reversal(exits, onward);
}

/** If one rule counts steps, all have to, in one way and from numbers that the rules state. */
function countsAlike(
  hops: readonly Hop[],
  exits: readonly Rule[],
  onward: readonly Rule[],
): boolean {
  const first = hops.find(({ counter }) => counter)?.counter;
  return (
    !first ||
    (onward.length === 0 &&
      hops.every(({ counter }) => counter?.step === first.step && counter.most === first.most) &&
      exits.every(({ head }) => smallNumber(head.args.at(-1)!) !== undefined))
  );
}

function asHop(rule: Rule, source: Atom, wanted: Columns): Hop | undefined {
  const { head, body } = rule;
  // The recursive clause may be what keeps bad values from an extern.
  if (literalsIn(body).some(({ kind }) => kind === "call")) return undefined;
  const { best } = head.relation;
  const last = head.args.length - 1;
  const mayCount = best !== "max" && wanted.at(-1) === last && source.relation === head.relation;
  const counter = mayCount ? counterOf(rule, source) : undefined;
  const increment = best || counter ? incrementOf(rule, source) : {};
  if (!increment || (increment.amount && !counter && !addsSafely(rule, source, increment)))
    return undefined;

  const sources = wanted.map((column) => {
    if (column === last && increment.amount) return source.terms.length - 1;
    const value = head.args[column]!;
    if (value.kind !== "variable" || !onlyPassesThrough(value, rule)) return -1;
    return source.terms.findIndex((term) => isVariableNamed(term, value.name));
  });
  if (sources.includes(-1)) return undefined;

  // The next goal has to come from rows or from this goal, or the walk might never end.
  const replaced = [source, increment.equation, ...(counter?.clauses ?? [])];
  const rest = body.filter((literal) => !replaced.includes(literal));
  const given = pick(head.args, columnsExcept(head.relation, wanted));
  const next = pick(source.terms, columnsExcept(source.relation, sources));
  if (given.some(({ kind }) => kind !== "variable" && kind !== "constant")) return undefined;
  const finite = new Set(variablesOf([...given, ...rest.filter(isPositiveAtom)]));
  if (next.length === 0 || next.some(({ kind }) => kind === "wildcard")) return undefined;
  if (!isGround(next, finite)) return undefined;
  return { rule, source, rest, wanted: sources, amount: increment.amount, counter };
}

/** Whether the sum may be made in the opposite order. Nothing else may look at its running total. */
function addsSafely(
  { head, body }: Rule,
  source: Atom,
  { amount, equation }: { amount?: Expression; equation?: Literal },
): boolean {
  const counts = occurrenceCounts([...head.args, ...body]);
  const totals = variablesOf([source.terms.at(-1)!, ...(equation ? [head.args.at(-1)!] : [])]);
  return (
    head.relation.best === "min" &&
    isUnsigned(amount!.type) &&
    totals.every((name) => counts.get(name) === 2)
  );
}

function runsOnward(rule: Rule, source: Atom, known: Columns): boolean {
  return (
    !rule.head.relation.best &&
    !literalsIn(rule.body).some(({ kind }) => kind === "call") &&
    carries(rule, source, known) &&
    pick(rule.head.args, known).every((value) => onlyPassesThrough(value, rule))
  );
}

class Reverser {
  private readonly answers: Relation;
  /** For each relation of the recursion: which of its goals the asked one leads to, and at what cost. */
  private readonly reached = new Map<Relation, Relation>();
  private readonly adds: boolean;

  constructor(
    private readonly asked: Relation,
    private readonly known: Columns,
    private readonly wanted: ReadonlyMap<Relation, Columns>,
    private readonly hops: readonly Hop[],
  ) {
    this.answers = { ...asked };
    this.adds = hops.some(({ amount }) => amount);
    const cost = this.adds ? [asked.fields.length - 1] : [];
    for (const [relation, columns] of wanted) {
      const own = columnsExcept(relation, columns);
      this.reached.set(relation, {
        name: relation.name,
        part: "reached",
        fields: [
          ...pick(asked.fields, known),
          ...own.map(() => undefined),
          ...pick(asked.fields, cost),
        ],
        types: [
          ...pick(asked.types, known),
          ...pick(relation.types, own),
          ...pick(asked.types, cost),
        ],
        best: this.adds ? asked.best : undefined,
        source: { kind: "rules" },
      });
    }
  }

  reversal(exits: readonly Rule[], onward: readonly Rule[]): Reversal {
    const { asked, answers } = this;
    const { origin } = this.variables(new Set());
    const type = asked.types.at(-1)!;
    const zero = this.adds ? [constant(TYPES[baseOf(type)].zero, type)] : [];
    const start: Rule = {
      head: { relation: this.reached.get(asked)!, args: [...origin, ...origin, ...zero] },
      body: [],
    };
    const continuing = onward.map((rule) => ({
      ...rule,
      head: { ...rule.head, relation: answers },
      body: rule.body.map((literal) =>
        withRelations(literal, (relation) => (relation === asked ? answers : relation)),
      ),
    }));
    const rules = [
      start,
      ...this.hops.map((hop) => this.walk(hop)),
      ...exits.map((rule) => this.leave(rule)),
      ...continuing,
    ];
    return { relation: answers, start, rules };
  }

  private walk({ rule, source, rest, wanted, amount, counter }: Hop): Rule {
    const { origin, cost, arrival } = this.arrivalAt(rule);
    const next = pick(source.terms, columnsExcept(source.relation, wanted)) as Expression[];
    const total = cost ? [amount ? sum(cost, amount) : cost] : [];
    return {
      ...rule,
      head: { relation: this.reached.get(source.relation)!, args: [...origin, ...next, ...total] },
      body: [...arrival, ...(counter ? [atMost(cost!, counter.most - counter.step)] : []), ...rest],
    };
  }

  private leave(rule: Rule): Rule {
    const { origin, cost, arrival } = this.arrivalAt(rule);
    const values = pick(rule.head.args, this.wanted.get(rule.head.relation)!);
    const { counter } = this.hops[0]!;
    if (counter)
      arrival.push(atMost(cost!, Math.max(counter.most - smallNumber(values.at(-1)!)!, 0)));
    if (cost) values.push(sum(cost, values.pop()!));
    const args = this.asked.fields.map((_, column) =>
      this.known.includes(column) ? origin[this.known.indexOf(column)]! : values.shift()!,
    );
    return { ...rule, head: { relation: this.answers, args }, body: [...rule.body, ...arrival] };
  }

  /** The clauses which say that the walk has come to the rule's head. */
  private arrivalAt(rule: Rule): { origin: Variable[]; cost?: Variable; arrival: Literal[] } {
    const { relation } = rule.head;
    const { terms, equations } = matchHead(
      rule,
      columnsExcept(relation, this.wanted.get(relation)!),
    );
    const { origin, cost } = this.variables(new Set([...namesIn(rule), ...variablesOf(terms)]));
    const reached = atom(this.reached.get(relation)!, [
      ...origin,
      ...terms,
      ...(cost ? [cost] : []),
    ]);
    return { origin, cost, arrival: [reached, ...equations] };
  }

  private variables(taken: Set<string>): { origin: Variable[]; cost?: Variable } {
    const { fields, types } = this.asked;
    const origin = this.known.map((column) =>
      variable(freshName(fields[column] ?? "start", taken), types[column]!),
    );
    return {
      origin,
      cost: this.adds ? variable(freshName("soFar", taken), types.at(-1)!) : undefined,
    };
  }
}

function sum(left: Expression, right: Expression): Expression {
  return { kind: "arithmetic", operator: "+", type: left.type, left, right };
}

function atMost(left: Variable, limit: number): Literal {
  return { kind: "comparison", operator: "<=", left, right: constant(limit, left.type) };
}
