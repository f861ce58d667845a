// The working tables of a script: one for each relation, under a name that no user's table has.
import { describeRelation } from "../describe.js";
import type { Relation, ValueType } from "../rules.js";
import type { Dialect } from "./dialect.js";
import { Names, SYSTEM_COLUMNS } from "./names.js";

export interface Table {
  readonly relation: Relation;
  /** Its name, as SQL. */
  readonly sql: string;
  readonly columns: readonly Column[];
}

export interface Column {
  /** Its name, as SQL. */
  readonly sql: string;
  readonly type: ValueType;
}

export class Tables {
  private readonly byRelation = new Map<Relation, Table>();
  private readonly names = new Names();

  constructor(
    private readonly dialect: Dialect,
    /** Turns a distinct word of ASCII into the name of a working table. */
    private readonly spell: (word: string) => string,
  ) {}

  of(relation: Relation): Table {
    let table = this.byRelation.get(relation);
    if (!table) {
      const names = new Names(SYSTEM_COLUMNS);
      const columns = relation.types.map((type, column) => ({
        sql: this.dialect.quote(names.like(relation.fields[column] ?? `column${column + 1}`)),
        type,
      }));
      table = { relation, sql: this.named(describeRelation(relation)), columns };
      this.byRelation.set(relation, table);
    }
    return table;
  }

  /** A new name, as SQL. */
  named(wish: string): string {
    return this.spell(this.names.like(wish.toLowerCase().replace(/\W+/g, "_")));
  }
}

export function columnList({ columns }: Pick<Table, "columns">): string {
  return columns.map(({ sql }) => sql).join(", ");
}

/** The columns that tell rows apart: all but a best value. */
export function keyOf({ relation, columns }: Table): readonly Column[] {
  return relation.best ? columns.slice(0, -1) : columns;
}
