// The names that Eclair itself provides, as an editor shows them.
import { BUILTIN_NAMES, BUILTINS } from "../../datalog/builtins.js";
import { BASE_TYPES, type BaseType } from "../../datalog/types.js";
import type { Entity } from "../../syntax/names.js";

const TYPE_DOCS: Readonly<Record<BaseType, string>> = {
  u32: "A whole number from 0 to 4,294,967,295. Arithmetic wraps around.",
  i32: "A whole number from -2,147,483,648 to 2,147,483,647. Arithmetic wraps around.",
  u64: "A whole number of 64 bits, from 0. In TypeScript it is a `bigint`.",
  i64: "A whole number of 64 bits, with a sign. In TypeScript it is a `bigint`.",
  f64: "A floating-point number, as in JavaScript.",
  string: "Text.",
  bool: "`true` or `false`.",
};

export const BUILT_IN_TYPES = BASE_TYPES.map((name): Entity => ({
  kind: "type",
  name,
  signature: name,
  doc: TYPE_DOCS[name],
  isBuiltIn: true,
}));

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, Entity> = new Map(
  BUILTIN_NAMES.map((name) => {
    const { parameters: places, isVariadic, over, result, description } = BUILTINS[name];
    const parameters = Object.entries(places).map(
      ([parameter, place]) => `${parameter}: ${place === "count" ? "integer" : place}`,
    );
    if (isVariadic) parameters.push("...");
    const signature = `${name}(${parameters.join(", ")}) ${result}`;
    const doc = over ? `${description}\n\n\`T\` is one of ${over.join(", ")}.` : description;
    return [name, { kind: "function", name, signature, parameters, doc, isBuiltIn: true }];
  }),
);
