// Matches another language's externs with this program's functions.
import { baseOf, type BaseType, isOptional, type ValueType } from "../datalog/types.js";
import { externMismatch } from "../diagnostics/catalogue/eclexia.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { ExternSignature } from "../language.js";
import type { FunctionDefinition, Program } from "./program.js";
import { BOOL, describeType, FLOAT, INT, named, STRING, type Type } from "./types.js";
import { couldMatch } from "./unify.js";

export interface Extern {
  readonly signature: ExternSignature;
  readonly definition: FunctionDefinition;
}

const COUNTERPARTS: Readonly<Record<BaseType, Type>> = {
  u32: INT,
  i32: INT,
  u64: INT,
  i64: INT,
  f64: FLOAT,
  string: STRING,
  bool: BOOL,
};

export function matchExterns(
  { exports, option }: Program,
  needed: readonly ExternSignature[],
): { externs: Extern[]; diagnostics: Diagnostic[] } {
  const functions = exports
    .filter((each) => each.kind === "function")
    .filter((each) => each.public);
  const counterpart = (type: ValueType): Type => {
    const base = COUNTERPARTS[baseOf(type)];
    return isOptional(type) ? named(option, [base]) : base;
  };
  const externs: Extern[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const signature of needed) {
    const { name, span } = signature;
    const parameters = signature.parameters.map(counterpart);
    const result = signature.result ? counterpart(signature.result) : BOOL;
    const definition = functions.find((each) => each.name === name);
    if (definition && hasSignature(definition, parameters, result)) {
      externs.push({ signature, definition });
    } else {
      const expected = `pub fn ${name}(${parameters.map(describeType).join(", ")}) -> ${describeType(result)}`;
      diagnostics.push(externMismatch.at(span, { name, expected, found: definition?.span }));
    }
  }
  return { externs, diagnostics };
}

function hasSignature(
  definition: FunctionDefinition,
  parameters: readonly Type[],
  result: Type,
): boolean {
  return (
    definition.generics.length === 0 &&
    definition.parameters.length === parameters.length &&
    definition.parameters.every(
      ({ type, lent }, i) => !lent && couldMatch(parameters[i]!, [], type),
    ) &&
    couldMatch(result, [], definition.result)
  );
}
