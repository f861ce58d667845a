// Eclair's types as TypeScript sees them, and as the runtime is told about them.
import { BASE_TYPES, baseOf, isOptional, TYPES, type ValueType } from "../../datalog/types.js";
import { array, id, type Operand, text } from "../../emit/expressions.js";
import { pascalCase } from "../../emit/names.js";
import type { Statements } from "../../emit/statements.js";
import { exportType, keywordType, literalType, namedType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { TypeDeclaration, TypeName } from "../syntax.js";
import { typeNamed } from "../types.js";
import { type EclairModule, isImported } from "./context.js";

const { factory } = ts;

export function valueType(written: TypeName, { typeNames }: EclairModule): ts.TypeNode {
  const { name, base } = written.meaning!;
  const alias = typeNames.get(name);
  const type = alias ? namedType(alias) : keywordType(TYPES[base].script);
  const nothing = factory.createLiteralTypeNode(factory.createNull());
  return written.isOptional ? factory.createUnionTypeNode([type, nothing]) : type;
}

/** The type of a value that the application gives, where a `number` may stand for a `bigint`. */
export function givenType(written: TypeName, module: EclairModule): ts.TypeNode {
  const type = valueType(written, module);
  const isLong = TYPES[written.meaning!.base].script === "bigint";
  return isLong ? module.runtime.type("Given", type) : type;
}

/** The alias for a `@type`. One that had to give way to an import is exported by its own name too. */
export function declareType(
  { name, base, members }: TypeDeclaration,
  module: EclairModule,
): [alias: ts.Statement, ...renaming: Statements] {
  const alias = module.typeNames.get(name.text)!;
  const type = members
    ? factory.createUnionTypeNode(members.map((member) => literalType(member.text)))
    : module.runtime.type(
        "Named",
        keywordType(TYPES[base!.meaning!.base].script),
        literalType(name.text),
      );
  const wanted = pascalCase(name.text);
  if (alias.text === wanted || !isImported(wanted)) return [exportType(alias, type)];
  const specifier = factory.createExportSpecifier(false, alias, id(wanted));
  return [
    exportType(alias, type),
    factory.createExportDeclaration(undefined, true, factory.createNamedExports([specifier])),
  ];
}

/** The properties by which the runtime checks the values of a column. */
export function describeType(
  written: TypeName,
  { runtime }: EclairModule,
): (readonly [string, Operand])[] {
  const { members } = written.meaning!;
  return [
    ["type", text(typeNamed(written)!)],
    ...(members
      ? ([
          ["members", array(members.map(text))],
          ["narrow", runtime.value("oneOf")],
        ] as const)
      : []),
  ];
}

/** What the runtime needs for the types that the program has, and nothing for the others. */
export function typeFeatures({ types, runtime }: EclairModule): ts.Expression[] {
  const used = [...types].filter((type) => type !== undefined);
  const bases = new Set(used.map(baseOf));
  const features = [
    ...BASE_TYPES.flatMap((base) => (bases.has(base) && TYPES[base].feature) || []),
    // These build on the codecs of the base types, so they come last.
    ...(used.some(isOptional) ? (["withOptionals"] as const) : []),
  ];
  return features.map((feature) => runtime.value(feature));
}

/** The type argument for an explanation. Its default serves a program of numbers and strings. */
export function proofValues({ types, runtime }: EclairModule): ts.TypeNode[] {
  const isPlain = (type: ValueType): boolean =>
    !isOptional(type) && ["number", "string"].includes(TYPES[baseOf(type)].script);
  return [...types].every((type) => !type || isPlain(type)) ? [] : [runtime.type("AnyValue")];
}
