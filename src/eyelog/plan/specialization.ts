// A call often builds a compound only for the callee to look at:
//
//   among(Item, [Item | _]).
//   among(Item, [_ | Rest]) :- among(Item, Rest).
//   ... among(house(red, _, Pet), Street) ...
//
// A copy of the clauses for calls of that shape takes the parts that vary, and nothing is built:
//
//   among'(Pet, [house(red, _, Pet) | _]).
//   among'(Pet, [_ | Rest]) :- among'(Pet, Rest).
//
// The copy is only a shortcut. Where the runtime has to see a call, to table it or to try added
// facts, the copy builds the arguments after all and hands over a call to the predicate itself.
import { print, printAtom } from "#runtime/eyelog/terms/print.js";
import {
  type Clause,
  type Goal,
  type Pattern,
  type Predicate,
  type Specialization,
  type Variable,
  variablesIn,
  variablesOfGoals,
  within,
} from "../program.js";
import { type CallShape, type ClausesOf, ShapedCall } from "./call-shapes.js";
import { isShallow, Substitution } from "./substitution.js";

/** The clauses of all copies together, which bounds how much a module grows. */
const MAX_COPIED_CLAUSES = 200;
const MAX_PARTS = 24;

export class Specializer {
  /** By the text of the shape. It has nothing for a shape that turned out not to suit. */
  private readonly byShape = new Map<string, Specialization | undefined>();
  private readonly copies = new Map<Predicate, Specialization[]>();
  private copiedClauses = 0;

  constructor(private readonly clausesOf: ClausesOf) {}

  /** The copies that the clauses rewritten so far lead to. */
  specializationsOf(predicate: Predicate): readonly Specialization[] {
    return this.copies.get(predicate) ?? [];
  }

  /** Has the calls in a clause of `owner` go to copies, where that saves building a compound. */
  rewrite(clause: Clause, owner: Predicate): Clause {
    const seen = new Set<Variable>();
    const repeated = new Set<Variable>();
    for (const variable of [...variablesIn(clause.head), ...variablesOfGoals(clause.body)])
      (seen.has(variable) ? repeated : seen).add(variable);
    const redirected = (goal: Goal): Goal => {
      if ("body" in goal) return { ...goal, body: goal.body.map(redirected) };
      if (goal.kind !== "call" || goal.only || within(goal.args).length > MAX_PARTS) return goal;
      const call = new ShapedCall(goal, owner, (each) => !repeated.has(each), this.clausesOf);
      if (call.args.every(({ kind }) => kind === "variable")) return goal;
      const specialization = this.specializationFor(goal.predicate, call);
      return specialization ? { ...goal, args: call.values, specialization } : goal;
    };
    return { ...clause, body: clause.body.map(redirected) };
  }

  private specializationFor(predicate: Predicate, shape: CallShape): Specialization | undefined {
    const { args, parameters } = shape;
    const text = textOf({ kind: "compound", name: predicate.name, args }, parameters);
    if (this.byShape.has(text)) return this.byShape.get(text);
    this.byShape.set(text, undefined);
    const fitted = clausesFor(shape, this.clausesOf(predicate));
    if (!fitted || this.copiedClauses + fitted.length > MAX_COPIED_CLAUSES) return undefined;
    this.copiedClauses += fitted.length;
    const specialization: Specialization = { text, args, parameters, clauses: [] };
    // It is on record before its clauses are rewritten, so that their recursive calls find it.
    this.byShape.set(text, specialization);
    this.copies.set(predicate, [...this.specializationsOf(predicate), specialization]);
    specialization.clauses.push(...fitted.map((clause) => this.rewrite(clause, predicate)));
    return specialization;
  }
}

/** The clauses that a call of this shape can match, with its parameters for a head. */
function clausesFor(shape: CallShape, clauses: readonly Clause[]): Clause[] | undefined {
  if (!clauses.every(isShallow)) return undefined;
  const fitted: Clause[] = [];
  for (const clause of clauses) {
    const substitution = new Substitution();
    const fits = substitution.unifyAll(clause.head, shape.args);
    if (fits === undefined) return undefined;
    if (fits) fitted.push(substitution.applyToClause({ ...clause, head: shape.parameters }));
  }
  return fitted.length > 0 && fitted.every(isShallow) ? fitted : undefined;
}

/** Parameters are named by their place, so equal shapes have equal texts. */
function textOf(pattern: Pattern, parameters: readonly Variable[]): string {
  const all = (parts: readonly Pattern[]): string =>
    parts.map((part) => textOf(part, parameters)).join(", ");
  switch (pattern.kind) {
    case "variable":
      return parameters.includes(pattern) ? `Arg${parameters.indexOf(pattern) + 1}` : "_";
    case "constant":
      return print(pattern.value);
    case "compound":
      return `${printAtom(pattern.name)}(${all(pattern.args)})`;
    case "list":
      return `[${all(pattern.items)} | ${all([pattern.tail])}]`;
  }
}
