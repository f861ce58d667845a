// After `x === 1`, TypeScript takes `x` to be 1, and refuses `x === 2` as a mistake. Programs do
// ask such things, so a reference that may have been narrowed is cast back to its type.
import type ts from "../../emit/typescript.cjs";
import { pathOf } from "./inspection.js";

type Path = NonNullable<ReturnType<typeof pathOf>>;

interface Test {
  readonly path: Path;
  /** Whether it narrows when it fails too, as the test of a variant does. */
  readonly lasts: boolean;
  readonly earlier?: Test;
}

/** The tests in force, newest first. */
export type Tests = Test | undefined;

/** A function with more tests than this gets a cast on every later one, rather than a long search. */
const MAX_SEARCHED = 200;

export class Narrowing {
  tests: Tests;

  note(value: ts.Expression, lasts: boolean): void {
    const path = pathOf(value);
    if (path) this.tests = { path, lasts, earlier: this.tests };
  }

  affects(value: ts.Expression): boolean {
    const path = pathOf(value);
    let searched = 0;
    for (let test = this.tests; path && test; test = test.earlier) {
      const overlaps = path.every((step, i) => step === test.path[i]);
      if (overlaps || ++searched > MAX_SEARCHED) return true;
    }
    return false;
  }

  /** The tests made after `before` have failed, or no longer matter. */
  forgetSince(before: Tests): void {
    this.keep(before, ({ lasts }) => lasts);
  }

  /** The tests made after `before` have been negated, so they narrow where the whole fails. */
  negateSince(before: Tests): void {
    this.keep(before, () => true);
  }

  private keep(before: Tests, isKept: (test: Test) => boolean): void {
    const kept: Path[] = [];
    for (let test = this.tests; test && test !== before; test = test.earlier)
      if (isKept(test)) kept.push(test.path);
    this.tests = kept.reduce<Tests>((earlier, path) => ({ path, lasts: true, earlier }), before);
  }
}
