import type { Signature } from "../table.js";
import { cellTypeOf } from "../cell-types.js";
import { showCell } from "../names.js";
import { describeColumn } from "./cells.js";
import type { NumberScanner } from "./number-bytes.js";
import { refusal } from "./reading.js";

type Mark = "." | ",";

/** Its one mark could end the whole part or the thousands. */
const DOUBTFUL = /^[+\-\u2212]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Between semicolons either mark is in use, so the other numbers must bear out a doubtful one. */
export class DecimalMarks {
  private readonly columns: readonly number[];
  private readonly shown = new Set<Mark>();
  private readonly doubts: Partial<Record<Mark, { cell: string; column: number; line: number }>> =
    {};

  /** `numbers` is kept from taking any cell that would be news here. */
  constructor(
    private readonly schema: Signature,
    private readonly numbers: NumberScanner,
  ) {
    this.columns = schema.columns.flatMap((each, column) =>
      cellTypeOf(each).direct === "double" ? [column] : [],
    );
    numbers.mark = -1;
  }

  /** `cells` is a valid row. */
  note(cells: readonly string[], line: number): void {
    for (const column of this.columns) {
      const cell = cells[column]!.trim();
      const last = Math.max(cell.lastIndexOf("."), cell.lastIndexOf(","));
      if (last < 0) continue;
      const mark = cell[last] as Mark;
      if (DOUBTFUL.test(cell)) this.doubts[mark] ??= { cell, column, line };
      else if (cell.indexOf(mark) === last) this.shown.add(mark);
      else this.shown.add(mark === "." ? "," : ".");
    }
    const [mark] = this.shown;
    if (mark === undefined) return;
    this.numbers.mark = mark.charCodeAt(0);
    this.numbers.doubtsThreeDigits = !this.doubts[mark];
  }

  refuseDoubts(file: string): void {
    const usesPoints = this.shown.has(".") && !this.shown.has(",");
    const doubt = this.doubts[usesPoints ? "," : "."];
    if (!doubt) return;
    const { cell, column, line } = doubt;
    const spellings = ["", usesPoints ? "." : ","].map((mark) => cell.replace(/[.,]/, mark));
    throw refusal(
      { file, line },
      `in ${describeColumn(this.schema, column)}, ${showCell(cell)} is a fraction or has a thousands separator; write ${spellings.join(" or ")}`,
    );
  }
}
