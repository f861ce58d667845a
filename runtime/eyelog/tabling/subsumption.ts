// Once `t(_, _, _)` has a table, `t(ann, type, _)` needs none: its answers are among those of the
// general call. Rules over triples make a narrow call for nearly every answer, so this spares them
// most of their work.
//
// It holds only if binding an argument does no more than select answers, which is untrue of
// `big(N) :- gt(N, 9)`. The compiler marks the predicates for which it holds as `selective`. It
// takes the answers of the group's tables to be ground, and that is checked here.
import type { Predicate } from "../definition.js";
import { frozenStruct, isFrozenGround } from "../terms/copy.js";
import { isStruct, Struct, type Term, Var } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import { AnswerIndex, type Selection } from "./answer-index.js";
import type { Call } from "./call.js";

/** A search with fewer tables than this gains nothing, and keeps a table for each call. */
const FEWEST_TABLES = 64;
/** Each shape costs a lookup for each call. */
const MAX_SHAPES = 12;
const MAX_SHAPE_PARTS = 24;

/** A call, as an instance of a more general one. */
export interface Narrowing {
  /** The frozen general call. */
  readonly general: Term;
  /** What the call has in place of each variable of that. */
  readonly values: readonly Term[];
  /** A bit for each of the values that is ground. */
  readonly bound: number;
}

/** Finds the general calls of one group. */
export class Subsumption {
  /** It is false once some answer has had a variable in it. */
  isSound = true;
  private tableCount = 0;
  /**
   * By predicate, one tabled call of each shape. Calls have the same shape if they differ only in
   * their ground parts, as `t(_, type, _)` and `t(_, knows, _)` do.
   */
  private readonly shapes = new Map<Predicate, Map<number, Struct>>();

  noteAnswer(answer: Term): void {
    this.isSound &&= isFrozenGround(answer);
  }

  noteTable(predicate: Predicate, { key, variables }: Call): void {
    this.tableCount++;
    if (!predicate.selective || variables.length === 0) return;
    let shapes = this.shapes.get(predicate);
    if (!shapes) this.shapes.set(predicate, (shapes = new Map<number, Struct>()));
    const shape = shapes.size < MAX_SHAPES ? shapeOf(key) : undefined;
    if (shape !== undefined && !shapes.has(shape)) shapes.set(shape, key);
  }

  /** Offers `read` each general call that may have a table, until it gives something. */
  find<Result>(
    predicate: Predicate,
    { key }: Call,
    read: (narrowing: Narrowing) => Result | undefined,
  ): Result | undefined {
    if (!predicate.selective || !this.isSound || !this.isWorthwhile()) return undefined;
    for (const example of this.shapes.get(predicate)?.values() ?? []) {
      const narrowing = narrowingOf(example, key);
      const result = narrowing && read(narrowing);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private isWorthwhile(): boolean {
    return this.tableCount >= FEWEST_TABLES;
  }
}

/** The answers of a narrower call among `answers`. It adds the index that it needs to `indexes`. */
export function select(
  answers: TermList,
  indexes: AnswerIndex[],
  { values, bound }: Narrowing,
): Selection {
  let index = indexes.find((each) => each.bound === bound);
  if (!index) {
    indexes.push((index = new AnswerIndex(bound, values.length)));
    for (let at = 0; at < answers.length; at++) index.add(answers.at(at)!);
  }
  return index.select(values);
}

/** A digit for each part. A call has no shape if it is large, or repeats a variable. */
function shapeOf(key: Struct): number | undefined {
  const parts: Term[] = [...key.args];
  let shape = 0;
  for (const part of parts) {
    if (parts.length > MAX_SHAPE_PARTS) return undefined;
    if (isFrozenGround(part)) {
      shape = shape * 4 + 1;
    } else if (part instanceof Var) {
      if (parts.indexOf(part) !== parts.lastIndexOf(part)) return undefined;
      shape = shape * 4 + 2;
    } else if (part instanceof Struct) {
      parts.push(...part.args);
      shape = shape * 4 + 3;
    } else {
      return undefined;
    }
  }
  return shape;
}

/** The call of the same shape as `example` that `key` narrows, by making some variables ground. */
function narrowingOf(example: Struct, key: Struct): Narrowing | undefined {
  const values: Term[] = [];
  const general = generalized(example, key, values);
  if (general === undefined) return undefined;
  let [bound, variables] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at]!;
    if (isFrozenGround(value)) bound |= 1 << at;
    else if (!(value instanceof Var) || value.age !== variables++) return undefined;
  }
  return bound === 0 ? undefined : { general, values, bound };
}

/** `term` with the variables of `example` put in. What they replace is added to `values`. */
function generalized(example: Term, term: Term, values: Term[]): Term | undefined {
  if (isFrozenGround(example)) return isFrozenGround(term) ? term : undefined;
  if (example instanceof Var) {
    values.push(term);
    return example;
  }
  const { name, args } = example as Struct;
  if (!isStruct(term, name, args.length)) return undefined;
  const parts = args.map((arg, at) => generalized(arg, term.args[at]!, values));
  return parts.every((part) => part !== undefined) ? frozenStruct(name, parts) : undefined;
}
