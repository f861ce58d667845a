// Generated modules import this entry point. What it exports must keep working for all of them.
export type { Choice } from "./adaptive.js";
export {
  checkedIndex,
  checkedLength,
  getElement,
  outOfBounds,
  popElement,
  pushElement,
  range,
  rangeInclusive,
  repeat,
} from "./arrays.js";
export { HashMap, HashSet } from "./collections.js";
export { Crossing, externResult, intFromHost, type Quantity } from "./crossing.js";
export type { Descriptor } from "./descriptor.js";
export { assert, explained, panic, type Recursions, unreachable } from "./errors.js";
export { fileExists, readFile, readJson, writeFile, writeJson } from "./files.js";
export { powFloat, roundFloat, showFloat } from "./float.js";
export { print, println } from "./output.js";
export {
  absInt,
  addInt,
  addWide,
  andInt,
  divInt,
  floatToInt,
  type Int,
  maxInt,
  minInt,
  mulAddRem,
  mulInt,
  mulWide,
  negInt,
  orInt,
  powInt,
  remInt,
  shlInt,
  shrInt,
  subInt,
  xorInt,
} from "./int.js";
export { jsonFromText, jsonToText } from "./json.js";
export { Ledger, type Resources } from "./ledger.js";
export {
  err,
  hasValue,
  none,
  ok,
  type Option,
  orNull,
  type Result,
  some,
  unwrap,
  unwrapOr,
} from "./option.js";
export { compareAs, greater, lesser } from "./order.js";
export { floatFromText, intFromText } from "./parse-number.js";
export { popHeap, pushHeap } from "./queue.js";
export { requireOk, unwrapErr, unwrapOk } from "./results.js";
export {
  filterElements,
  foldElements,
  mapElements,
  sortElements,
  sortElementsBy,
} from "./sequences.js";
export { show } from "./show.js";
export { addText, characterAt, joinText, sliceText, splitText } from "./text.js";
export {
  type Duration,
  durationAsMillis,
  durationAsSecs,
  durationFromMillis,
  durationFromSecs,
  durationSince,
  elapsedSince,
  type Instant,
  instantNow,
  measure,
  sleep,
} from "./time.js";
export { byteLength } from "./utf8.js";
export { clone, cloneAt, compare, copy, equal, lend, type Ref } from "./values.js";
