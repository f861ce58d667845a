// Describes what the checker resolves names to, as an editor shows it.
import type { Entity, EntityKind } from "../../syntax/names.js";
import type { Referent } from "../checks/context.js";
import { type Field, type FunctionDefinition, ownGenerics } from "../program.js";
import { describeType, isUnit, quantity, type Type, type TypeParameter } from "../types.js";

const INTRINSICS: Readonly<Record<string, readonly [signature: string, doc: string]>> = {
  print: ["(values...)", "Writes any values, with a space between them."],
  println: ["(values...)", "Writes any values, and ends the line."],
  assert: ["(condition: Bool, message: String)", "Panics unless the condition holds."],
  panic: ["(message: String)", "Stops the program."],
  len: ["(value) -> Int", "The size of an array, map or set, or a String's length in bytes."],
  range: ["(start: Int, end: Int)", "The same as `start..end`."],
  abs: ["(number)", "A number or a quantity without its sign."],
  min: ["(a, b)", "The lesser of two values."],
  max: ["(a, b)", "The greater of two values."],
  sqrt: ["(number)", "The square root, of a quantity's dimension too."],
  shadow_price: ["(resource) -> Float", "What a unit of the resource costs now."],
};

/** Gives the same entity each time for the same thing. */
export class Entities {
  private readonly known = new Map<object, Entity>();

  /** `name` is the name under which it was found. */
  of(referent: Referent, name: string): Entity | undefined {
    const key = identityOf(referent);
    if (!key) return undefined;
    if (!this.known.has(key)) this.known.set(key, describe(referent, name));
    return this.known.get(key);
  }
}

/** An impl's method is one with its trait's, as the two can only be renamed together. */
function identityOf(referent: Referent): object | undefined {
  if (!("kind" in referent)) return referent;
  if (referent.kind === "field") return fieldOf(referent);
  return referent.kind === "function" ? asInTrait(referent) : referent;
}

function asInTrait(method: FunctionDefinition): FunctionDefinition {
  const { owner, name } = method;
  return (owner && !("kind" in owner) && owner.trait?.methods.get(name)) || method;
}

function fieldOf({ owner, name }: Extract<Referent, { kind: "field" }>): Field | undefined {
  return owner?.fields.find((field) => field.name === name);
}

/** The type of the value that a name stands for, or that a call of it gives. */
export function valueTypeOf(referent: Referent): Type | undefined {
  if (!("kind" in referent)) return undefined;
  if (referent.kind === "field") return fieldOf(referent)?.type;
  if (referent.kind === "function") return referent.result;
  return referent.kind === "variable" || referent.kind === "constant" ? referent.type : undefined;
}

function describe(referent: Referent, name: string): Entity {
  const entity = (kind: EntityKind, signature: string, more: Partial<Entity> = {}): Entity => ({
    kind,
    name,
    signature,
    doc: "doc" in referent ? referent.doc : undefined,
    isBuiltIn: ("builtin" in referent && referent.builtin) || /^self$/i.test(name),
    ...more,
  });
  if (!("kind" in referent)) {
    const signature = `resource ${name}: ${describeType(quantity(referent.dimension))}`;
    return entity("constant", signature, {
      isBuiltIn: /^(energy|time|latency|carbon|memory)$/.test(name),
    });
  }
  switch (referent.kind) {
    case "variable":
      return entity(
        "variable",
        `${referent.mutable ? "mut " : ""}${name}: ${describeType(referent.type)}`,
      );
    case "constant":
      return entity("constant", `const ${name}: ${describeType(referent.type)}`);
    case "field": {
      const { type, doc } = fieldOf(referent)!;
      return entity("field", `${name}: ${describeType(type)}`, { doc });
    }
    case "variant": {
      const parameters = referent.fields.map(describeType);
      const list = parameters.length > 0 ? `(${parameters.join(", ")})` : "";
      return entity("variant", `${referent.owner.name}::${name}${list}`, {
        parameters,
        isBuiltIn: referent.owner.builtin,
      });
    }
    case "function": {
      const method = asInTrait(referent);
      const parameters = method.parameters.map(({ name, type, lent }) =>
        name === "self"
          ? `${lent ? "&mut " : ""}self`
          : `${name}: ${lent ? "&mut " : ""}${describeType(type)}`,
      );
      const result = isUnit(method.result) ? "" : ` -> ${describeType(method.result)}`;
      const signature = `fn ${name}${inAngles(ownGenerics(method))}(${parameters.join(", ")})${result}`;
      return entity("function", signature, {
        parameters,
        doc: method.doc ?? referent.doc,
        isBuiltIn: method.builtin,
      });
    }
    case "intrinsic": {
      const [signature, doc] = INTRINSICS[name] ?? ["(...)"];
      const parameters = /\((.*)\)/.exec(signature)![1]!.split(", ");
      return entity("function", `fn ${name}${signature}`, { parameters, doc, isBuiltIn: true });
    }
    case "struct":
    case "enum":
      return entity("type", `${referent.kind} ${name}${inAngles(referent.generics)}`);
    case "alias":
      return entity(
        "type",
        `type ${name}${inAngles(referent.generics)}${referent.builtin ? "" : ` = ${describeType(referent.type)}`}`,
      );
    case "trait":
      return entity("type", `trait ${name}`);
    case "local":
      return entity("type", name === "Self" ? `Self = ${describeType(referent.type)}` : name);
  }
}

function inAngles(generics: readonly TypeParameter[]): string {
  const names = generics.filter(({ hidden }) => !hidden).map(({ name }) => name);
  return names.length > 0 ? `<${names.join(", ")}>` : "";
}
