import { sharedClass } from "../shared-class.js";

export type FailureKind =
  "DivisionByZero" | "IndexOutOfBounds" | "Panic" | "ResourceExhaustionError" | "StackOverflow";

/** An Eclexia program failed while it ran. `site` is the file, line and column of its source. */
export const EclexiaError = /* @__PURE__ */ sharedClass(
  "EclexiaError",
  class EclexiaError extends Error {
    constructor(
      override readonly name: FailureKind,
      readonly problem: string,
      readonly site: string,
    ) {
      super(`${problem} at ${site}`);
    }
  },
);
export type EclexiaError = InstanceType<typeof EclexiaError>;

/** A charge did not fit a budget or a ceiling, or no adaptive option did. */
export const ResourceExhaustionError = /* @__PURE__ */ sharedClass(
  "ResourceExhaustionError",
  class ResourceExhaustionError extends EclexiaError {
    constructor(
      problem: string,
      site: string,
      /** Absent if every option was ruled out by its guard. */
      readonly resource?: string,
    ) {
      super("ResourceExhaustionError", problem, site);
    }
  },
);
export type ResourceExhaustionError = InstanceType<typeof ResourceExhaustionError>;

export function panic(message: string, site: string): EclexiaError {
  return new EclexiaError("Panic", message, site);
}

export function tooLarge(site: string): EclexiaError {
  return panic("a string or a collection has grown too large", site);
}

export function assert(condition: boolean, message: string, site: string): void {
  if (!condition) throw panic(message, site);
}

/** Stands where TypeScript cannot see that no value arrives, as after an exhaustive `match`. */
export function unreachable(): never {
  throw new TypeError("A value does not belong to its Eclexia type");
}

/** The functions that can call themselves, each with its site. */
export type Recursions = readonly (readonly [code: { readonly name: string }, site: string])[];

/**
 * Turns the engine's complaints about size into the program's. Counting calls would slow every
 * one of them, so an overflow is traced to its function afterwards, by the names on the stack.
 */
export function explained(error: unknown, entry: string, recursions: Recursions = []): unknown {
  if (!(error instanceof Error) || !/^(Range|Internal)Error$/.test(error.name)) return error;
  if (/^Invalid (array|string) length|maximum size exceeded/.test(error.message))
    return tooLarge(entry);
  if (!/call stack|too much recursion/.test(error.message)) return error;
  const sites = new Map(recursions.map(([{ name }, site]) => [name, site]));
  const frames = (error.stack ?? "").matchAll(/^(?:\s+at (?:\S*\.)?)?([^\s@]+)(?: \(|@)/gm);
  const site = [...frames].map(([, name]) => sites.get(name!)).find(Boolean);
  return new EclexiaError("StackOverflow", "calls are nested too deeply", site ?? entry);
}
