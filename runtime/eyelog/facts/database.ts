import type { Definition, Model, Predicate } from "../definition.js";
import type { Relations } from "../tabling/model.js";
import { ProgramReader } from "../terms/constant.js";
import { freeze } from "../terms/copy.js";
import { UNGUARDED } from "../terms/print.js";
import { argumentsOf, Cons, type Struct, type Term } from "../terms/term.js";
import { ClauseTable } from "./clause-table.js";

/** Frozen, ground facts for one predicate, with their arguments end to end. */
export interface Batch {
  readonly name: string;
  readonly arity: number;
  readonly cells: Term[];
  count: number;
}

/** The facts of one program instance. They are only ever appended to. */
export class Database {
  /** How many rows have been read or added. */
  size = 0;
  readonly predicates = new Map<string, Predicate>();
  readonly models: ReadonlyMap<number, Model>;
  private readonly tables: (ClauseTable | undefined)[];
  private version = 0;
  private hasAdded: Uint8Array;
  private snapshot: Snapshot | undefined = undefined;

  constructor({ predicates, models }: Definition) {
    for (const predicate of predicates)
      this.predicates.set(`${predicate.name}/${predicate.arity}`, predicate);
    this.models = new Map(models.map((model) => [model.group, model]));
    this.tables = predicates.map(() => undefined);
    this.hasAdded = new Uint8Array(predicates.length);
  }

  get latest(): Snapshot {
    return (this.snapshot ??= new Snapshot(this, this.version, this.hasAdded));
  }

  /** A predicate's text is read when it is first called. */
  tableOf(predicate: Predicate): ClauseTable {
    return (this.tables[predicate.id] ??= this.read(predicate));
  }

  add(batches: Iterable<Batch>): void {
    // Facts that are added between the same two queries share a version.
    if (this.snapshot) this.version++;
    this.snapshot = undefined;
    for (const { name, arity, cells, count } of batches) {
      const predicate = this.declare(name, arity);
      this.tableOf(predicate).append(cells, count, this.version);
      this.size += count;
      if (this.hasAdded[predicate.id] !== 0) continue;
      this.hasAdded = this.hasAdded.slice();
      this.hasAdded[predicate.id] = 1;
    }
  }

  private declare(name: string, arity: number): Predicate {
    const key = `${name}/${arity}`;
    if (!this.predicates.has(key))
      this.predicates.set(key, { id: this.tables.push(undefined) - 1, name, arity });
    return this.predicates.get(key)!;
  }

  private read({ arity, rows = [], rules = [] }: Predicate): ClauseTable {
    const table = new ClauseTable(arity);
    const frozen = (term: Term): Term => freeze(term, UNGUARDED);
    const addRow = (term: Term): void => {
      if (term instanceof Cons && rules.length > 0) {
        const items: Term[] = [];
        for (let cell: Term = term; cell instanceof Cons; cell = cell.tail) items.push(cell.head);
        const [shape, head, ...constants] = items as [number, Cons | Struct, ...Term[]];
        table.rules[table.count] = { solve: rules[shape]!, constants: constants.map(frozen) };
        table.cells.push(...argumentsOf(head));
      } else {
        for (const arg of argumentsOf(term as Cons | Struct)) table.cells.push(frozen(arg));
      }
      table.count++;
    };
    for (const chunk of rows) new ProgramReader(chunk).forEachFact(addRow);
    this.size += table.count;
    return table;
  }
}

/** The database as a query sees it: facts that are added while it runs stay out of sight. */
export class Snapshot {
  /** The models that have been computed from these facts. */
  readonly computed = new Map<Model, Relations>();

  constructor(
    readonly database: Database,
    readonly version: number,
    /** 1 for each predicate of the program's that has added facts. */
    readonly hasAdded: Uint8Array,
  ) {}
}
