// The indexes that let a round of a recursion cost in proportion to its new rows.
import { baseOf, isOptional } from "../../types.js";
import type { Lookup } from "../body.js";
import type { Column, Table, Tables } from "../tables.js";
import { ifThen, lines } from "../text.js";

/** PostgreSQL allows 32 columns, but this many narrow a search enough. */
const MOST_COLUMNS = 8;
/** A B-tree takes no entry of more than about 2,700 bytes. */
const MOST_TEXT_BYTES = 2000;

interface Index {
  readonly name: string;
  readonly keys: readonly string[];
}

export class Indexes {
  private readonly lookups = new Map<Table, (readonly Column[])[]>();
  private readonly chosen = new Map<Table, Index[]>();

  constructor(private readonly tables: Tables) {}

  readonly want = ({ table, columns }: Lookup): void => {
    if (columns.length === 0) return;
    this.lookups.set(table, [...(this.lookups.get(table) ?? []), columns.slice(0, MOST_COLUMNS)]);
  };

  has(table: Table): boolean {
    return this.lookups.has(table);
  }

  /** Indexes only save time, so a table whose strings are too long for them does without. */
  create(table: Table): string {
    const statements = this.of(table).map(
      ({ name, keys }) =>
        `CREATE INDEX ${name.replace("pg_temp.", "")} ON ${table.sql} (${keys.join(", ")});`,
    );
    const isTooLong = this.hasLongText(table, table.sql);
    return isTooLong ? ifThen(`NOT ${isTooLong}`, statements) : lines(statements);
  }

  /** What has to come before the rows of `source` are added to `table`. */
  makeRoom(table: Table, source: string): string | undefined {
    const isTooLong = this.hasLongText(table, source);
    const names = this.of(table).map(({ name }) => name);
    return isTooLong && ifThen(isTooLong, `DROP INDEX IF EXISTS ${names.join(", ")};`);
  }

  /** An index on (a, b) also serves a search by a, so a narrower one is widened where it can be. */
  private of(table: Table): Index[] {
    if (this.chosen.has(table)) return this.chosen.get(table)!;
    const indexes: string[][] = [];
    const searches = (this.lookups.get(table) ?? []).map((columns) => columns.map(keyFor));
    for (const keys of searches.sort((a, b) => a.length - b.length)) {
      const narrower = indexes.find((index) => index.every((key) => keys.includes(key)));
      if (narrower) narrower.push(...keys.filter((key) => !narrower.includes(key)));
      else indexes.push(keys);
    }
    const named = indexes.map((keys) => ({
      name: this.tables.named(`${table.relation.name} index`),
      keys,
    }));
    this.chosen.set(table, named);
    return named;
  }

  private hasLongText(table: Table, source: string): string | undefined {
    const texts = (this.lookups.get(table) ?? [])
      .flat()
      .filter(({ type }) => baseOf(type) === "string");
    if (texts.length === 0) return undefined;
    const all = [...new Set(texts.map(({ sql }) => sql))].join(", ");
    return `EXISTS (SELECT FROM ${source} WHERE octet_length(concat(${all})) > ${MOST_TEXT_BYTES})`;
  }
}

/** Matches how the dialect compares: optional values in arrays, and strings only for equality. */
function keyFor({ sql, type }: Column): string {
  if (isOptional(type)) return `(ARRAY[${sql}])`;
  return type === "string" ? `${sql} text_pattern_ops` : sql;
}
