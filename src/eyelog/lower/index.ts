import { indicator } from "#runtime/eyelog/terms/print.js";
import { limitExceeded } from "../../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { BUILTINS, isBuiltIn, REPLACEABLE, WITH_FALLBACK } from "../builtins.js";
import { MAX_GOALS, MAX_VARIABLES } from "../limits.js";
import { type Clause, type Goal, goalsIn, type Predicate, type Program } from "../program.js";
import type * as syntax from "../syntax.js";
import { withCounts } from "./counting.js";
import { withJoins } from "./joining.js";
import { Patterns, Refusal } from "./patterns.js";

/** Groups clauses by predicate, and works out what each goal calls. */
export function lower(clauses: readonly syntax.Clause[]): {
  program: Program;
  diagnostics: Diagnostic[];
} {
  const lowering = new Lowering();
  const ignored: syntax.Term[] = [];
  const diagnostics: Diagnostic[] = [];
  // A goal may come before the clauses that decide its meaning.
  const owners = clauses.map(({ head }) => lowering.define(head));
  clauses.forEach((clause, position) => {
    try {
      const lowered = lowering.clause(clause);
      if (owners[position]) owners[position].clauses.push(lowered);
      else ignored.push(clause.head);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      diagnostics.push(error.diagnostic);
    }
  });
  return { program: { predicates: lowering.predicates, ignored }, diagnostics };
}

class Lowering {
  readonly predicates = new Map<string, Predicate>();
  private patterns = new Patterns();

  /** The predicate that a head adds a clause to, unless the clause is ignored. */
  define(head: syntax.Term): Predicate | undefined {
    if (head.kind !== "compound") return undefined;
    const key = indicator(head.name, head.args.length);
    const isIgnored = isBuiltIn(key) && !REPLACEABLE.has(key) && !WITH_FALLBACK.has(key);
    return isIgnored ? undefined : this.predicate(key, head);
  }

  clause({ head, body, span }: syntax.Clause): Clause {
    const patterns = (this.patterns = new Patterns());
    const args = head.kind === "compound" ? patterns.argumentsOf(head) : [];
    const goals = body.flatMap((goal) => this.goals(goal, false));
    const clause = {
      head: args,
      body: goals.length > 0 ? withJoins(args, withCounts(goals)) : goals,
      variables: patterns.variables,
      span,
    };
    const refuse = (what: string, limit: number): never => {
      const hint = "move some of them into a predicate of their own";
      throw new Refusal(limitExceeded.at(head.span, { what, limit, hint }));
    };
    if (goalsIn(clause.body).length > MAX_GOALS) refuse("goals in one clause", MAX_GOALS);
    if (clause.variables.length > MAX_VARIABLES) refuse("variables in one clause", MAX_VARIABLES);
    return clause;
  }

  /** Only `not`, `once` and `findall` solve a goal that is passed to them in a variable. */
  private goals(term: syntax.Term, isPassed: boolean): Goal[] {
    const { span } = term;
    if (term.kind === "conjunction")
      return term.items.flatMap((item) => this.goals(item, isPassed));
    if (term.kind === "compound" && term.name === "," && term.args.length === 2)
      return term.args.flatMap((item) => this.goals(item, isPassed));
    if (term.kind === "compound") return [this.call(term)];
    const pattern = this.patterns.of(term);
    return term.kind === "deep" || (term.kind === "variable" && isPassed)
      ? [{ kind: "term", args: [pattern], span }]
      : [{ kind: "uncallable", written: term, args: [], span }];
  }

  private call(term: syntax.Compound): Goal {
    const { patterns } = this;
    const { name, span } = term;
    const key = indicator(name, term.args.length);
    const isDefined = this.predicates.has(key);
    const [first, second, third] = term.args as readonly [syntax.Term, syntax.Term, syntax.Term];
    if (key === "not/1" || key === "once/1")
      return { kind: name as "not" | "once", body: this.goals(first, true), args: [], span };
    if (key === "findall/3" && !isDefined) {
      const args = [patterns.of(first), patterns.of(third)];
      return { kind: "findall", body: this.goals(second, true), args, span };
    }
    // Whether the built-in or the program's clauses answer depends on the arguments.
    if (WITH_FALLBACK.has(key) && isDefined)
      return { kind: "term", args: [patterns.of(term)], span };

    const args = patterns.argumentsOf(term);
    const builtin = isDefined ? undefined : BUILTINS.get(key);
    if (builtin) return { kind: "builtin", builtin, args, span };
    return { kind: "call", predicate: this.predicate(key, term), args, span };
  }

  private predicate(key: string, { name, args }: syntax.Compound): Predicate {
    if (!this.predicates.has(key))
      this.predicates.set(key, { key, name, arity: args.length, clauses: [] });
    return this.predicates.get(key)!;
  }
}
