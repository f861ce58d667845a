// A program names the types that it uses beyond `u32`, so that its bundle has only those.
import { Floats } from "../datalog/floats.js";
import { Memory } from "../datalog/memory.js";
import { compareSymbols, Symbols } from "../datalog/symbols.js";
import type { Setup } from "./instance.js";
import { reclaimAfterRuns } from "./reclaim.js";
import { type Codec, type Column, integerCodec, type Value } from "./schema.js";

export function withI32({ codecs }: Setup): void {
  codecs.i32 = integerCodec(
    "an i32 (an integer from -2147483648 to 2147483647)",
    (stored) => stored | 0,
  );
}

export function withBool({ codecs }: Setup): void {
  const codec: Codec<boolean> = {
    expected: "a boolean",
    fits: (value) => typeof value === "boolean",
    encode: Number,
    find: Number,
    decode: (stored) => stored === 1,
    compare: (a, b) => a - b,
  };
  codecs.bool = codec;
}

export function withStrings(setup: Setup): void {
  const symbols = (setup.store.symbols = new Symbols(new Memory("the string table", setup.store)));
  const codec: Codec<string> = {
    expected: "a string",
    fits: (value) => typeof value === "string",
    encode: (text) => symbols.intern(text),
    find: (text) => symbols.find(text),
    decode: (id) => symbols.text(id),
    compare: (a, b) => compareSymbols(symbols, a, b),
    pool: symbols,
  };
  setup.codecs.string = codec;
  reclaimAfterRuns(setup, codec);
}

export function withF64(setup: Setup): void {
  const floats = (setup.store.floats = new Floats(
    new Memory("the table of f64 values", setup.store),
  ));
  const codec: Codec<number> = {
    expected: "an f64 (a number other than NaN)",
    fits: (value): value is number =>
      typeof value === "number"
        ? !Number.isNaN(value)
        : value === "Infinity" || value === "-Infinity",
    encode: (value) => floats.intern(Number(value)),
    find: (value) => floats.find(Number(value)),
    toJson: (value) => (Number.isFinite(value) ? undefined : String(value)),
    decode: (id) => floats.value(id),
    // Subtraction would give NaN for two infinities.
    compare: (a, b) => (a === b ? 0 : floats.value(a) < floats.value(b) ? -1 : 1),
    pool: floats,
  };
  setup.codecs.f64 = codec;
  reclaimAfterRuns(setup, codec);
}

/** Narrows the codec of `string` or `string?` to a set's members. */
export function oneOf(codec: Codec, { members }: Column): Codec {
  const allowed = new Set<unknown>(members);
  const listed = members!.map((member) => JSON.stringify(member));
  return {
    ...codec,
    expected: `one of ${[...listed, ...(codec.fits(null) ? ["null"] : [])].join(", ")}`,
    fits: (value): value is Value =>
      typeof value === "string" ? allowed.has(value) : codec.fits(value),
  };
}
