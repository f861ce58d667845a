// Each writes the cells of one column, with the punctuation that follows them.
import type { Memory } from "#runtime/datalog/memory.js";
import { MINUS, SPACE } from "../bytes.js";
import { cellTypeOf } from "../cell-types.js";
import type { Table } from "../table.js";
import { Chunk, copyBytes, writeUnsigned } from "./chunk.js";
import { type ColumnOrder, RankedOrder } from "./column-order.js";
import type { RowFormat } from "./formats.js";
import { SIGN_BIT } from "./row-sorter.js";
import { Speller } from "./speller.js";

/** Work that could fail or need room is done ahead for a batch, so that the loops which write it are small. */
export interface CellWriter {
  /** The most bytes that the cells of the last batch take. */
  readonly bytesNeeded: number;
  /** Gets ready for `count` keys, `step` apart, or for fewer if they are long. It gives their number. */
  prepare(data: Int32Array, from: number, step: number, count: number): number;
  /** Gives the offset past the cell. */
  write(view: DataView, start: number, key: number): number;
  /** The same for many rows, each of which is `prefix` and one cell. */
  writeRows(
    view: DataView,
    start: number,
    prefix: Chunk,
    data: Int32Array,
    from: number,
    to: number,
    step: number,
  ): number;
}

export const BATCH_BYTES = 1 << 16;

/** When the spellings of one column take more than this, they are forgotten and made afresh. */
const MAX_SPELLED_BYTES = 1 << 23;
const MAX_DIGITS = 11;

export function cellWriterOf(
  { schema, rows }: Table,
  column: number,
  order: ColumnOrder,
  format: RowFormat,
): CellWriter {
  if (order instanceof RankedOrder)
    return new RankedWriter(order, new Speller(schema, column, format), rows.memory);
  const isSigned = cellTypeOf(schema.columns[column]!).direct === "signed";
  return new IntegerWriter(isSigned, format.widths?.[column] ?? 0, format.punctuation[column + 1]!);
}

class IntegerWriter implements CellWriter {
  bytesNeeded = 0;
  private readonly after = new Chunk(0);

  /** Numbers are padded on the left to `width`. */
  constructor(
    private readonly isSigned: boolean,
    private readonly width: number,
    after: string,
  ) {
    this.after.appendText(after);
  }

  prepare(_data: Int32Array, _from: number, _step: number, count: number): number {
    this.bytesNeeded = count * (Math.max(this.width, MAX_DIGITS) + this.after.length);
    return count;
  }

  write(view: DataView, start: number, key: number): number {
    const at =
      this.isSigned || this.width > 0
        ? this.writeAny(view, start, key)
        : writeUnsigned(view, start, key);
    return copyBytes(this.after.view, 0, this.after.length, view, at);
  }

  writeRows(
    view: DataView,
    start: number,
    prefix: Chunk,
    data: Int32Array,
    from: number,
    to: number,
    step: number,
  ): number {
    const { view: prefixView, length: prefixLength } = prefix;
    const afterLength = this.after.length;
    let end = start;
    if (this.isSigned || this.width > 0 || afterLength > 8) {
      for (let at = from; at < to; at += step)
        end = this.write(view, copyBytes(prefixView, 0, prefixLength, view, end), data[at]!);
      return end;
    }
    // The first eight bytes of each text stay in registers.
    const before = prefixView.getFloat64(0, true);
    const after = this.after.view.getFloat64(0, true);
    for (let at = from; at < to; at += step) {
      view.setFloat64(end, before, true);
      end = writeUnsigned(
        view,
        copyBytes(prefixView, 8, prefixLength - 8, view, end + 8),
        data[at]!,
      );
      view.setFloat64(end, after, true);
      end += afterLength;
    }
    return end;
  }

  private writeAny(view: DataView, start: number, key: number): number {
    const value = this.isSigned ? key ^ SIGN_BIT : key;
    const signLength = this.isSigned && value < 0 ? 1 : 0;
    const size = signLength > 0 ? -value | 0 : value;
    let at = start;
    if (this.width > 0) {
      const padding = this.width - signLength - (writeUnsigned(view, start, size) - start);
      while (at < start + padding) view.setUint8(at++, SPACE);
    }
    view.setUint8(at, MINUS);
    return writeUnsigned(view, at + signLength, size);
  }
}

/** Spells each distinct value once, and from then on copies its bytes. */
class RankedWriter implements CellWriter {
  bytesNeeded = 0;
  /** For each rank, where its spelling starts in `spellings` and its length, or zeros. */
  private readonly places: Int32Array;
  private readonly spellings = new Chunk(1 << 16);

  constructor(
    private readonly order: RankedOrder,
    private readonly speller: Speller,
    memory: Memory,
  ) {
    this.places = memory.allocate(order.count * 2);
  }

  prepare(data: Int32Array, from: number, step: number, count: number): number {
    const { places } = this;
    if (this.spellings.length > Math.max(MAX_SPELLED_BYTES, places.length)) this.forget();
    let bytes = 0;
    let ready = 0;
    for (let at = from; ready < count && bytes < BATCH_BYTES; at += step, ready++)
      bytes += places[data[at]! * 2 + 1]! || this.spell(data[at]!);
    this.bytesNeeded = bytes;
    return ready;
  }

  write(view: DataView, start: number, key: number): number {
    const { places } = this;
    return copyBytes(this.spellings.view, places[key * 2]!, places[key * 2 + 1]!, view, start);
  }

  writeRows(
    view: DataView,
    start: number,
    prefix: Chunk,
    data: Int32Array,
    from: number,
    to: number,
    step: number,
  ): number {
    const { view: prefixView, length: prefixLength } = prefix;
    const { places } = this;
    const spellings = this.spellings.view;
    let end = start;
    for (let at = from; at < to; at += step) {
      const place = data[at]! * 2;
      end = copyBytes(prefixView, 0, prefixLength, view, end);
      end = copyBytes(spellings, places[place]!, places[place + 1]!, view, end);
    }
    return end;
  }

  private spell(key: number): number {
    const { spellings, places } = this;
    const start = (places[key * 2] = spellings.length);
    this.speller.append(spellings, this.order.storedOf(key));
    return (places[key * 2 + 1] = spellings.length - start);
  }

  private forget(): void {
    this.places.fill(0);
    this.spellings.length = 0;
  }
}
