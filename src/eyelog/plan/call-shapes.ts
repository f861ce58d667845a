// Finds the compounds in a call that are built only for the callee to look at.
import {
  type Clause,
  type Goal,
  goalsIn,
  partsOf,
  type Pattern,
  type Predicate,
  type Variable,
  variablesIn,
  variablesOfGoals,
} from "../program.js";
import { argumentPatterns, principalOf } from "./principal.js";

/** What a call has in common with others: `among(house(red, _, A), B)`. */
export interface CallShape {
  readonly args: readonly Pattern[];
  /** The variables of `args` that each call gives a value. The others are new at each call. */
  readonly parameters: readonly Variable[];
}

/** The clauses of a predicate whose calls may have shapes, and none for any other. */
export type ClausesOf = (predicate: Predicate) => readonly Clause[];

/** A pattern is followed through this many predicates that only hand it on. */
const MAX_HANDOVERS = 2;

/** A head's pattern at some place in an argument. */
interface Place {
  readonly pattern: Pattern;
  readonly clause: Clause;
}

/** Splits one call into its shape and the values of the shape's parameters. */
export class ShapedCall implements CallShape {
  readonly args: readonly Pattern[];
  readonly parameters: Variable[] = [];
  readonly values: Pattern[] = [];

  constructor(
    call: Goal & { readonly predicate: Predicate },
    caller: Predicate,
    private readonly isAnonymous: (variable: Variable) => boolean,
    private readonly clausesOf: ClausesOf,
  ) {
    const { predicate } = call;
    this.args = call.args.map((arg, at) => {
      if (partsOf(arg).length === 0) return this.parameterFor(arg);
      if (this.isSought(predicate, at, MAX_HANDOVERS)) return this.whole(arg);
      // Outside a loop, one compound less is not worth a copy of the clauses.
      if (predicate !== caller) return this.parameterFor(arg);
      const places = clausesOf(predicate).map((clause) => ({ pattern: clause.head[at]!, clause }));
      return this.takenApart(arg, places);
    });
  }

  /** Whether a recursion compares an argument with others and keeps it nowhere, as `member` does. */
  private isSought(predicate: Predicate, position: number, handovers: number): boolean {
    let [isCompared, recurses, isHandedOn] = [false, false, false];
    for (const { head, body } of this.clausesOf(predicate)) {
      const sought = head[position]!;
      if (sought.kind !== "variable") return false;
      isCompared ||= countOf(sought, variablesIn(head)) > 1;
      const uses = countOf(sought, variablesOfGoals(body));
      if (uses === 0) continue;
      const user = body.find(({ args }) => args.includes(sought));
      if (uses > 1 || user?.kind !== "call") return false;
      const at = user.args.indexOf(sought);
      if (user.predicate === predicate && at === position) recurses = true;
      else if (handovers > 0 && this.isSought(user.predicate, at, handovers - 1)) isHandedOn = true;
      else return false;
    }
    return (isCompared && recurses) || isHandedOn;
  }

  private whole(pattern: Pattern): Pattern {
    if (pattern.kind === "constant") return pattern;
    if (pattern.kind !== "variable") return withParts(pattern, (part) => this.whole(part));
    return this.isAnonymous(pattern) ? variableNamed("_") : this.parameterFor(pattern);
  }

  /** Keeps as much of a pattern as the heads take apart, and no clause needs in one piece. */
  private takenApart(pattern: Pattern, places: readonly Place[]): Pattern {
    const key = principalOf(pattern)?.key;
    const alike = places.filter((place) => principalOf(place.pattern)?.key === key);
    if (partsOf(pattern).length === 0 || alike.length === 0 || places.some(isNeededWhole))
      return this.parameterFor(pattern);
    return withParts(pattern, (part, at) =>
      this.takenApart(
        part,
        alike.map((place) => ({ ...place, pattern: argumentPatterns(place.pattern)[at]! })),
      ),
    );
  }

  private parameterFor(value: Pattern): Variable {
    const parameter = variableNamed(value.kind === "variable" ? value.name : "Part");
    this.parameters.push(parameter);
    this.values.push(value);
    return parameter;
  }
}

/** A look among added facts does not count, as most programs have none. */
function isNeededWhole({ pattern, clause }: Place): boolean {
  const goals = goalsIn(clause.body).filter((goal) => !("only" in goal && goal.only === "added"));
  return pattern.kind === "variable" && variablesOfGoals(goals).includes(pattern);
}

/** A list counts as its first item and the rest. */
function withParts(pattern: Pattern, change: (part: Pattern, at: number) => Pattern): Pattern {
  const parts = argumentPatterns(pattern).map(change);
  if (pattern.kind === "compound") return { ...pattern, args: parts };
  return { kind: "list", items: [parts[0]!], tail: parts[1]! };
}

function variableNamed(name: string): Variable {
  return { kind: "variable", name, occurrences: [] };
}

function countOf(variable: Variable, occurrences: readonly Variable[]): number {
  return occurrences.filter((other) => other === variable).length;
}
