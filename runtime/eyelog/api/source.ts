// The forms in which an application gives a goal or some facts.
import type { SizeGuard } from "../terms/print.js";
import { Reader } from "../terms/read.js";
import type * as inner from "../terms/term.js";
import { importTerm } from "./convert.js";
import type { Term, Value } from "./terms.js";

export type Source = string | Term | TemplateStringsArray;
export type VariableMaker = (name: string) => inner.Term;

export function readerOf(
  source: string | TemplateStringsArray,
  placeholders: readonly Value[],
  guard: SizeGuard,
  variableNamed: VariableMaker,
): Reader {
  if (typeof source === "string") return new Reader([source], variableNamed);
  const terms = placeholders.map((value) => importTerm(value, guard, variableNamed));
  return new Reader(source.raw, variableNamed, terms);
}

export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value;
}
