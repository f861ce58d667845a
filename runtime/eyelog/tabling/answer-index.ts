// Groups the answers of a general call for the narrower calls that read them. For `t(_, type, _)`
// with the answers (ann, adult) and (bo, minor), the index on the first column gives `adult` to
// `t(ann, type, _)`.
import { frozenStruct } from "../terms/copy.js";
import type { Struct, Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { EMPTY_TUPLE } from "./tuple.js";
import { Source } from "./source.js";

/** The answers of one narrower call, as tuples of its own variables. */
export class Selection extends Source {
  private answers: Term[] = [];

  get terms(): readonly Term[] {
    return this.answers;
  }

  add(answer: Term): void {
    // A literal is allocated at its size, where a first push leaves room for sixteen more.
    if (this.answers.length === 0) this.answers = [answer];
    else this.answers.push(answer);
  }
}

export class AnswerIndex {
  private readonly keys = new TermSet();
  private readonly selections: Selection[] = [];
  private readonly keyColumns: number[] = [];
  private readonly otherColumns: number[] = [];
  /** Ground calls that hold, and that nobody has waited for, share this. */
  private readonly holds = new Selection();

  /** An answer has `width` columns, and `bound` has a bit for each that narrower calls know. */
  constructor(
    readonly bound: number,
    private readonly width: number,
  ) {
    for (let column = 0; column < width; column++)
      (bound & (1 << column) ? this.keyColumns : this.otherColumns).push(column);
    this.holds.add(EMPTY_TUPLE);
  }

  /** `values` has a term for each column. */
  select(values: readonly Term[]): Selection {
    return (this.selections[this.numberOf(values)] ??= new Selection());
  }

  /** Gives the selection that the ground answer has joined. */
  add(answer: Term): Selection {
    const values = this.width === 1 ? [answer] : (answer as Struct).args;
    const number = this.numberOf(values);
    if (this.otherColumns.length === 0 && !this.selections[number])
      return (this.selections[number] = this.holds);
    const selection = (this.selections[number] ??= new Selection());
    selection.add(projected(values, this.otherColumns));
    return selection;
  }

  private numberOf(values: readonly Term[]): number {
    return this.keys.intern(projected(values, this.keyColumns));
  }
}

function projected(values: readonly Term[], columns: readonly number[]): Term {
  if (columns.length <= 1) return columns.length === 0 ? EMPTY_TUPLE : values[columns[0]!]!;
  const parts = columns.length === values.length ? values : columns.map((at) => values[at]!);
  return frozenStruct("", parts);
}
