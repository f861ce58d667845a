import type { Facts } from "../eclair/random.js";

export type Question = Record<string, string | number>;
export type Answer = boolean | readonly object[];
export type Queries = Record<string, (question: never) => Answer>;

export interface Data {
  readonly facts: Facts;
  readonly questions: readonly Question[];
}

/** A program with queries, and the same queries in other hands. */
export interface Application {
  readonly name: string;
  generate(scale: number, seed: number): Data;
  byHand(facts: Facts): Queries;
  /** How many questions to time each query on. */
  readonly counts: Readonly<Record<string, number>>;
  /** `scale` is a size that DataScript finishes. It has only the queries that it can express. */
  readonly dataScript: { readonly scale: number; load(facts: Facts): Queries };
}

/** As if parsed from a request, so that the strings are flat and not shared. */
export function asParsed(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}

/** A generator of whole numbers below a bound. */
export function numbersFrom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
