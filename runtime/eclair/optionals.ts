import { Boxes } from "../datalog/boxes.js";
import { type AnyValue, type BaseType, type Codec, NULL } from "../datalog/codec.js";
import { Memory } from "../datalog/memory.js";
import type { Setup } from "./instance.js";
import { reclaimAfterRuns } from "./reclaim.js";

/** Adds `T?` for each type that the program has. */
export function withOptionals(setup: Setup): void {
  const { store, codecs } = setup;
  const boxes = (store.boxes = new Boxes(new Memory("the table of optional numbers", store)));
  for (const [type, codec] of Object.entries(codecs) as [BaseType, Codec][])
    codecs[`${type}?`] = orNull(type === "u32" || type === "i32" ? boxed(codec, boxes) : codec);
  reclaimAfterRuns(setup, codecs["u32?"]!);
}

function boxed(codec: Codec, boxes: Boxes): Codec {
  return {
    ...codec,
    encode: (value) => boxes.intern(codec.encode(value)),
    find: (value) => boxes.find(codec.encode(value)),
    decode: (id) => codec.decode(boxes.value(id)),
    compare: (a, b) => codec.compare(boxes.value(a), boxes.value(b)),
    pool: boxes,
  };
}

/** `undefined` counts as `null`, since that is what an absent property gives. */
function orNull(codec: Codec): Codec {
  return {
    expected: `${codec.expected} or null`,
    fits: (value): value is AnyValue => value == null || codec.fits(value),
    encode: (value) => (value == null ? NULL : codec.encode(value)),
    find: (value) => (value == null ? NULL : codec.find(value)),
    decode: (stored) => (stored === NULL ? null : codec.decode(stored)),
    compare: (a, b) =>
      a === NULL || b === NULL ? Number(a !== NULL) - Number(b !== NULL) : codec.compare(a, b),
    toJson: (value) => (value === null ? undefined : codec.toJson?.(value)),
    pool: codec.pool,
  };
}
