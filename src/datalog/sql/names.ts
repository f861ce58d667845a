// Names that a script makes up, for working tables, columns and aliases.

/** Leaves room for a prefix and a number within PostgreSQL's 63 bytes. */
const MOST_BYTES = 44;

/** PostgreSQL gives every table these columns, so none can have another of the same name. */
export const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

/** Hands out names that stay distinct on an engine that cuts them short or ignores their case. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.taken.add(withoutCase(name));
  }

  like(wish: string): string {
    const base = shortened(wish);
    let name = base;
    while (this.taken.has(withoutCase(name))) {
      const number = (this.lastNumbers.get(base) ?? 1) + 1;
      this.lastNumbers.set(base, number);
      name = `${base}${number}`;
    }
    this.taken.add(withoutCase(name));
    return name;
  }
}

/** One word, with room to spare for a number. */
export function shortened(wish: string): string {
  return cutTo(MOST_BYTES, wish.replace(/[^\p{L}\p{N}]+/gu, "_"));
}

export function withoutCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** The longest start of `name` that fits in so many bytes of UTF-8. */
export function cutTo(bytes: number, name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}
