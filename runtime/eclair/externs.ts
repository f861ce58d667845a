import type { StoredExtern } from "../datalog/store.js";
import { ValueError } from "../errors.js";
import type { Feature, Setup } from "./instance.js";
import { codecFor, type Column, type ColumnType, mismatch } from "./schema.js";

/** An extern without a result is a constraint. `members` and `narrow` are about the result. */
export interface Signature extends Pick<Column, "members" | "narrow"> {
  readonly name: string;
  readonly parameters: readonly ColumnType[];
  readonly result?: ColumnType;
}

type Implementations = Record<string, unknown>;

/** An extern may be slow, so the clock is read after every few calls. */
const TICKS_PER_CALL = 512;

/** Makes the application's functions callable on stored values, with their results checked. */
export function withExterns(
  signatures: readonly Signature[],
  options: { readonly externs: object } | undefined,
): Feature {
  const implementations = (options?.externs ?? {}) as Implementations;
  const missing = signatures
    .map(({ name }) => name)
    .filter((name) => {
      const found = implementations[name];
      // Every object inherits a `toString` and a `constructor`, but those implement nothing.
      return typeof found !== "function" || found === (Object.prototype as Implementations)[name];
    });
  if (missing.length > 0)
    throw new ValueError(`No function is given for extern ${missing.join(", ")}`);
  return (setup) => {
    for (const signature of signatures)
      setup.store.externs.set(signature.name, adapt(setup, signature, implementations));
  };
}

function adapt(
  { store, codecs }: Setup,
  { name, parameters, result, members, narrow }: Signature,
  implementations: Implementations,
): StoredExtern {
  const implementation = implementations[name] as (...values: unknown[]) => unknown;
  const parameterCodecs = parameters.map((type) => codecs[type]!);
  const resultCodec = result && codecFor({ type: result, members, narrow }, codecs);
  const values = new Array<unknown>(parameters.length);
  return (...stored) => {
    store.watched?.tick(TICKS_PER_CALL);
    for (let i = 0; i < values.length; i++) values[i] = parameterCodecs[i]!.decode(stored[i]!);
    const returned = implementation.apply(implementations, values);
    if (resultCodec?.fits(returned)) return resultCodec.encode(returned);
    if (!resultCodec && typeof returned === "boolean") return returned ? 1 : 0;
    throw mismatch(`The result of extern ${name}`, resultCodec?.expected ?? "a boolean", returned);
  };
}
