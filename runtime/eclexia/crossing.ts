// Values on their way between a host and a program. The host has bigints, Maps and Sets where the
// program has Ints, HashMaps and HashSets.
import { ValueError } from "../errors.js";
import { HashMap, HashSet } from "./collections.js";
import type { Descriptor, FieldDescriptors } from "./descriptor.js";
import { panic } from "./errors.js";
import { type Int, wrapped } from "./int.js";
import { equal, type Ref } from "./values.js";

/** A number of canonical units. The unit exists only in the type, where it keeps units apart. */
export type Quantity<Unit extends string> = number & { readonly __unit: Unit };

type Side = "host" | "program";
type Fields = Record<string, unknown>;
type Compound = Exclude<Descriptor, string>;

const PRIMITIVES: Readonly<Record<string, string>> = {
  Float: "number",
  quantity: "number",
  Bool: "boolean",
  String: "string",
  Duration: "object",
  Instant: "object",
};

function mismatch(subject: string, expected: string, value: unknown): ValueError {
  const isShown = ["number", "bigint", "boolean", "undefined"].includes(typeof value);
  const found = isShown || value === null ? String(value) : `of type ${typeof value}`;
  return new ValueError(`${subject} needs ${expected}, but a value is ${found}`);
}

export function intFromHost(value: bigint, subject: string): Int {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return wrapped(value);
  throw mismatch(subject, "a bigint of 64 bits", value);
}

/** The result of a function that serves as an extern of another language. */
export function externResult(value: Int, type: "u32" | "i32", site: string): number;
export function externResult(value: Int | null, type: "u32" | "i32", site: string): number | null;
export function externResult(value: Int | null, type: "u32" | "i32", site: string): number | null {
  if (value === null) return null;
  if (typeof value === "number" && value === (type === "u32" ? value >>> 0 : value | 0))
    return value;
  throw panic(`the result ${value} does not fit ${type}`, site);
}

/**
 * The values of one call. Collections are converted once each, so those that are shared stay
 * shared, and `finish` shows the caller what the callee did to them.
 */
export class Crossing {
  private readonly twins = new Map<unknown, unknown>();
  private readonly updates: (() => void)[] = [];
  private calling = true;

  constructor(
    private readonly subject: string,
    private readonly caller: Side = "host",
  ) {}

  argument<T>(value: unknown, type: Descriptor): T {
    return this.convert(value, type, this.caller) as T;
  }

  /** For a `&mut` struct or collection, which the host passes as it is. */
  loan<T>(value: object, type: Descriptor): Ref<T> {
    const loan = { value: this.argument<T>(value, type) };
    this.updates.push(() => this.refill(value, loan.value, type as Compound, this.callee));
    return loan;
  }

  result<T>(value: unknown, type: Descriptor): T {
    this.calling = false;
    return this.convert(value, type, this.callee) as T;
  }

  finish(): void {
    this.calling = false;
    for (const update of this.updates) update();
  }

  private get callee(): Side {
    return this.caller === "host" ? "program" : "host";
  }

  private convert(value: unknown, type: Descriptor, from: Side): unknown {
    if (type === "Int")
      return from === "host" ? intFromHost(value as bigint, this.subject) : BigInt(value as Int);
    if (type === "Unit") return undefined;
    if (typeof type === "string" || type[0] === "quantity") {
      const primitive = PRIMITIVES[typeof type === "string" ? type : type[0]];
      return this.expect(!primitive || typeof value === primitive, `a ${primitive}`, value);
    }
    switch (type[0]) {
      case "tuple": {
        const fits = Array.isArray(value) && value.length === type[1].length;
        const items = this.expect(fits, `an array of ${type[1].length}`, value) as unknown[];
        return type[1].map((item, position) => this.convert(items[position], item, from));
      }
      case "struct":
        this.expect(typeof value === "object" && value !== null, `a ${type[1]}`, value);
        return Object.fromEntries(this.fields(value, type[2](), from));
      case "enum": {
        const [variants, name] = [type[2](), (value as Fields | undefined)?.type as string];
        this.expect(Object.hasOwn(variants, name), `a variant of ${type[1]}`, value);
        return Object.fromEntries([["type", name], ...this.fields(value, variants[name]!, from)]);
      }
      default:
        return this.twins.get(value) ?? this.twinOf(value, type, from);
    }
  }

  private expect(holds: boolean, expected: string, value: unknown): unknown {
    if (holds) return value;
    throw mismatch(this.subject, expected, value);
  }

  private fields(value: unknown, types: FieldDescriptors, from: Side): [string, unknown][] {
    return Object.entries(types).map(([name, type]) => [
      name,
      this.convert((value as Fields)[name], type, from),
    ]);
  }

  private twinOf(value: unknown, type: Compound, from: Side): unknown {
    const twin =
      type[0] === "function" ? this.wrap(value, type[1], type[2], from) : emptyTwin(type, from);
    this.twins.set(value, twin).set(twin, value);
    if (type[0] === "function") return twin;
    this.refill(twin, value, type, from);
    if (this.calling) this.updates.push(() => this.refill(value, twin, type, this.callee));
    return twin;
  }

  private wrap(
    value: unknown,
    parameters: readonly Descriptor[],
    result: Descriptor,
    owner: Side,
  ): unknown {
    const callee = this.expect(typeof value === "function", "a function", value);
    const { subject } = this;
    return (...given: unknown[]) => {
      const crossing = new Crossing(subject, owner === "host" ? "program" : "host");
      const values = parameters.map((type, position) => crossing.argument(given[position], type));
      try {
        return crossing.result((callee as (...values: unknown[]) => unknown)(...values), result);
      } finally {
        crossing.finish();
      }
    };
  }

  /** Gives `target` the contents of `source`, which is on the side `from`. */
  private refill(target: unknown, source: unknown, type: Compound, from: Side): void {
    const convert = (value: unknown, part: Descriptor): unknown => this.convert(value, part, from);
    if (type[0] === "struct") {
      Object.assign(target as object, convert(source, type));
    } else if (type[0] === "lent") {
      this.expect(typeof source === "object" && source !== null, "a { value }", source);
      (target as Ref<unknown>).value = convert((source as Ref<unknown>).value, type[1]);
    } else if (type[0] === "array") {
      const items = this.expect(Array.isArray(source), "an array", source) as unknown[];
      const array = target as unknown[];
      // What has not changed is not written, so the host's objects stay its own, and may be frozen.
      for (let i = 0; i < items.length; i++) {
        const item = convert(items[i], type[1]);
        if (i >= array.length || !(item === array[i] || equal(item, array[i]))) array[i] = item;
      }
      if (array.length > items.length) array.length = items.length;
    } else if (type[0] === "set") {
      const set = this.expect(from !== "host" || source instanceof Set, "a Set", source);
      const values = [...(set as Set<unknown>).values()].map((each) => convert(each, type[1]));
      (target as Set<unknown> | HashSet<unknown>).clear();
      for (const each of values) {
        if (target instanceof HashSet) target.insert(each);
        else (target as Set<unknown>).add(each);
      }
    } else if (type[0] === "map") {
      const map = this.expect(from !== "host" || source instanceof Map, "a Map", source);
      const entries = [...(map as Map<unknown, unknown>).entries()].map(([key, each]) => [
        convert(key, type[1]),
        convert(each, type[2]),
      ]);
      (target as Map<unknown, unknown> | HashMap<unknown, unknown>).clear();
      for (const [key, each] of entries) {
        if (target instanceof HashMap) target.insert(key, each);
        else (target as Map<unknown, unknown>).set(key, each);
      }
    }
  }
}

function emptyTwin([kind]: Compound, from: Side): unknown {
  if (kind === "map") return from === "host" ? new HashMap() : new Map();
  if (kind === "set") return from === "host" ? new HashSet() : new Set();
  return kind === "array" ? [] : {};
}
