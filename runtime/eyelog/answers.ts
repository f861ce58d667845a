import type { Query } from "./query.js";
import { freeze, isFrozenGround } from "./terms/copy.js";
import { print, printAtom } from "./terms/print.js";
import { deref, isStruct, Struct, type Term } from "./terms/term.js";
import { TermSet } from "./terms/term-set.js";

/** A ground term, or the text of one that has variables. */
type Value = Term | { readonly printed: string };

/**
 * The answers to a query as the command line wants them: rows of numbers, one for each argument of
 * the goal. A term that many answers share is kept and printed once.
 */
export class NumberedAnswers {
  /** What is printed before and after the arguments. */
  readonly opening: string;
  readonly closing: string;
  private readonly columns: readonly Term[];
  /**
   * A term stays a term until the search is over. Those of an endless search tend to share their
   * parts, and so reach a limit long before their text would.
   */
  private readonly values: Value[] = [];
  private readonly atoms = new Map<string, number>();
  private readonly ground = new TermSet();
  private readonly groundNumbers: number[] = [];
  private readonly withVariables = new Map<string, number>();

  constructor(private readonly query: Query) {
    const { goal } = query;
    const isSplit = goal instanceof Struct && goal.args.length > 0 && !isStruct(goal, ",", 2);
    const { name, args } = goal as Struct;
    this.opening = isSplit ? `${printAtom(name)}(` : "";
    this.columns = isSplit ? args : [goal];
    this.closing = isSplit ? ")" : "";
  }

  get width(): number {
    return this.columns.length;
  }

  get valueCount(): number {
    return this.values.length;
  }

  /** Writes the next answer into `rows` from `offset`, and says whether there was one. */
  advance(rows: Int32Array, offset: number): boolean {
    const { query, columns } = this;
    if (!query.advance()) return false;
    for (let at = 0; at < columns.length; at++)
      rows[offset + at] = this.numberOf(deref(columns[at]!));
    return true;
  }

  textOf(number: number): string {
    const value = this.values[number]!;
    return typeof value === "object" && "printed" in value
      ? value.printed
      : print(value, this.query.m);
  }

  get maxCount(): number {
    return this.query.m.limits.answers;
  }

  /** Throws if `count` answers are more than a query may keep. */
  checkCount(count: number): void {
    if (count > this.maxCount) this.query.m.exceed("answers");
  }

  private numberOf(term: Term): number {
    // The engine keeps a string's hash. For millions of integers, its maps are the slower.
    if (typeof term === "string") return this.atoms.get(term) ?? this.add(this.atoms, term, term);
    const { m } = this.query;
    const { visited } = m;
    const count = this.valueCount;
    const number = this.numberOfOther(term);
    if (number === count) m.keep(visited);
    return number;
  }

  private numberOfOther(term: Term): number {
    const { query, values } = this;
    const frozen = freeze(term, query.m);
    if (isFrozenGround(frozen))
      return (this.groundNumbers[this.ground.intern(frozen)] ??= values.push(frozen) - 1);
    const printed = print(term, query.m, query.nameOf);
    return this.withVariables.get(printed) ?? this.add(this.withVariables, printed, { printed });
  }

  private add(numbers: Map<string, number>, key: string, value: Value): number {
    numbers.set(key, this.values.length);
    return this.values.push(value) - 1;
  }
}
