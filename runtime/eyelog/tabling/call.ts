import type { Model, Predicate, Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { freeze, thaw } from "../terms/copy.js";
import { Struct, type Term, type Var } from "../terms/term.js";

/** A call to a tabled predicate, and the way back to its caller. */
export class Call {
  /** The frozen goal, which all its variants share. */
  readonly key: Term;
  readonly variables: Var[] = [];
  /** The caller's variables as one term, which each answer is an instance of. */
  readonly template: Term;

  constructor(
    readonly m: Machine,
    readonly predicate: Predicate,
    readonly depth: number,
    readonly args: readonly Term[],
    readonly next: Step,
  ) {
    this.key = freeze(new Struct(predicate.name, args), m, this.variables);
    this.template = tupleOf(this.variables);
  }

  get model(): Model | undefined {
    return this.m.facts.database.models.get(this.predicate.group!);
  }

  accept(answer: Term): boolean {
    return this.m.unify(this.template, thaw(answer, this.m));
  }

  deliver(answer: Term): Step | undefined {
    return this.accept(answer) ? this.next : undefined;
  }

  replay(answers: readonly Term[]): Step | undefined {
    if (answers.length === 1) return this.deliver(answers[0]!);
    return tryEach(this.m, 0, answers.length, (at) => this.accept(answers[at]!), this.next);
  }
}

/** A goal with variables of its own, so that solving it leaves the caller's alone. */
export interface Instance {
  readonly args: readonly Term[];
  readonly template: Term;
}

export function instanceOf(m: Machine, key: Term): Instance {
  const variables: Var[] = [];
  const { visited } = m;
  const { args } = thaw(key, m, variables) as Struct;
  // A table shares what is ground, and keeps its own copy of as much as was copied here.
  m.keep(visited);
  return { args, template: tupleOf(variables) };
}

function tupleOf(variables: readonly Var[]): Term {
  return variables.length > 1 ? new Struct("", variables) : (variables[0] ?? 0);
}
