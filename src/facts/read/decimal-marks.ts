import type { Schema } from "#runtime/eclair/schema.js";
import { describeColumn, refusal, showCell } from "../cells.js";
import { Cursor, type FactText } from "./text.js";

type Mark = "." | ",";

/** Its one mark could end the whole part or the thousands. */
const DOUBTFUL = /^[+\-\u2212]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Between semicolons either mark is in use, so the other numbers must bear out a doubtful one. */
export class DecimalMarks {
  private readonly columns: readonly number[];
  private readonly shown = new Set<Mark>();
  private readonly doubts: Partial<Record<Mark, { cell: string; column: number; at: number }>> = {};

  constructor(private readonly schema: Schema) {
    this.columns = schema.columns.flatMap(({ type }, column) => (type === "f64" ? [column] : []));
  }

  /** `cells` is a valid row, which begins at the offset `at`. */
  note(cells: readonly string[], at: number): void {
    for (const column of this.columns) {
      const cell = cells[column]!.trim();
      const last = Math.max(cell.lastIndexOf("."), cell.lastIndexOf(","));
      if (last < 0) continue;
      const mark = cell[last] as Mark;
      if (DOUBTFUL.test(cell)) this.doubts[mark] ??= { cell, column, at };
      else if (cell.indexOf(mark) === last) this.shown.add(mark);
      else this.shown.add(mark === "." ? "," : ".");
    }
  }

  refuseDoubts({ file, bytes }: FactText): void {
    const usesPoints = this.shown.has(".") && !this.shown.has(",");
    const doubt = this.doubts[usesPoints ? "," : "."];
    if (!doubt) return;
    const { cell, column, at } = doubt;
    const spellings = ["", usesPoints ? "." : ","].map((mark) => cell.replace(/[.,]/, mark));
    throw refusal(
      new Cursor(file, bytes, at),
      `in ${describeColumn(this.schema, column)}, ${showCell(cell)} is a fraction or has a thousands separator; write ${spellings.join(" or ")}`,
    );
  }
}
