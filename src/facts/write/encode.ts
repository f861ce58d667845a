// Turns rows into chunks of UTF-8.
import { NULL } from "#runtime/datalog/codec.js";
import { byteAt } from "#runtime/datalog/symbols.js";
import { SPACE } from "../bytes.js";
import { holdsStrings } from "../cell-types.js";
import type { Listing, Table, Value } from "../table.js";
import { BATCH_BYTES, type CellWriter, cellWriterOf } from "./cell-writers.js";
import { Chunk, copyBytes } from "./chunk.js";
import { type RowFormat, spellRow } from "./formats.js";
import { type SortedRows, sortedRowsOf } from "./sorted-rows.js";

const CHUNK_BYTES = 1 << 18;
const BATCH_ROWS = 1024;

/**
 * A table's rows are sorted, and a listing's stay in their order. Two chunks take turns, so that one
 * can be on its way to the disk while the next is filled. The one after that overwrites it.
 */
export function* encodeRows(
  source: Table | Listing,
  format: RowFormat,
): Generator<Uint8Array, void> {
  const encoder =
    "values" in source ? new ListingEncoder(source, format) : new TableEncoder(source, format);
  const chunks = [new Chunk(CHUNK_BYTES * 2), new Chunk(CHUNK_BYTES * 2)];
  try {
    for (let turn = 0; ; turn ^= 1) {
      const chunk = chunks[turn]!;
      chunk.length = 0;
      encoder.fill(chunk);
      if (chunk.length === 0) return;
      yield chunk.bytes();
    }
  } finally {
    encoder.close();
  }
}

class ListingEncoder {
  private next = 0;

  constructor(
    private readonly listing: Listing,
    private readonly format: RowFormat,
  ) {}

  fill(chunk: Chunk): void {
    const { values } = this.listing;
    while (this.next < values.length && chunk.length < CHUNK_BYTES)
      chunk.appendText(spellRow(this.format, values[this.next++]!));
  }

  close(): void {}
}

class TableEncoder {
  private readonly rows: SortedRows;
  private readonly writers: readonly CellWriter[];
  /** The writers of the columns that the rows of a block do not share. */
  private readonly others: readonly CellWriter[];
  /** What the rows of the current block begin with. */
  private readonly prefix = new Chunk(64);
  private readonly openingLength: number;
  /** The offset of the next row in the current block. */
  private at = 0;
  private mayBeBlank = false;

  constructor(
    private readonly table: Table,
    private readonly format: RowFormat,
  ) {
    // Whether a row may be blank is told from its first column, once for each block.
    this.rows = sortedRowsOf(table, format.blankRow !== undefined);
    this.writers = this.rows.orders.map((order, column) =>
      cellWriterOf(table, column, order, format),
    );
    this.others = this.writers.slice(this.rows.shared.length);
    this.prefix.appendText(format.punctuation[0]!);
    this.openingLength = this.prefix.length;
  }

  fill(chunk: Chunk): void {
    while (chunk.length < CHUNK_BYTES && (this.at < this.rows.to || this.startBlock())) {
      if (this.mayBeBlank) this.writeAsValues(chunk);
      else this.writeBatch(chunk);
    }
  }

  close(): void {
    this.rows.close();
  }

  private startBlock(): boolean {
    const { rows, prefix, writers } = this;
    if (!rows.next()) return false;
    const { shared } = rows;
    this.at = rows.from;
    prefix.endAt(this.openingLength);
    for (let column = 0; column < shared.length; column++) {
      const writer = writers[column]!;
      writer.prepare(shared, column, 1, 1);
      prefix.reserve(writer.bytesNeeded);
      prefix.endAt(writer.write(prefix.view, prefix.length, shared[column]!));
    }
    this.mayBeBlank =
      this.format.blankRow !== undefined && shared.length > 0 && this.startsBlank(shared[0]!);
    return true;
  }

  private writeBatch(chunk: Chunk): void {
    const { prefix, others, at: from } = this;
    const { data, step } = this.rows;
    const mostRows = Math.min(((BATCH_BYTES / (prefix.length + 1)) | 0) + 1, BATCH_ROWS);
    let count = Math.min(((this.rows.to - from + step - 1) / step) | 0, mostRows);
    let bytes = count * prefix.length;
    for (let i = 0; i < others.length; i++) {
      count = others[i]!.prepare(data, from + i, step, count);
      bytes += others[i]!.bytesNeeded;
    }
    chunk.reserve(bytes);
    const to = (this.at = from + count * step);
    // Most rows of a large relation differ from the one before only in their last cell.
    chunk.length =
      others.length === 1
        ? others[0]!.writeRows(chunk.view, chunk.length, prefix, data, from, to, step)
        : this.writeRows(chunk.view, chunk.length, from, to);
  }

  private writeRows(view: DataView, start: number, from: number, to: number): number {
    const { view: prefix, length: prefixLength } = this.prefix;
    const { others } = this;
    const { data, step } = this.rows;
    let end = start;
    for (let at = from; at < to; at += step) {
      end = copyBytes(prefix, 0, prefixLength, view, end);
      for (let i = 0; i < others.length; i++) end = others[i]!.write(view, end, data[at + i]!);
    }
    return end;
  }

  /** Writes one row the slow way, which sees all its cells at once. */
  private writeAsValues(chunk: Chunk): void {
    const { orders, shared, data, step } = this.rows;
    const values = orders.map((order, column): Value => {
      const key = shared[column] ?? data[this.at + column - shared.length]!;
      return this.table.schema.codecs[column]!.decode(order.storedOf(key));
    });
    chunk.appendText(spellRow(this.format, values));
    this.at += step;
  }

  /** Whether the first column is null, or a string that is empty or begins with a space or a tab. */
  private startsBlank(key: number): boolean {
    const { symbols, columns } = this.table.schema;
    const stored = this.rows.orders[0]!.storedOf(key);
    if (stored === NULL) return true;
    return holdsStrings(columns[0]!) && byteAt(symbols.words, symbols.starts[stored]!, 0) <= SPACE;
  }
}
