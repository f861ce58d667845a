// Turns rows into chunks of UTF-8.
import { NULL } from "#runtime/datalog/codec.js";
import { byteAt } from "#runtime/datalog/symbols.js";
import { SPACE } from "../bytes.js";
import { holdsStrings } from "../cell-types.js";
import type { Listing, Table, Value } from "../table.js";
import { type CellWriter, cellWriterOf, IntegerWriter, type RankedWriter } from "./cell-writers.js";
import { Chunk, copyBytes } from "./chunk.js";
import { type RowFormat, spellRow } from "./formats.js";
import { type SortedRows, sortedRowsOf } from "./sorted-rows.js";

const CHUNK_BYTES = 1 << 18;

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
  const chunks = [new Chunk(CHUNK_BYTES), new Chunk(CHUNK_BYTES)];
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
    this.rows = sortedRowsOf(table);
    this.writers = this.rows.orders.map((order, column) =>
      cellWriterOf(table, column, order, format),
    );
    this.prefix.appendText(format.punctuation[0]!);
    this.openingLength = this.prefix.length;
  }

  fill(chunk: Chunk): void {
    const { rows, writers } = this;
    const last = writers.at(-1)!;
    const hasOneLeft = rows.shared.length === writers.length - 1;
    while (chunk.length < CHUNK_BYTES && (this.at < rows.to || this.startBlock())) {
      // Most rows of a large relation differ from the one before only in their last cell.
      if (this.mayBeBlank) this.writeAsValues(chunk);
      else if (!hasOneLeft) this.writeRows(chunk);
      else if (last instanceof IntegerWriter) this.writeLastIntegers(chunk, last);
      else this.writeLastRanks(chunk, last);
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
    prefix.length = this.openingLength;
    for (let column = 0; column < shared.length; column++)
      writeCell(prefix, writers[column]!, shared[column]!);
    this.mayBeBlank =
      this.format.blankRow !== undefined && shared.length > 0 && this.startsBlank(shared[0]!);
    return true;
  }

  private writeRows(chunk: Chunk): void {
    const { prefix, writers } = this;
    const { data, to, step, shared } = this.rows;
    let { at } = this;
    for (; at < to && chunk.length < CHUNK_BYTES; at += step) {
      chunk.reserve(prefix.length);
      chunk.length = copyBytes(prefix.view, 0, prefix.length, chunk.view, chunk.length);
      for (let column = shared.length; column < writers.length; column++)
        writeCell(chunk, writers[column]!, data[at + column - shared.length]!);
    }
    this.at = at;
  }

  private writeLastIntegers(chunk: Chunk, writer: IntegerWriter): void {
    const { view: prefix, length: prefixLength } = this.prefix;
    const { data, to, step } = this.rows;
    chunk.reserve(CHUNK_BYTES - chunk.length + prefixLength + writer.longest);
    const { view } = chunk;
    let { length } = chunk;
    let { at } = this;
    for (; at < to && length < CHUNK_BYTES; at += step)
      length = writer.write(view, copyBytes(prefix, 0, prefixLength, view, length), data[at]!);
    chunk.length = length;
    this.at = at;
  }

  private writeLastRanks(chunk: Chunk, writer: RankedWriter): void {
    const { view: prefix, length: prefixLength } = this.prefix;
    const { data, to, step } = this.rows;
    const { places, spelled } = writer;
    let { at } = this;
    for (; at < to && chunk.length < CHUNK_BYTES; at += step) {
      const key = data[at]!;
      const length = writer.lengthOf(key);
      chunk.reserve(prefixLength + length);
      const start = copyBytes(prefix, 0, prefixLength, chunk.view, chunk.length);
      chunk.length = copyBytes(spelled.view, places[key * 2]!, length, chunk.view, start);
    }
    this.at = at;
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

function writeCell(chunk: Chunk, writer: CellWriter, key: number): void {
  if (writer instanceof IntegerWriter) {
    chunk.reserve(writer.longest);
    chunk.length = writer.write(chunk.view, chunk.length, key);
    return;
  }
  const length = writer.lengthOf(key);
  chunk.reserve(length);
  chunk.length = copyBytes(
    writer.spelled.view,
    writer.places[key * 2]!,
    length,
    chunk.view,
    chunk.length,
  );
}
