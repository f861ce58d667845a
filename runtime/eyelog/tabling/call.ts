import type { Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { Freezer, isFrozenGround, thaw } from "../terms/copy.js";
import { Struct, type Term, type Var } from "../terms/term.js";

/** A call as tables see it, and the way back to its caller. */
export class Call {
  /** The frozen goal, which all its variants share. */
  readonly key: Struct;
  /** The caller's variables. An answer is a frozen tuple of their values. */
  readonly variables: readonly Var[];
  /** How much had to be copied for the key. */
  readonly parts: number;

  constructor(
    readonly m: Machine,
    name: string,
    args: readonly Term[],
    readonly next: Step,
  ) {
    const freezer = new Freezer(m);
    this.key = freezer.copy(new Struct(name, args)) as Struct;
    this.variables = freezer.variables;
    this.parts = freezer.parts + freezer.variables.length;
  }

  deliver(answer: Term): Step | undefined {
    accept(this.m, this.variables, answer);
    return this.next;
  }

  replay(answers: readonly Term[]): Step | undefined {
    if (answers.length <= 1) return answers.length === 0 ? undefined : this.deliver(answers[0]!);
    const { m, variables, next } = this;
    return tryEach(m, 0, answers.length, (at) => accept(m, variables, answers[at]!), next);
  }
}

/** Binds a call's variables, which are distinct and unbound, to an answer. That cannot fail. */
export function accept(m: Machine, variables: readonly Var[], answer: Term): true {
  const tuple = isFrozenGround(answer) ? answer : thaw(answer, m);
  if (variables.length === 1) m.unify(variables[0]!, tuple);
  else variables.forEach((variable, at) => m.unify(variable, (tuple as Struct).args[at]!));
  return true;
}

/** A goal whose ground parts are those of a key, so that calls inside it need not copy them. */
export interface Instance {
  readonly args: readonly Term[];
  readonly template: Term;
}

/** Without `shared` variables it has its own, so that solving it leaves the caller's alone. */
export function instanceOf(m: Machine, key: Term, shared?: readonly Var[]): Instance {
  const variables = shared ? [...shared] : [];
  const { visited } = m;
  const { args } = thaw(key, m, variables) as Struct;
  // A table shares what is ground, and keeps its own copy of as much as was copied here.
  if (!shared) m.keep(visited);
  return { args, template: tupleOf(variables) };
}

export function tupleOf(variables: readonly Var[]): Term {
  return variables.length > 1 ? new Struct("", variables) : (variables[0] ?? 0);
}
