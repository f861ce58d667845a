import type { Explanation } from "phyllo/runtime";
import { type Facts, type Relation, RELATIONS, type Row } from "./facts.js";
import { createProgram } from "./permissions.eclair";

export type Access = "reads" | "blocked" | "none";

/** The facts on the page, and the program that follows them. It sends `change` after each edit. */
export class Permissions extends EventTarget {
  readonly facts: Facts;
  private readonly program = createProgram();

  constructor(facts: Facts) {
    super();
    this.facts = { ...facts };
    for (const relation of RELATIONS) this.program.input[relation].addAll(facts[relation]);
    this.program.run();
  }

  add(relation: Relation, row: Row): void {
    this.program.input[relation].add(...row);
    this.update(relation, [...this.without(relation, row), row]);
  }

  delete(relation: Relation, row: Row): void {
    this.program.input[relation].delete(...row);
    this.update(relation, this.without(relation, row));
  }

  /** Calls `listener` with the users and items whose access an edit has changed. */
  subscribe(listener: (rows: readonly Row[]) => void): void {
    const { can_read, blocked } = this.program.output;
    for (const output of [can_read, blocked])
      output.subscribe(({ added, removed }) => listener([...added, ...removed]));
  }

  accessOf(row: Row): Access {
    const { can_read, blocked } = this.program.output;
    if (can_read.has(...row)) return "reads";
    return blocked.has(...row) ? "blocked" : "none";
  }

  explain(row: Row): Explanation {
    const { can_read, blocked } = this.program.output;
    return (blocked.has(...row) ? blocked : can_read).explain(...row);
  }

  get counts(): { reads: number; blocked: number } {
    const { can_read, blocked } = this.program.output;
    return { reads: can_read.size, blocked: blocked.size };
  }

  private without(relation: Relation, [first, second]: Row): Row[] {
    return this.facts[relation].filter((row) => row[0] !== first || row[1] !== second);
  }

  private update(relation: Relation, rows: readonly Row[]): void {
    this.facts[relation] = rows;
    this.program.run();
    this.dispatchEvent(new Event("change"));
  }
}
