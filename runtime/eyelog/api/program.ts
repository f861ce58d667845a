import type { Limits } from "../limits.js";
import type { Term, Value } from "./terms.js";

export interface Options {
  /** Replaces some of the limits that each query runs under. */
  readonly limits?: Partial<Limits>;
}

/** One answer: a term for each variable of the goal, but for `_` and those that were given a value. */
export type Bindings<Name extends string = string> = Readonly<Record<Name, Term>>;

export type Triple = readonly [subject: Term, predicate: Term, object: Term];

export interface Program {
  /**
   * The answers to a goal, each found when it is asked for. `values` gives terms for some of the
   * goal's variables: `query("parent(Who, Child)", { Who: atom(name) })`.
   */
  query<Name extends string = string>(
    goal: string | Term,
    values?: Readonly<Record<string, Value>>,
  ): IterableIterator<Bindings<Name>>;
  /** As a template tag, each placeholder is one term: query`parent(${atom(name)}, Child)`. */
  query<Name extends string = string>(
    goal: TemplateStringsArray,
    ...placeholders: readonly Value[]
  ): IterableIterator<Bindings<Name>>;

  /** The distinct answers to `triple(S, P, O)`, in the order found. */
  triples(): Triple[];

  /** Adds ground facts, as terms or as Eyelog text. If one is refused, none is added. */
  add(facts: string | Term | Iterable<string | Term>): void;
  /** As a template tag, each placeholder is one term: add`age(${atom(name)}, ${years}).` */
  add(facts: TemplateStringsArray, ...placeholders: readonly Value[]): void;
}
