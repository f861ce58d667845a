// Which types a host sees, and how its values differ from the program's.
import {
  type Alias,
  reachableTypes,
  type Exportable,
  type Program,
  type TypeDefinition,
} from "../program.js";
import { isQuantity, type Type } from "../types.js";

/** With "brand", the values are the same, and only their TypeScript types differ. */
export type Difference = "none" | "brand" | "form";

export function differenceOf(type: Type): Difference {
  const all = reachableTypes([type]);
  const has = (...kinds: Type["kind"][]): boolean => all.some(({ kind }) => kinds.includes(kind));
  if (has("int", "map", "set", "lent")) return "form";
  if (!all.some(isQuantity)) return "none";
  // No cast takes a function of plain numbers to one of quantities, and its results the other way.
  return has("function") ? "form" : "brand";
}

const differences = new WeakMap<TypeDefinition, Difference>();

/** Apart from what its type arguments bring. */
export function differenceIn(definition: TypeDefinition): Difference {
  if (!differences.has(definition))
    differences.set(definition, differenceOf({ kind: "named", definition, parts: [] }));
  return differences.get(definition)!;
}

const shownByProgram = new WeakMap<Program, ReadonlySet<TypeDefinition | Alias>>();

/** The exported types, and those that the other exports mention. */
export function hostTypes(program: Program): ReadonlySet<TypeDefinition | Alias> {
  if (!shownByProgram.has(program)) {
    const definitions = reachableTypes(program.exports.flatMap(typesIn)).flatMap((type) =>
      type.kind === "named" ? [type.definition] : [],
    );
    const aliases = program.exports.filter((each) => each.kind === "alias");
    shownByProgram.set(program, new Set([...definitions, ...aliases]));
  }
  return shownByProgram.get(program)!;
}

function typesIn(definition: Exportable): Type[] {
  switch (definition.kind) {
    case "function":
      return [...definition.parameters.map(({ type }) => type), definition.result];
    case "constant":
    case "alias":
      return [definition.type];
    case "trait":
      return [];
    default:
      return [{ kind: "named", definition, parts: [] }];
  }
}
