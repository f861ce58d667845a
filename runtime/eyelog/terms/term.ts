/**
 * A term as the machine holds it. An atom is a `string`. An integer in its shortest spelling is a
 * `number` while that is exact and a `bigint` beyond, so `===` compares the commonest constants.
 */
export type Term = string | number | bigint | Numeral | Text | Var | Cons | Struct;

export const NIL = "[]";

export class Var {
  value: Term | undefined = undefined;

  /** `age` rises with each variable that a machine creates. */
  constructor(readonly age: number) {}
}

/** A float, or an integer such as `007`. A number's identity is its text. */
export class Numeral {
  /** `spelling` is absent if it is the one that arithmetic gives to `double`. */
  constructor(
    readonly double: number,
    readonly spelling?: string,
  ) {}
}

/** What the language calls a string. */
export class Text {
  constructor(readonly text: string) {}
}

/** A list cell, the compound `'.'/2`. */
export class Cons {
  /** Positive only on a term with no `Var` anywhere inside, which can be shared and never copied. */
  hash = 0;

  /** Only a direct function changes `tail`, while it builds a list that nothing else has seen. */
  constructor(
    readonly head: Term,
    public tail: Term,
  ) {}
}

/** Any compound but a list cell. */
export class Struct {
  /** As for `Cons`. */
  hash = 0;

  constructor(
    readonly name: string,
    readonly args: readonly Term[],
  ) {}
}

// Searches ask `instanceof` of every term, and a "no" walks all of the chain of prototypes.
for (const { prototype } of [Var, Cons, Struct]) Object.setPrototypeOf(prototype, null);

/** Follows bindings to a value or an unbound variable. */
export function deref(term: Term): Term {
  // This is inlined everywhere, and most chains are too short to be worth starting a loop for.
  if (!(term instanceof Var)) return term;
  const { value } = term;
  return value === undefined ? term : value instanceof Var ? endOfChain(value) : value;
}

function endOfChain(term: Term): Term {
  while (term instanceof Var && term.value !== undefined) term = term.value;
  return term;
}

export function isStruct(term: Term, name: string, arity: number): term is Struct {
  return term instanceof Struct && term.name === name && term.args.length === arity;
}

export function isCompound(term: Term): term is Cons | Struct {
  return term instanceof Cons || term instanceof Struct;
}

export function compoundOf(name: string, args: readonly Term[]): Cons | Struct {
  return name === "." && args.length === 2 ? new Cons(args[0]!, args[1]!) : new Struct(name, args);
}

export function nameOf(term: Cons | Struct): string {
  return term instanceof Cons ? "." : term.name;
}

export function argumentsOf(term: Cons | Struct): readonly Term[] {
  return term instanceof Cons ? [term.head, term.tail] : term.args;
}

export function listOf(items: readonly Term[], tail: Term = NIL): Term {
  let list = tail;
  for (let at = items.length - 1; at >= 0; at--) list = new Cons(items[at]!, list);
  return list;
}

/** `(a, b, c)`, nested to the right. One item stands for itself. */
export function conjunctionOf(items: readonly Term[]): Term {
  return items.reduceRight((rest, item) => new Struct(",", [item, rest]));
}

/** `===`, split by type so that the engine compares in line. */
export function sameScalar(left: string | number | bigint, right: Term): boolean {
  if (typeof left === "string") return typeof right === "string" && left === right;
  return typeof left === "number" ? typeof right === "number" && left === right : left === right;
}

/** Whether two terms that are not `===` are the same string or numeral. */
export function sameLiteral(left: Term, right: Term): boolean {
  if (left instanceof Text) return right instanceof Text && left.text === right.text;
  return (
    left instanceof Numeral &&
    right instanceof Numeral &&
    left.double === right.double &&
    left.spelling === right.spelling
  );
}
