// Types as data, for printing values and for passing them to and from the host.
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import { array, arrow, binary, call, cast, id, object, text } from "../../emit/expressions.js";
import { camelCase } from "../../emit/names.js";
import { returns, type Statements } from "../../emit/statements.js";
import { namedType } from "../../emit/types.js";
import type ts from "../../emit/typescript.cjs";
import { unitOf } from "../dimensions.js";
import { contentsOf, type TypeDefinition } from "../program.js";
import { dimensionOf, isQuantity, kindOf, resolved, type Type } from "../types.js";
import type { Module } from "./context.js";
import { Frame } from "./frame.js";
import { payloadName } from "./types.js";

export function descriptorOf(frame: Frame, type: Type): ts.Expression {
  const head = resolved(type);
  const parts = "parts" in head ? head.parts.map((part) => descriptorOf(frame, part)) : [];
  switch (head.kind) {
    case "int":
      return text("Int");
    case "bool":
      return text("Bool");
    case "string":
      return text("String");
    case "float":
      return isQuantity(head)
        ? array([text("quantity"), text(unitOf(head.dimension))])
        : text("Float");
    case "tuple":
      return parts.length === 0 ? text("Unit") : array([text("tuple"), array(parts)]);
    case "array":
    case "map":
    case "set":
    case "lent":
      return array([text(head.kind), ...parts]);
    case "function":
      return array([text("function"), array(parts.slice(0, -1)), parts.at(-1)!]);
    case "parameter":
      return frame.descriptors.get(head) ?? text("Opaque");
    case "named": {
      const { definition } = head;
      if (definition.builtin && contentsOf(definition).length === 0) return text(definition.name);
      const name = requireDescriptor(frame.module, definition);
      return parts.length === 0 ? name : call(name, parts);
    }
    default:
      return text("Unit");
  }
}

/** The text that `print` writes for a value. */
export function shown(
  frame: Frame,
  value: ts.Expression,
  type: Type,
  site: ts.Expression,
): ts.Expression {
  if (kindOf(type) === "string") return value;
  if (kindOf(type) !== "float") return frame.call("show", [value, descriptorOf(frame, type), site]);
  const digits = frame.call("showFloat", [value]);
  return isQuantity(type) ? binary(digits, "+", text(unitOf(dimensionOf(type)!))) : digits;
}

function requireDescriptor(module: Module, definition: TypeDefinition): ts.Identifier {
  const name = module.name("descriptor", definition, lowerCamel(definition.name, "type"));
  const section = definition.generics.length === 0 ? "tables" : "helpers";
  return module.require(name, { section, build: () => declare(module, definition, name) });
}

function declare(module: Module, definition: TypeDefinition, name: ts.Identifier): Statements {
  const frame = new Frame(module);
  const { kind, generics, fields, variants } = definition;
  for (const generic of generics)
    frame.descriptors.set(generic, frame.local(lowerCamel(...generic.name.split("::"))));
  const described = (members: readonly { name: string; type: Type }[]): ts.Expression =>
    object(members.map((member) => [member.name, descriptorOf(frame, member.type)]));
  const contents =
    kind === "struct"
      ? described(fields)
      : object(
          variants.map((variant) => [
            variant.name,
            described(variant.fields.map((type, i) => ({ name: payloadName(variant, i), type }))),
          ]),
        );
  // For a member called `constructor`, TypeScript looks to Object's type rather than the declared one.
  const isShadowing = [...fields, ...variants].some((member) => member.name in Object.prototype);
  const exact = isShadowing ? cast(contents, namedType(id("const"))) : contents;
  const value = array([text(kind), text(definition.name), arrow([], exact)]);
  const result = module.runtime.type("Descriptor");
  if (generics.length === 0) return [declareConst(name, value, result)];

  module.uses.note([value]);
  const parameters = [...frame.descriptors.values()].map((each) =>
    parameter(module.uses.isMentioned(each) ? each : frame.unused(each), result),
  );
  return [declareFunction({ name, parameters, result, body: [returns(value)] })];
}

export function lowerCamel(...words: readonly string[]): string {
  return camelCase(...words).replace(/^./u, (letter) => letter.toLowerCase()) || "value";
}
