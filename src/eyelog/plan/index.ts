import type { Written } from "#runtime/eyelog/proofs/explain.js";
import { allExcept } from "../../datalog/optimizations.js";
import type { EmitOptions } from "../../language.js";
import {
  type Clause,
  declaredBy,
  type Predicate,
  type Program,
  type Specialization,
} from "../program.js";
import { DatalogFragment } from "./datalog-fragment.js";
import { DirectFunctions } from "./direct/index.js";
import { withoutDoubling } from "./doubling.js";
import { withEitherOrder } from "./goal-order.js";
import { isKeptAsRows, type Layout, layoutOf } from "./layout.js";
import { type Model, modelOf } from "./model.js";
import { pilesUp } from "./piling.js";
import { recursiveGroups } from "./recursion.js";
import { ALWAYS, isAlways, type ReentryRisk, reentryRisks } from "./reentry.js";
import { Reporting } from "./reporting.js";
import { cyclicSearches, withSearchesAsTerms } from "./searches.js";
import { selectiveAmong } from "./selective.js";
import { lapsOf } from "./size-change.js";
import { AnswerSizes } from "./sizes.js";
import { Specializer } from "./specialization.js";
import { withLookupsUnfolded } from "./unfolding.js";

/** A module that reports each call, or each use of a clause, has no direct functions. */
export type Purpose = "run" | "profile" | "explain";

export interface Plan {
  readonly predicates: readonly PredicatePlan[];
  readonly models: readonly Model[];
  readonly direct: DirectFunctions;
  readonly purpose: Purpose;
  /** The clauses as they were written, if the module is to explain its answers. */
  readonly written: readonly Written[];
}

export interface PredicatePlan {
  readonly predicate: Predicate;
  readonly layout: Layout;
  readonly specializations: readonly Specialization[];
  /** Absent if plain depth-first search solves every call. */
  readonly tabling?: Tabling;
  /** Whether even its last calls count as depth. */
  readonly pilesUp: boolean;
}

interface Tabling {
  /** A number that it shares with the predicates that it recurses through. */
  readonly group: number;
  /** The calls that are tabled. */
  readonly when: ReentryRisk;
  readonly isMemoized: boolean;
  readonly isDatalog: boolean;
  /** Whether a call may read its answers from the table of a more general call. */
  readonly isSelective: boolean;
}

/** Decides how each predicate is stored and solved. */
export function plan(program: Program, { disable, profile, outputsAll }: EmitOptions): Plan {
  const optimizations = allExcept(disable);
  const purpose = outputsAll ? "explain" : profile ? "profile" : "run";
  const predicates = [...program.predicates.values()];
  const memoized = declaredBy(program, "memoize");
  const fragment = new DatalogFragment(predicates);
  const cyclic = cyclicSearches(predicates);
  const sizes = new AnswerSizes();
  const tablings = new Map<Predicate, Tabling>();
  const piling = new Set<Predicate>();
  const models: Model[] = [];
  const rewritten = new Map<Predicate, Clause[]>();

  recursiveGroups(predicates).forEach(({ members, calls }, group) => {
    const isDatalog = calls.length > 0 && fragment.contains(members);
    const model = isDatalog ? modelOf(group, members, optimizations) : undefined;
    if (model) models.push(model);
    const laps = model ? [] : lapsOf(calls, sizes);
    const risks = reentryRisks(laps);
    if (pilesUp(members, laps)) for (const member of members) piling.add(member);
    const selective = selectiveAmong(members.filter((member) => isAlways(risks.get(member))));
    for (const member of members) {
      if (model) rewritten.set(member, withEitherEnd(member, members));
      const isMemoized = memoized.has(member);
      const when = isMemoized || model ? ALWAYS : risks.get(member);
      const isSelective = selective.includes(member);
      if (when) tablings.set(member, { group, when, isMemoized, isDatalog: !!model, isSelective });
    }
  });
  const reporting = new Reporting();
  const compiledClauses = (predicate: Predicate): readonly Clause[] => {
    const clauses = predicate.clauses.map((each) => withSearchesAsTerms(each, cyclic));
    if (purpose === "explain") return clauses.map((each) => reporting.rewrite(each, predicate));
    if (rewritten.has(predicate) || purpose === "profile")
      return rewritten.get(predicate) ?? clauses;
    return withLookupsUnfolded(predicate, clauses, (callee) => tablings.has(callee));
  };
  const isAlwaysTabled = (predicate: Predicate): boolean =>
    memoized.has(predicate) || rewritten.has(predicate);
  const layouts = new Map(predicates.map((each) => [each, layoutOf(each, compiledClauses(each))]));
  const specializer = new Specializer((predicate) => {
    const layout = layouts.get(predicate)!;
    const mayCopy = purpose === "run" && layout.kind === "code" && !isAlwaysTabled(predicate);
    return mayCopy ? layout.clauses : [];
  });
  const specialized = Array.from(layouts, ([predicate, layout]): Layout => {
    if (layout.kind !== "code") return layout;
    return {
      ...layout,
      clauses: layout.clauses.map((each) => specializer.rewrite(each, predicate)),
    };
  });
  return {
    purpose,
    written: reporting.written,
    predicates: predicates.map((predicate, at) => ({
      predicate,
      layout: specialized[at]!,
      specializations: specializer.specializationsOf(predicate),
      tabling: tablings.get(predicate),
      pilesUp: piling.has(predicate),
    })),
    models,
    direct: new DirectFunctions(purpose === "run" ? predicates : [], {
      riskOf: (predicate) => tablings.get(predicate)?.when,
      isAlwaysTabled,
      cyclicSearches: cyclic,
    }),
  };
}

/** The clauses of a Datalog predicate, made quick whichever argument is bound. Rows stay as they are. */
function withEitherEnd(predicate: Predicate, group: readonly Predicate[]): Clause[] {
  if (isKeptAsRows(predicate.clauses)) return predicate.clauses;
  const linear = group.length === 1 ? withoutDoubling(predicate) : predicate.clauses;
  const clauses = linear.flatMap((clause) => withEitherOrder(clause, group));
  return isKeptAsRows(clauses) ? predicate.clauses : clauses;
}
