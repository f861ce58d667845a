// Turns rules into the steps of a script. Each step fills a working table from those of earlier steps.
// The queries in a step are the same for every engine, which only has to say how to run them.
import { linearRules, rulesIn } from "../demand/linear-forms.js";
import { pushDemand } from "../demand/index.js";
import { describeRestricted, describeRule } from "../describe.js";
import type { Optimizations } from "../optimizations.js";
import { rewrite } from "../rewrite/index.js";
import { atomsOf, type Relation, type Rule, type RuleSet } from "../rules.js";
import { groupByHead, recursiveAtoms, stratify, type Stratum } from "../strata.js";
import { joinBody, type Lookup, type Reading } from "./body.js";
import { mergedRules } from "./merging.js";
import { asBag, asSet, statedRows, unseenRows } from "./row-sets.js";
import type { Refusals } from "./refusals.js";
import { type RoundLimit, roundChecks, type RoundCheck } from "./round-limits.js";
import { Scope, Select } from "./select.js";
import { isClosure, onlyFiltersASet, onlyPicksFromInputs } from "./shapes.js";
import type { Table, Tables } from "./tables.js";
import { comment, lines } from "./text.js";
import type { Values } from "./values.js";

export type Step = InputStep | QueryStep | ClosureStep | LoopStep;

export interface InputStep {
  readonly kind: "input";
  readonly table: Table;
}

/** A view is not worth storing. For a question, it may hold a row twice, as an input may. */
export interface QueryStep {
  readonly kind: "query" | "view";
  readonly table: Table;
  readonly rows: string;
}

/** A recursion that fits `WITH RECURSIVE`. Its `extensions` read the last round as `delta`. */
export interface ClosureStep {
  readonly kind: "closure";
  readonly table: Table;
  readonly start: string;
  readonly delta: string;
  readonly extensions: string;
}

/** Any recursion. Its rounds go on until no member gets a new row. */
export interface LoopStep {
  readonly kind: "loop";
  readonly members: readonly Member[];
  readonly checks: readonly RoundCheck[];
}

export interface Member {
  readonly table: Table;
  readonly start: string;
  /** The rows that follow from the last round's, and that the table lacks or has a worse value for. */
  readonly news: string;
}

/** The rules as they will run. */
export interface Stratified {
  readonly strata: readonly Stratum[];
  /** In the order of the rule set's. */
  readonly outputs: readonly Relation[];
  /** The rules that are no longer as their author wrote them. */
  readonly rewritten: ReadonlySet<Rule>;
}

export interface Target {
  readonly values: Values;
  readonly tables: Tables;
  readonly refusals: Refusals;
  readonly limit: RoundLimit;
  /** Whether the engine has a recursive query that drops duplicates. */
  readonly hasClosures: boolean;
  /** Whether it answers one question, and so wants few of its inputs' rows. */
  readonly isSelective?: boolean;
  /** Where the rules of a loop find the rows that the last round added to `table`. */
  deltaOf?(table: Table): string;
  /** Hears of the searches that a recursion repeats in every round. */
  onLookup?(lookup: Lookup): void;
}

export function stratifyForSql(written: RuleSet, optimizations: Optimizations): Stratified {
  const { rules, outputs } = pushDemand(rewrite(written), optimizations);
  const linear = stratify({ rules, outputs }).flatMap(
    optimizations.has("linear-closure") ? linearRules : rulesIn,
  );
  const merged = stratify({ rules: linear, outputs }).flatMap(mergedRules);
  const unchanged = new Set(rules);
  const rewritten = new Set(merged.filter((rule) => !unchanged.has(rule)));
  return { strata: stratify({ rules: merged, outputs }), outputs, rewritten };
}

export function stepsFor({ strata, outputs, rewritten }: Stratified, target: Target): Step[] {
  const derivation = new Derivation(target, rewritten, new Set(outputs));
  const read = strata
    .flatMap(rulesIn)
    .flatMap(atomsOf)
    .map(({ relation }) => relation);
  const given = new Set([...read, ...outputs].filter(({ source }) => source.kind !== "rules"));
  return [
    ...[...given].map((relation) => derivation.given(relation)),
    ...strata.map((stratum) => derivation.derived(stratum)),
  ];
}

class Derivation {
  constructor(
    private readonly target: Target,
    private readonly rewritten: ReadonlySet<Rule>,
    private readonly outputs: ReadonlySet<Relation>,
  ) {}

  given(relation: Relation): Step {
    const { tables, values, refusals } = this.target;
    const table = tables.of(relation);
    if (relation.source.kind !== "facts") return { kind: "input", table };
    return { kind: "query", table, rows: statedRows(table, relation.source, values, refusals) };
  }

  derived(stratum: Stratum): Step {
    const { tables, values, limit, hasClosures, isSelective = false } = this.target;
    const { relations, baseRules, recursiveRules } = stratum;
    const [base, recursive] = [groupByHead(baseRules), groupByHead(recursiveRules)];
    const startOf = (table: Table): string[] =>
      (base.get(table.relation) ?? []).map((rule) => this.rule(rule, { tables, isSelective }));
    const own = [...relations].map((relation) => tables.of(relation));
    const table = own[0]!;
    // Through a view, a question reaches the indexes of the input, and reads only the rows it needs.
    // Such a view may repeat a row, so there no table is sure to be a set.
    const isView = isSelective
      ? !this.outputs.has(table.relation) && onlyPicksFromInputs(stratum)
      : onlyFiltersASet(stratum);
    if (isView) return { kind: "view", table, rows: asBag(table, startOf(table), values) };
    if (recursiveRules.length === 0)
      return { kind: "query", table, rows: asSet(table, startOf(table), values) };

    if (hasClosures && isClosure(stratum)) {
      const delta = values.dialect.quote("last round");
      const extensions = recursiveRules.flatMap((rule) =>
        this.versions(rule, stratum, () => delta),
      );
      return {
        kind: "closure",
        table,
        start: asBag(table, startOf(table), values),
        delta,
        extensions: asBag(table, extensions, values),
      };
    }

    const members = own.map((table): Member => {
      const versions = recursive
        .get(table.relation)!
        .flatMap((rule) => this.versions(rule, stratum, (read) => this.target.deltaOf!(read)));
      const start = asSet(table, startOf(table), values);
      return { table, start, news: unseenRows(table, versions, values) };
    });
    return { kind: "loop", members, checks: roundChecks(stratum, limit, tables) };
  }

  /** A new row needs a new row in at least one recursive atom, so each in turn reads the last round. */
  private versions(
    rule: Rule,
    { relations }: Stratum,
    deltaOf: (table: Table) => string,
  ): string[] {
    const { tables, onLookup } = this.target;
    return recursiveAtoms(rule, relations).map((atom) => {
      const delta = { atom, sql: deltaOf(tables.of(atom.relation)) };
      return this.rule(rule, { tables, delta, onLookup, isSelective: true });
    });
  }

  private rule(rule: Rule, reading: Reading): string {
    const { tables, values, refusals } = this.target;
    const { head, body, origin } = rule;
    const query = refusals.attempt(head.origin ?? origin, () => {
      const select = new Select(new Scope(values));
      joinBody(select, body, head.args, reading);
      const { columns } = tables.of(head.relation);
      const list = head.args.map((each, at) => `${select.value(each).sql} AS ${columns[at]!.sql}`);
      return select.scope.finish(select.print(list));
    });
    const asItRuns =
      origin && this.rewritten.has(rule)
        ? [`runs as ${describeRule({ ...rule, origin: undefined })}`]
        : describeRestricted(rule);
    return lines([describeRule(rule), ...asItRuns].map(comment), query);
  }
}
