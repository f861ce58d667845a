import type { Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { Freezer, frozenStruct, isFrozenGround, thaw } from "../terms/copy.js";
import { type Struct, type Term, Text, type Var } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import type { Entry } from "./tables.js";
import { tupleOf } from "./tuple.js";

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
    this.key = frozenStruct(name, freezer.copyAll(args));
    this.variables = freezer.variables;
    this.parts = freezer.parts + freezer.variables.length + textParts(this.key.args);
  }

  deliver(answer: Term): Step | undefined {
    accept(this.m, this.variables, answer);
    return this.next;
  }

  /**
   * Replays for `not`, which any answer may satisfy. One such goal tends to be asked again and
   * again, so it goes round from the answer that settled it last time.
   */
  probe(entry: Entry, answers: TermList): Step | undefined {
    const { m, variables, next } = this;
    const { length } = answers;
    const attempt = (at: number): boolean =>
      accept(m, variables, answers.at((entry.lastTried = at % length))!);
    return tryEach(m, entry.lastTried, entry.lastTried + length, attempt, next);
  }

  replay(answers: TermList): Step | undefined {
    return acceptEach(this.m, this.variables, answers, 0, this.next);
  }
}

const CHARACTERS_PER_PART = 32;

/** Long text is hashed and kept as well, so it counts as several parts. */
function textParts(args: readonly Term[]): number {
  let characters = 0;
  for (const arg of args)
    characters += typeof arg === "string" ? arg.length : arg instanceof Text ? arg.text.length : 0;
  return Math.floor(characters / CHARACTERS_PER_PART);
}

/** Takes `next` for each of the answers that there are now, from `start` on. */
export function acceptEach(
  m: Machine,
  variables: readonly Var[],
  answers: TermList,
  start: number,
  next: Step,
): Step | undefined {
  if (start + 1 !== answers.length)
    return tryEach(m, start, answers.length, (at) => accept(m, variables, answers.at(at)!), next);
  accept(m, variables, answers.at(start)!);
  return next;
}

/** Binds a call's variables, which are distinct and unbound, to an answer. That cannot fail. */
function accept(m: Machine, variables: readonly Var[], answer: Term): true {
  const isGround = isFrozenGround(answer);
  const tuple = isGround ? answer : thaw(answer, m);
  for (let at = 0; at < variables.length; at++) {
    const value = variables.length === 1 ? tuple : (tuple as Struct).args[at]!;
    // Unifying binds the younger of two variables, which leaves the caller's its name.
    if (isGround) m.bind(variables[at]!, value);
    else m.unify(variables[at]!, value);
  }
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
