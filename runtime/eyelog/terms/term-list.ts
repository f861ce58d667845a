import { isStruct, sameScalar, Struct, type Term } from "./term.js";

/** Frozen terms in order: an array, or `PackedTerms`. */
export interface TermList {
  readonly length: number;
  at(index: number): Term | undefined;
}

export function arrayOf(list: TermList): Term[] {
  return Array.from({ length: list.length }, (_, index) => list.at(index)!);
}

/**
 * Frozen terms such as `state(3, on)`, which have one name and only atoms and integers inside. They
 * are kept as rows of one array, and built again when they are read. That leaves the collector no
 * objects to move, and a comparison one place in memory to look at instead of four.
 */
export class PackedTerms implements TermList {
  length = 0;
  /** Each row has a term's hash and then its arguments. */
  private readonly cells: Term[] = [];

  private constructor(
    private readonly name: string,
    private readonly arity: number,
  ) {}

  /** Gives nothing unless all the terms fit. */
  static of(terms: readonly Term[]): PackedTerms | undefined {
    const [first] = terms;
    if (!(first instanceof Struct)) return undefined;
    const packed = new PackedTerms(first.name, first.args.length);
    return terms.every((term) => packed.add(term)) ? packed : undefined;
  }

  /** Says whether the term fits. One that does not is left out. */
  add(term: Term): boolean {
    if (!this.hasFunctorOf(term)) return false;
    const { args } = term;
    for (let at = 0; at < args.length; at++) if (typeof args[at] === "object") return false;
    this.cells.push(term.hash);
    for (let at = 0; at < args.length; at++) this.cells.push(args[at]!);
    this.length++;
    return true;
  }

  at(index: number): Struct {
    const { cells, arity } = this;
    const start = index * (arity + 1);
    const args = new Array<Term>(arity);
    for (let at = 0; at < arity; at++) args[at] = cells[start + 1 + at]!;
    const struct = new Struct(this.name, args);
    struct.hash = cells[start] as number;
    return struct;
  }

  isAt(index: number, term: Term): boolean {
    if (!this.hasFunctorOf(term)) return false;
    const { cells, arity } = this;
    const start = index * (arity + 1) + 1;
    for (let at = 0; at < arity; at++)
      if (!sameScalar(cells[start + at] as string | number | bigint, term.args[at]!)) return false;
    return true;
  }

  private hasFunctorOf(term: Term): term is Struct {
    return isStruct(term, this.name, this.arity);
  }
}
