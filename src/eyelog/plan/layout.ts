// Decides which clauses become code and which become data.
import { MAX_COMPILED_CLAUSES } from "#runtime/eyelog/definition.js";
import { print, UNGUARDED } from "#runtime/eyelog/terms/print.js";
import { compoundOf, listOf, type Term, Var } from "#runtime/eyelog/terms/term.js";
import {
  type Clause,
  type Constant,
  type Goal,
  goalsIn,
  isGroundFact,
  type Pattern,
  type Predicate,
  type Variable,
  within,
} from "../program.js";

export type Layout =
  | { readonly kind: "code"; readonly clauses: readonly Clause[] }
  // Each row is Eyelog text, as the runtime's `Predicate` describes it.
  | { readonly kind: "rows"; readonly rows: readonly string[]; readonly shapes: readonly Shape[] };

/** One function's worth of clauses, which differ only in constants. */
export interface Shape {
  /** The first of them, with a parameter in place of each constant that differs. */
  readonly clause: Clause;
  readonly parameters: readonly Variable[];
  readonly count: number;
}

/** Constants beyond this many stay in the code, as each is an argument of its function. */
const MAX_PARAMETERS = 64;

export function isKeptAsRows(clauses: readonly Clause[]): boolean {
  return clauses.length > MAX_COMPILED_CLAUSES || clauses.every(isGroundFact);
}

/** `clauses` are the predicate's own, or what the planner has made of them. */
export function layoutOf(predicate: Predicate, clauses: readonly Clause[]): Layout {
  if (!isKeptAsRows(clauses)) return { kind: "code", clauses };
  const families = new Map<string, Clause[]>();
  for (const clause of clauses) {
    if (isGroundFact(clause)) continue;
    const skeleton = skeletonOf(clause);
    if (!families.get(skeleton)?.push(clause)) families.set(skeleton, [clause]);
  }

  const headOf = ({ head }: Clause): Term => compoundOf(predicate.name, head.map(termOf));
  const ruleRows = new Map<Clause, Term>();
  const shapes = [...families.values()].map((family, number) => {
    const constants = family.map((clause) => constantsOf(clause).slice(0, MAX_PARAMETERS));
    const texts = constants.map((row) => row.map(({ value }) => print(value)));
    const differs = texts[0]!.map((text, at) => texts.some((row) => row[at] !== text));
    const own = constants.map((row) => row.filter((_, at) => differs[at]));
    family.forEach((clause, at) =>
      ruleRows.set(clause, listOf([number, headOf(clause), ...own[at]!.map(termOf)])),
    );
    return { ...parameterized(family[0]!, own[0]!), count: family.length };
  });
  const rows = clauses.map(
    (clause) => `${print(ruleRows.get(clause) ?? headOf(clause), UNGUARDED, () => "_")}.`,
  );
  return { kind: "rows", rows, shapes };
}

function constantsOf({ head, body }: Clause): Constant[] {
  const patterns = within([...head, ...goalsIn(body).flatMap(({ args }) => args)]);
  return patterns.filter((pattern) => pattern.kind === "constant");
}

/** The same for clauses that differ only in the names of variables and in constants. */
function skeletonOf({ head, body, variables }: Clause): string {
  let constants = 0;
  const ofPattern = (pattern: Pattern): unknown => {
    if (pattern.kind === "variable") return variables.indexOf(pattern);
    if (pattern.kind === "constant") return constants++ < MAX_PARAMETERS || print(pattern.value);
    if (pattern.kind === "compound") return [pattern.name, ...pattern.args.map(ofPattern)];
    return [[...pattern.items, pattern.tail].map(ofPattern)];
  };
  const ofGoal = (goal: Goal): unknown => [
    goal.kind === "call" ? goal.predicate.key : "builtin" in goal ? goal.builtin.key : goal.kind,
    goal.args.map(ofPattern),
    "body" in goal && goal.body.map(ofGoal),
  ];
  return JSON.stringify([head.map(ofPattern), body.map(ofGoal)]);
}

function parameterized(clause: Clause, constants: readonly Constant[]): Omit<Shape, "count"> {
  const parameters = new Map<Pattern, Variable>(
    constants.map((each) => [each, { kind: "variable", name: "Given", occurrences: [] }]),
  );
  const inPattern = (pattern: Pattern): Pattern => {
    if (pattern.kind === "compound") return { ...pattern, args: pattern.args.map(inPattern) };
    if (pattern.kind !== "list") return parameters.get(pattern) ?? pattern;
    return { ...pattern, items: pattern.items.map(inPattern), tail: inPattern(pattern.tail) };
  };
  const inGoal = (goal: Goal): Goal => {
    const args = goal.args.map(inPattern);
    return "body" in goal ? { ...goal, args, body: goal.body.map(inGoal) } : { ...goal, args };
  };
  return {
    clause: { ...clause, head: clause.head.map(inPattern), body: clause.body.map(inGoal) },
    parameters: [...parameters.values()],
  };
}

function termOf(pattern: Pattern): Term {
  if (pattern.kind === "constant") return pattern.value;
  if (pattern.kind === "variable") return new Var(0);
  if (pattern.kind === "compound") return compoundOf(pattern.name, pattern.args.map(termOf));
  return listOf(pattern.items.map(termOf), termOf(pattern.tail));
}
