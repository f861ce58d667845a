import { otherColumns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import { Rows } from "./rows.js";
import { forEachKeyOf, Slice } from "./slice.js";

/** Copies never change a result, so they are removed only when there are enough to slow a join. */
export function removeManyCopies(rows: Rows): void {
  if (!showsCopies(rows)) return;
  const { store, memory, arity } = rows;
  const distinct = new Rows(store, memory.owner, arity);
  const slice = new Slice(distinct, arity > 1 ? [0] : [], rows);
  // These rows are not derived, so they count toward no budget of rows.
  store.growing.pop();
  forEachKeyOf(slice);
  rows.free();
  rows.deferred = distinct.deferred;
  rows.length = distinct.length;
}

/** Samples rows in pairs from all over, since copies may be neighbours or far apart. */
export function showsCopies({ data, arity, count, memory }: Rows): boolean {
  const size = Math.min(count, Math.ceil(Math.sqrt(count)) * 2);
  const columns = otherColumns(arity, []);
  const seen = new KeyTable(memory, arity);
  for (let i = 0; i < size; i++)
    seen.addFrom(data, (Math.floor(((i & ~1) * count) / size) + (i & 1)) * arity, columns);
  return seen.count < size;
}
