import type { Definition, Model, Predicate } from "../definition.js";
import type { Relations } from "../tabling/model.js";
import { freeze } from "../terms/copy.js";
import { UNGUARDED } from "../terms/print.js";
import { Reader } from "../terms/read.js";
import {
  argumentsOf,
  Cons,
  isCompound,
  nameOf,
  type Struct,
  type Term,
  Var,
} from "../terms/term.js";
import { ClauseTable, type Row } from "./clause-table.js";

/** The facts of one program instance. They are only ever appended to. */
export class Database {
  latest: Snapshot;
  /** How many rows have been read or added. */
  size = 0;
  readonly predicates = new Map<string, Predicate>();
  readonly models: ReadonlyMap<number, Model>;
  private readonly tables: (ClauseTable | undefined)[];

  constructor({ predicates, models }: Definition) {
    for (const predicate of predicates)
      this.predicates.set(`${predicate.name}/${predicate.arity}`, predicate);
    this.models = new Map(models.map((model) => [model.group, model]));
    this.tables = predicates.map(() => undefined);
    this.latest = new Snapshot(this, 0, new Uint8Array(predicates.length));
  }

  /** A predicate's text is read when it is first called. */
  tableOf(predicate: Predicate): ClauseTable {
    return (this.tables[predicate.id] ??= this.read(predicate));
  }

  /** The facts are frozen and ground. */
  add(facts: readonly (Cons | Struct)[]): void {
    const version = this.latest.version + 1;
    let { hasAdded } = this.latest;
    for (const fact of facts) {
      const args = argumentsOf(fact);
      const predicate = this.declare(nameOf(fact), args.length);
      this.tableOf(predicate).rows.push({ args, rule: undefined, constants: undefined, version });
      if (hasAdded[predicate.id] !== 0) continue;
      if (hasAdded === this.latest.hasAdded) hasAdded = hasAdded.slice();
      hasAdded[predicate.id] = 1;
    }
    this.size += facts.length;
    this.latest = new Snapshot(this, version, hasAdded);
  }

  private declare(name: string, arity: number): Predicate {
    const key = `${name}/${arity}`;
    if (!this.predicates.has(key))
      this.predicates.set(key, { id: this.tables.push(undefined) - 1, name, arity });
    return this.predicates.get(key)!;
  }

  private read({ rows = [], rules = [] }: Predicate): ClauseTable {
    const table = new ClauseTable();
    const open = new Var(0);
    for (const chunk of rows) {
      for (const term of new Reader([chunk], () => open).facts())
        table.rows.push(rowOf(term as Cons | Struct, rules));
    }
    this.size += table.rows.length;
    return table;
  }
}

function rowOf(term: Cons | Struct, rules: NonNullable<Predicate["rules"]>): Row {
  if (!(term instanceof Cons) || rules.length === 0)
    return { args: frozen(argumentsOf(term)), rule: undefined, constants: undefined, version: 0 };
  const items: Term[] = [];
  for (let cell: Term = term; cell instanceof Cons; cell = cell.tail) items.push(cell.head);
  const [shape, head, ...constants] = items as [number, Cons | Struct, ...Term[]];
  return { args: argumentsOf(head), rule: rules[shape], constants: frozen(constants), version: 0 };
}

function frozen(terms: readonly Term[]): readonly Term[] {
  return terms.some(isCompound) ? terms.map((term) => freeze(term, UNGUARDED)) : terms;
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

  predicate(key: string): Predicate | undefined {
    return this.database.predicates.get(key);
  }

  /** How many of `rows`, which are in order of arrival, this snapshot has. */
  countIn(rows: readonly Row[]): number {
    let count = rows.length;
    while (count > 0 && rows[count - 1]!.version > this.version) count--;
    return count;
  }
}
