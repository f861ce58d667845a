// Terms as applications see them: plain data, told apart by `kind`.
import { ValueError } from "../../errors.js";
import { formatDouble, INTEGER_TEXT, integerOfText, NUMBER_TEXT } from "../terms/numbers.js";

export type Term = AtomTerm | StringTerm | NumberTerm | VariableTerm | CompoundTerm | ListTerm;

export interface AtomTerm {
  readonly kind: "atom";
  readonly name: string;
}

export interface StringTerm {
  readonly kind: "string";
  readonly value: string;
}

export interface NumberTerm {
  readonly kind: "number";
  /** A number's identity: `1` and `1.0` are different terms. */
  readonly text: string;
  /** A `bigint` for an integer that a `number` cannot hold exactly. */
  readonly value: number | bigint;
}

export interface VariableTerm {
  readonly kind: "variable";
  readonly name: string;
}

export interface CompoundTerm {
  readonly kind: "compound";
  readonly name: string;
  readonly args: readonly Term[];
}

export interface ListTerm {
  readonly kind: "list";
  readonly items: readonly Term[];
  /** What follows the bar, unless the list is proper. */
  readonly tail?: Term;
}

/** A term, or a string, number or array that stands for one. A string is never read as syntax. */
export type Value = Term | string | number | bigint | readonly Value[];

export function atom(name: string): AtomTerm {
  return { kind: "atom", name: checkedText(name, "an atom's name") };
}

export function string(value: string): StringTerm {
  return { kind: "string", value: checkedText(value, "a string's value") };
}

/** A fraction is spelt as arithmetic would spell it. Give text, such as `"0.1"`, for a literal. */
export function number(value: number | bigint | string): NumberTerm {
  if (Number.isSafeInteger(value))
    return { kind: "number", text: String(value), value: (value as number) + 0 };
  const text = typeof value === "number" ? spelling(value) : String(value);
  if (!NUMBER_TEXT.test(text)) throw new ValueError(`${text} is not an Eyelog number`);
  return {
    kind: "number",
    text,
    value: INTEGER_TEXT.test(text) ? integerOfText(text) : Number(text),
  };
}

/** In a goal, it is the same variable as any other of its name, except that each `_` is new. */
export function variable(name: string): VariableTerm {
  if (!/^[A-Z_][^ \t\n\v\f\r()[\],|.:'"]*$/.test(checkedText(name, "a variable's name")))
    throw new ValueError(`${JSON.stringify(name)} is not a variable's name, such as "X"`);
  return { kind: "variable", name };
}

export function compound(name: string, ...args: readonly Value[]): CompoundTerm {
  return { kind: "compound", name: checkedText(name, "a compound's name"), args: args.map(termOf) };
}

export function list(items: Iterable<Value>, tail?: Value): ListTerm {
  const proper = { kind: "list", items: Array.from(items, termOf) } as const;
  return tail === undefined ? proper : { ...proper, tail: termOf(tail) };
}

const KINDS: readonly unknown[] = ["atom", "string", "number", "variable", "compound", "list"];

export function termOf(value: Value): Term {
  if (typeof value === "string") return string(value);
  if (typeof value === "number" || typeof value === "bigint") return number(value);
  if (Array.isArray(value)) return list(value as readonly Value[]);
  if (KINDS.includes((value as Partial<Term> | null | undefined)?.kind)) return value as Term;
  const found = typeof value === "object" && value !== null ? "an object" : String(value);
  throw new ValueError(`expected a term, string, number or array, found ${found}`);
}

function spelling(value: number): string {
  return Number.isFinite(value) ? formatDouble(value) : String(value);
}

function checkedText(text: unknown, role: string): string {
  if (typeof text === "string") return text;
  throw new ValueError(`${role} must be a string, not ${typeof text}`);
}
