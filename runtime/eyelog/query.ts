import { callTerm } from "./call.js";
import type { Snapshot } from "./facts/database.js";
import { halt, Machine } from "./machine.js";
import type { Settings } from "./meter.js";
import { freeze } from "./terms/copy.js";
import type { VariableNamer } from "./terms/print.js";
import { argumentsOf, deref, isCompound, nameOf, type Term, type Var } from "./terms/term.js";
import { TermSet } from "./terms/term-set.js";

/** A goal, its named variables, and the machine that solves it. */
export class Query {
  readonly m: Machine;
  readonly goal: Term;
  readonly variables = new Map<string, Var>();
  private isStarted = false;
  private readonly seen: TermSet | undefined;

  /** `build` makes the goal. Where `isDistinct`, an answer that repeats an earlier one is skipped. */
  constructor(
    facts: Snapshot,
    settings: Settings,
    isDistinct: boolean,
    build: (variableNamed: (name: string) => Var, m: Machine) => Term,
  ) {
    this.m = new Machine(facts, settings, { id: -1, name: "query", arity: 1 }, !isDistinct);
    this.seen = isDistinct ? new TermSet() : undefined;
    this.goal = build((name) => this.variableNamed(name), this.m);
    if (isCompound(this.goal))
      this.m.current = { id: -1, name: nameOf(this.goal), arity: argumentsOf(this.goal).length };
  }

  /** Binds the goal's variables to the next answer, and says whether there is one. */
  advance(): boolean {
    const { m, seen } = this;
    for (;;) {
      const first = this.isStarted ? undefined : () => callTerm(m, 0, this.goal, halt);
      this.isStarted = true;
      if (!m.run(first)) return false;
      if (!seen || seen.add(freeze(this.goal, m))) break;
    }
    if (seen && seen.terms.length > m.limits.answers) m.exceed("answers");
    return true;
  }

  /** Names the unbound variables of the current answer: as in the goal, or else `_1`, `_2`... */
  namer(): VariableNamer {
    let names: Map<Term, string> | undefined;
    let count = 0;
    return (variable) => {
      names ??= new Map([...this.variables].map(([name, own]) => [deref(own), name]));
      while (!names.has(variable)) {
        if (!this.variables.has(`_${++count}`)) names.set(variable, `_${count}`);
      }
      return names.get(variable)!;
    };
  }

  private variableNamed(name: string): Var {
    if (name === "_") return this.m.fresh();
    if (!this.variables.has(name)) this.variables.set(name, this.m.fresh());
    return this.variables.get(name)!;
  }
}
