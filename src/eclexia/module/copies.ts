import { declareFunction, parameter } from "../../emit/declarations.js";
import { call, member, object } from "../../emit/expressions.js";
import { camelCase } from "../../emit/names.js";
import { returns, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { TypeDefinition } from "../program.js";
import { definitionOf, named, type Type } from "../types.js";
import type { Module } from "./context.js";
import { lowerCamel } from "./descriptors.js";
import { Frame } from "./frame.js";
import { declareGenerics, nameGenerics, typeNode } from "./types.js";

const fresh = new WeakSet<ts.Expression>();

/** Marks a struct that nothing else holds. */
export function unshared(value: ts.Expression): ts.Expression {
  fresh.add(value);
  return value;
}

/** A struct that nothing else holds, if it is one that some code changes. */
export function copied(frame: Frame, value: ts.Expression, type: Type): ts.Expression {
  if (!frame.module.mutation.isChanged(type) || fresh.has(value)) return value;
  return unshared(call(copier(frame.module, type), [value]));
}

/** A struct's own function names its fields, which lets the engine leave most copies unmade. */
export function copier(module: Module, type: Type): ts.Identifier {
  const struct = definitionOf(type);
  if (!struct) return module.runtime.value("copy");
  return module.require(module.name("copier", struct, camelCase("copy", struct.name)), {
    section: "helpers",
    build: (name) => declareCopier(module, struct, name),
  });
}

function declareCopier(module: Module, struct: TypeDefinition, name: ts.Identifier): Statements {
  const frame = new Frame(module);
  nameGenerics(frame, struct.generics);
  const original = frame.local(struct.fields.length > 0 ? lowerCamel(struct.name) : "_");
  const result = typeNode(frame, named(struct, struct.generics));
  const fields = struct.fields.map(
    ({ name, type }) => [name, copied(frame, member(original, name), type)] as const,
  );
  const generics = declareGenerics(frame, struct.generics, [result]);
  const signature = { generics, parameters: [parameter(original, result)], result };
  return [declareFunction({ name, ...signature, body: [returns(object(fields))] })];
}
