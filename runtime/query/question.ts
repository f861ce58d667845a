import type { RunOptions } from "../datalog/meter.js";
import { type Column, Schema, type Shape } from "../eclair/schema.js";
import { ValueError } from "../errors.js";
import type { Engine } from "./engine.js";
import type { Goals } from "./goals.js";
import type { LimitedGoals } from "./limited-goals.js";
import { Ordering, type SortKey } from "./ordering.js";

/** What a generated module knows about one query. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly Column[];
  /** Absent where the answer is yes or no. */
  readonly results?: Shape;
  readonly order?: readonly SortKey[];
  /** A number, or the name of a parameter. */
  readonly limit?: number | string;
  /** The inputs that its answer depends on, unless those are all of them. */
  readonly reads?: readonly string[];
}

export type Answer = boolean | object[];

/** One query of one instance. It turns arguments into a goal, and that goal's answers into plain data. */
export class Question {
  readonly parameters: Schema;
  readonly results: Schema | undefined;
  private readonly ordering: Ordering;
  /** The stored form of the arguments. */
  private readonly key: number[];

  constructor(
    readonly signature: Signature,
    private readonly engine: Engine,
  ) {
    const { name, parameters, results, order = [] } = signature;
    this.parameters = new Schema({ name, columns: parameters }, engine.store);
    this.results = results && new Schema(results, engine.store);
    this.ordering = new Ordering(this.results?.codecs ?? [], order, engine.store);
    this.key = Array.from({ length: Math.max(parameters.length, 3) }, () => 0);
  }

  /** With `isSorted`, equal answers come in the same order even if the query asks for none. */
  ask(args: unknown, options: RunOptions | undefined, isSorted = false): Answer {
    const { engine, signature } = this;
    const goals = engine.begin(options).queries[signature.name]!;
    try {
      const goal = this.goalFor(args, goals);
      return this.results ? this.rowsOf(goals, isSorted) : goals.holds(goal);
    } finally {
      engine.end(options);
    }
  }

  /** One argument, checked. */
  argument(args: unknown, position: number): ReturnType<Schema["checked"]> {
    const { columns, codecs, name } = this.parameters;
    const parameter = columns[position]!.name!;
    const value = (args as Record<string, unknown> | undefined)?.[parameter];
    const codec = codecs[position]!;
    if (codec.fits(value)) return value;
    if (typeof args === "object" && args !== null && !Array.isArray(args))
      return this.parameters.valueIn(args, position);
    const names = columns.map((column) => column.name).join(", ");
    throw new ValueError(`${name}: expected its arguments as one object, { ${names} }`);
  }

  goalFor(args: unknown, goals: Goals): number {
    const { key } = this;
    const { codecs, name } = this.parameters;
    for (let i = 0; i < codecs.length; i++) key[i] = codecs[i]!.encode(this.argument(args, i));
    // A budget that was passed in place of the arguments must not go unheeded.
    if (codecs.length === 0 && args !== undefined && Object.keys(args ?? "null").length > 0)
      throw new ValueError(
        `${name} has no parameters; options go second, as in ${name}({}, options)`,
      );
    return goals.ask(key[0], key[1], key[2], codecs.length > 3 ? key.slice(3) : undefined);
  }

  private rowsOf(goals: Goals, isSorted: boolean): object[] {
    const { order, limit, parameters } = this.signature;
    const { decodeObject } = this.results!;
    const most =
      typeof limit === "string"
        ? this.key[parameters.findIndex(({ name }) => name === limit)]! >>> 0
        : limit;
    if (most === 0) return [];
    if (most) (goals as LimitedGoals).keepFirst(most, this.ordering);
    while (goals.advance());
    const { answers } = goals;
    const { data, width, count } = answers;
    if (isSorted || order || most) {
      const chosen = this.ordering.sort(answers).slice(0, most);
      return chosen.map((answer) => decodeObject(data, answer * width + 1));
    }
    const rows = new Array<object>(count);
    for (let answer = 0; answer < count; answer++)
      rows[answer] = decodeObject(data, answer * width + 1);
    return rows;
  }
}
