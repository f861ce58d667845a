import type { Store, StoredExtern } from "../datalog/store.js";
import { ValueError } from "../errors.js";
import { type ColumnType, encode, fits, mismatch } from "./schema.js";

/** An extern without a result is a constraint. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly ColumnType[];
  readonly result?: ColumnType;
}

type Implementations = Record<string, unknown>;

/** Makes the application's functions callable on stored values, with their results checked. */
export function bindExterns(
  signatures: readonly Signature[],
  options: { readonly externs: object } | undefined,
): (store: Store) => void {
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
  return (store) => {
    for (const signature of signatures) {
      store.externs.set(signature.name, adapt(store, signature, implementations));
    }
  };
}

function adapt(
  { symbols }: Store,
  { name, parameters, result }: Signature,
  implementations: Implementations,
): StoredExtern {
  const implementation = implementations[name] as (...values: unknown[]) => unknown;
  const values = new Array<unknown>(parameters.length);
  return (...stored) => {
    for (let i = 0; i < values.length; i++) {
      values[i] = parameters[i] === "string" ? symbols.text(stored[i]!) : stored[i]! >>> 0;
    }
    const returned = implementation.apply(implementations, values);
    if (result && fits(result, returned)) return encode(symbols, returned);
    if (!result && typeof returned === "boolean") return returned ? 1 : 0;
    throw mismatch(`The result of extern ${name}`, result ?? "boolean", returned);
  };
}
