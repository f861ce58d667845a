import type { Step } from "../definition.js";
import type { Machine } from "../machine.js";
import { deref, listOf, type Term, Text } from "../terms/term.js";
import { integerOf, itemsOf } from "./operands.js";

const SIDE = 9;
const CELLS = SIDE * SIDE;
/** A set of digits has bit `d` for digit `d`. */
const ALL_DIGITS = 0b1111111110;

export function sudoku(m: Machine, puzzle: Term, solution: Term, next: Step): Step | undefined {
  const clues = cluesOf(m, deref(puzzle));
  const grid = new Grid();
  if (!clues?.every((digit, cell) => digit === 0 || grid.place(cell, digit))) return undefined;
  const solutions = grid.solutions(m);
  const resume: Step = () => {
    if (solutions.next().done) return undefined;
    m.offer(resume);
    return m.unify(solution, grid.toTerm()) ? next : undefined;
  };
  return resume();
}

function cluesOf(m: Machine, puzzle: Term): number[] | undefined {
  const text = puzzle instanceof Text ? puzzle.text : puzzle;
  if (typeof text === "string")
    return /^[\d.]{81}$/.test(text) ? [...text].map((clue) => Number(clue) || 0) : undefined;
  const rows = itemsOf(m, puzzle)?.map((row) => itemsOf(m, row) ?? []);
  if (rows?.length !== SIDE || rows.some((row) => row.length !== SIDE)) return undefined;
  const clues = rows.flat().map((clue) => Number(integerOf(clue)));
  return clues.every((clue) => clue >= 0 && clue <= SIDE) ? clues : undefined;
}

class Grid {
  private readonly digits = new Uint8Array(CELLS);
  /** The digits in each row, then each column, then each box. */
  private readonly used = new Uint16Array(3 * SIDE);

  /** Says whether the digit fits. */
  place(cell: number, digit: number): boolean {
    if ((this.candidates(cell) & (1 << digit)) === 0) return false;
    this.toggle(cell, digit);
    return true;
  }

  /** Pauses each time that the grid is full. It always fills the cell with the fewest candidates. */
  *solutions(m: Machine): Generator<void> {
    m.step();
    const cell = this.tightestCell();
    if (cell < 0) return yield;
    for (let digit = 1; digit <= SIDE; digit++) {
      if (!this.place(cell, digit)) continue;
      yield* this.solutions(m);
      this.toggle(cell, digit);
    }
  }

  toTerm(): Term {
    const row = (_: unknown, at: number): Term =>
      listOf([...this.digits.subarray(at * SIDE, (at + 1) * SIDE)]);
    return listOf(Array.from({ length: SIDE }, row));
  }

  private tightestCell(): number {
    let tightest = -1;
    for (let cell = 0, fewest = SIDE + 1; cell < CELLS && fewest > 1; cell++) {
      if (this.digits[cell] !== 0) continue;
      let count = 0;
      for (let set = this.candidates(cell); set !== 0; set &= set - 1) count++;
      if (count < fewest) [tightest, fewest] = [cell, count];
    }
    return tightest;
  }

  private candidates(cell: number): number {
    return unitsOf(cell).reduce((free, unit) => free & ~this.used[unit]!, ALL_DIGITS);
  }

  private toggle(cell: number, digit: number): void {
    this.digits[cell]! ^= digit;
    for (const unit of unitsOf(cell)) this.used[unit]! ^= 1 << digit;
  }
}

function unitsOf(cell: number): readonly number[] {
  const row = Math.floor(cell / SIDE);
  const column = cell % SIDE;
  return [row, SIDE + column, 2 * SIDE + row - (row % 3) + Math.floor(column / 3)];
}
