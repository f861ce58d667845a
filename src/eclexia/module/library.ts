// What each of the prelude's functions becomes. checks/prelude.ts has their signatures.
import { array, call, id, member, method, not, object } from "../../emit/expressions.js";
import ts from "../../emit/typescript.cjs";
import type { FunctionDefinition } from "../program.js";
import type { Of } from "../tree.js";
import { definitionOf, isScalar, kindOf, partsOf, type Type } from "../types.js";
import type { RuntimeName } from "./context.js";
import { copier, unshared } from "./copies.js";
import { descriptorOf, shown } from "./descriptors.js";
import { exactValue, inOrder, ownedValue, valueOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import { lengthOf } from "./intrinsics.js";
import { typeNode } from "./types.js";

interface Use {
  readonly frame: Frame;
  readonly values: readonly ts.Expression[];
  readonly first: ts.Expression;
  /** Of the first argument. */
  readonly subject: Type;
  readonly result: Type;
  /** The type arguments. */
  readonly types: readonly Type[];
  readonly site: ts.Expression;
}

type Translation = (use: Use) => ts.Expression;

const runtime =
  (name: RuntimeName): Translation =>
  ({ frame, values }) =>
    frame.call(name, values);
const failing =
  (name: RuntimeName): Translation =>
  ({ frame, values, site }) =>
    frame.call(name, [...values, site]);
const own =
  (name: string): Translation =>
  ({ first, values }) =>
    method(first, name, ...values.slice(1));
const inserting: Translation = ({ first, values, site }) =>
  method(first, "insert", ...values.slice(1), site);
const math =
  (name: string): Translation =>
  ({ values }) =>
    method(id("Math"), name, ...values);

const length: Translation = ({ frame, first, subject, site }) =>
  lengthOf(frame, first, subject, site);
const lacksValue: Translation = (use) => not(runtime("hasValue")(use));

const unwrapOr: Translation = ({ frame, values, result }) =>
  frame.call("unwrapOr", values, [result]);

/** `unexpected` is the position of the Result's type that the error shows. */
const unwrapping =
  (name: RuntimeName, unexpected: number): Translation =>
  ({ frame, first, subject, site }) =>
    frame.call(name, [first, descriptorOf(frame, partsOf(subject)[unexpected]!), site]);

const newTable: Translation = ({ frame, result }) =>
  ts.factory.createNewExpression(
    frame.module.runtime.value(kindOf(result) === "map" ? "HashMap" : "HashSet"),
    partsOf(result).map((part) => typeNode(frame, part)),
    [],
  );

/** Maps and functions share their structs, but an array may change its own. */
const listing =
  (list: Translation): Translation =>
  (use) =>
    elementCopier(use.frame, use.result).reduce(
      (items, copy) => method(items, "map", copy),
      list(use),
    );

const overElements =
  (name: RuntimeName): Translation =>
  ({ frame, values, subject, types }) =>
    frame.call(name, [...values, ...elementCopier(frame, subject)], types);

const onHeap =
  (name: RuntimeName): Translation =>
  ({ frame, first, values, types, site }) =>
    frame.call(
      name,
      [member(first, "items"), ...values.slice(1), descriptorOf(frame, types[0]!), site],
      types,
    );

const LIBRARY: Readonly<Record<string, Translation>> = {
  "Option::is_some": runtime("hasValue"),
  "Option::is_none": lacksValue,
  "Option::unwrap": failing("unwrap"),
  "Option::unwrap_or": unwrapOr,
  "Result::is_ok": runtime("hasValue"),
  "Result::is_err": lacksValue,
  "Result::unwrap": unwrapping("unwrapOk", 1),
  "Result::unwrap_err": unwrapping("unwrapErr", 0),
  "Result::unwrap_or": unwrapOr,

  "array::new": () => array([]),
  "array::push": ({ frame, values, subject, site }) =>
    frame.call(
      "pushElement",
      [...values, site],
      isScalar(partsOf(subject)[0]!) ? [] : partsOf(subject),
    ),
  "array::pop": runtime("popElement"),
  "array::len": length,
  "array::get": ({ frame, values, subject }) =>
    frame.call("getElement", [...values, ...elementCopier(frame, subject)]),
  map: listing(overElements("mapElements")),
  filter: overElements("filterElements"),
  fold: overElements("foldElements"),
  sort: ({ frame, first, types, site }) =>
    frame.call("sortElements", [first, descriptorOf(frame, types[0]!), site]),
  sort_by_key: ({ frame, values, subject, types, site }) =>
    frame.call(
      "sortElementsBy",
      [...values, descriptorOf(frame, types[1]!), site, ...elementCopier(frame, subject)],
      types,
    ),

  "PriorityQueue::new": () => object([["items", array([])]]),
  "PriorityQueue::push": onHeap("pushHeap"),
  "PriorityQueue::pop": onHeap("popHeap"),
  "PriorityQueue::peek": ({ frame, first, subject }) =>
    frame.call("getElement", [member(first, "items"), 0, ...elementCopier(frame, subject)]),
  "PriorityQueue::len": length,

  "map::new": newTable,
  "map::insert": inserting,
  "map::get": own("get"),
  "map::remove": own("remove"),
  "map::contains_key": own("has"),
  hashmap_new: newTable,
  hashmap_insert: inserting,
  hashmap_get: ({ first, values, site }) => method(first, "require", values[1]!, site),
  hashmap_remove: own("remove"),
  hashmap_contains: own("has"),
  hashmap_len: length,
  hashmap_keys: listing(own("keys")),
  hashmap_values: listing(own("values")),

  "set::new": newTable,
  "set::insert": inserting,
  "set::contains": own("has"),
  "set::remove": own("remove"),

  clone: ({ frame, first, subject, site }) =>
    isScalar(subject) ? first : unshared(frame.call("cloneAt", [first, site])),
  to_string: ({ frame, first, subject, site }) =>
    ["int", "bool"].includes(kindOf(subject))
      ? call(id("String"), [first])
      : shown(frame, first, subject, site),

  sin: math("sin"),
  cos: math("cos"),
  tan: math("tan"),
  exp: math("exp"),
  log: math("log"),
  floor: math("floor"),
  ceil: math("ceil"),
  pow: runtime("powFloat"),
  round: runtime("roundFloat"),

  trim: own("trim"),
  split: runtime("splitText"),
  join: failing("joinText"),
  to_lowercase: own("toLowerCase"),
  to_uppercase: own("toUpperCase"),
  contains: own("includes"),
  starts_with: own("startsWith"),
  ends_with: own("endsWith"),
  substring: failing("sliceText"),
  char_at: failing("characterAt"),
  parse_int: runtime("intFromText"),
  parse_float: runtime("floatFromText"),

  "Duration::from_secs": failing("durationFromSecs"),
  "Duration::from_millis": failing("durationFromMillis"),
  "Duration::as_secs": runtime("durationAsSecs"),
  "Duration::as_millis": runtime("durationAsMillis"),
  "Instant::now": runtime("instantNow"),
  "Instant::elapsed": runtime("elapsedSince"),
  "Instant::duration_since": runtime("durationSince"),
  sleep: runtime("sleep"),
  measure: ({ frame, values, result }) => frame.call("measure", values, [partsOf(result)[0]!]),

  parse_json: runtime("jsonFromText"),
  to_json: failing("jsonToText"),
  read_file: runtime("readFile"),
  write_file: runtime("writeFile"),
  file_exists: runtime("fileExists"),
  read_json: runtime("readJson"),
  write_json: runtime("writeJson"),
};

export function emitLibraryCall(frame: Frame, node: Of<"call">): ts.Expression {
  const { callee, items, types, type: result, span } = node;
  const key = keyOf(callee);
  const isStored = callee.name === "push" && frame.module.mutation.elementsOwn(items[1]!.type);
  const lower = (position: number): typeof valueOf =>
    position === 0 ? exactValue : isStored ? ownedValue : valueOf;
  const values = inOrder(
    frame,
    items.map((item, position) => ({ node: item, lower: () => lower(position)(frame, item) })),
  );
  const subject = items[0]?.type ?? result;
  const site = frame.module.site(span);
  return LIBRARY[key]!({ frame, values, first: values[0]!, subject, result, types, site });
}

function keyOf({ name, owner }: FunctionDefinition): string {
  if (!owner || !("target" in owner)) return name;
  return `${definitionOf(owner.target)?.name ?? kindOf(owner.target)}::${name}`;
}

function elementCopier({ module }: Frame, items: Type): ts.Expression[] {
  const element = partsOf(items)[0]!;
  return module.mutation.elementsOwn(element) ? [copier(module, element)] : [];
}
