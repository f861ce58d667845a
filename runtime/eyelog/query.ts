import { callTerm } from "./call.js";
import type { Snapshot } from "./facts/database.js";
import { halt, Machine } from "./machine.js";
import type { Settings } from "./meter.js";
import type { VariableNamer } from "./terms/print.js";
import { argumentsOf, deref, isCompound, nameOf, type Term, type Var } from "./terms/term.js";

/** A goal, its named variables, and the machine that solves it. */
export class Query {
  readonly m: Machine;
  readonly goal: Term;
  readonly variables = new Map<string, Var>();
  private isStarted = false;
  private names: Map<Term, string> | undefined = undefined;
  private unnamed = 0;

  /** `build` makes the goal. Unless it `keepsDuplicates`, the search may skip repeated answers. */
  constructor(
    facts: Snapshot,
    settings: Settings,
    keepsDuplicates: boolean,
    build: (variableNamed: (name: string) => Var, m: Machine) => Term,
  ) {
    const current = { id: -1, name: "query", arity: 1 };
    this.m = new Machine(facts, settings, current, keepsDuplicates, callTerm);
    this.goal = build((name) => this.variableNamed(name), this.m);
    if (isCompound(this.goal))
      this.m.current = { id: -1, name: nameOf(this.goal), arity: argumentsOf(this.goal).length };
  }

  /** Binds the goal's variables to the next answer, and says whether there is one. */
  advance(): boolean {
    this.names = undefined;
    if (this.isStarted) return this.m.run(undefined);
    this.isStarted = true;
    return this.m.run(() => callTerm(this.m, 0, this.goal, halt));
  }

  /** Names the unbound variables of the current answer: as in the goal, or else `_1`, `_2`... */
  readonly nameOf: VariableNamer = (variable) => {
    if (this.names === undefined) {
      // Of variables that are bound to each other, the first gives the name.
      this.names = new Map([...this.variables].reverse().map(([name, own]) => [deref(own), name]));
      this.unnamed = 0;
    }
    while (!this.names.has(variable)) {
      const name = `_${++this.unnamed}`;
      if (!this.variables.has(name)) this.names.set(variable, name);
    }
    return this.names.get(variable)!;
  };

  private variableNamed(name: string): Var {
    if (name === "_") return this.m.fresh();
    if (!this.variables.has(name)) this.variables.set(name, this.m.fresh());
    return this.variables.get(name)!;
  }
}
