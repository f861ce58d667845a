export class TooCostly extends Error {}

/** The steps through tables that an update may still take. It can run out in the middle of a join. */
export class Allowance {
  constructor(private left: number) {}

  spend(): void {
    if (--this.left < 0) throw new TooCostly();
  }
}
