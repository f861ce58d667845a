// From sets that cover all columns of a relation, back to its rows.
import { bitCount, lowestValue, type PackedSets } from "./packed-sets.js";
import type { Sample } from "./sample.js";
import { SetReader } from "./set-reader.js";

export interface RowSink {
  addRow(data: Int32Array, offset: number): unknown;
}

/** Gives `sink` each row of `sets` that is not also in `except`. */
export function forEachRow(sets: PackedSets, sink: RowSink, except?: PackedSets): void {
  const { columns, keys, setCount } = sets;
  const reader = new SetReader(sets);
  const row = new Int32Array(columns.length);
  const valueColumn = columns[keys.width]!;
  for (let set = 0; set < setCount; set++) {
    for (let i = 0; i < keys.width; i++) row[columns[i]!] = keys.data[set * keys.width + i]!;
    const excepted = except && keys.width > 0 ? except.keys.pick(row, 0, columns).find() : 0;
    for (let at = 0, end = reader.read(set); at < end; at++) {
      sets.memory.store.watched?.tick();
      const value = reader.values[at]!;
      row[valueColumn] = value;
      if (!except?.has(excepted, value)) sink.addRow(row, 0);
    }
  }
}

/** Like `forEachRow`, but passes over whole words of values that the sample has no use for. */
export function sampleSets(sets: PackedSets, sample: Sample): Sample {
  const { columns, keys, arena, setCount } = sets;
  const row = new Int32Array(columns.length);
  for (let set = 0; set < setCount; set++) {
    sets.memory.store.watched?.tick();
    for (let slot = sets.start(set), end = sets.end(set); slot < end; slot += 2) {
      if (sample.skips(bitCount(arena[slot + 1]!))) continue;
      for (let i = 0; i < keys.width; i++) row[columns[i]!] = keys.data[set * keys.width + i]!;
      for (let bits = arena[slot + 1]!; bits !== 0; bits &= bits - 1) {
        row[columns[keys.width]!] = lowestValue(arena[slot]!, bits);
        sample.addRow(row, 0);
      }
    }
  }
  return sample;
}

export function unpackInto(sets: PackedSets, data: Int32Array): void {
  const { columns, keys, setCount } = sets;
  const reader = new SetReader(sets);
  const arity = columns.length;
  let start = 0;
  for (let set = 0; set < setCount; set++) {
    const end = start + reader.read(set) * arity;
    sets.memory.store.watched?.tick(end - start);
    for (let i = 0; i < keys.width; i++) {
      const value = keys.data[set * keys.width + i]!;
      for (let to = start + columns[i]!; to < end; to += arity) data[to] = value;
    }
    const { values } = reader;
    for (let to = start + columns[keys.width]!, from = 0; to < end; to += arity)
      data[to] = values[from++]!;
    start = end;
  }
}
