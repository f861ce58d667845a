import { declareFunction, parameter, type Signature } from "../../emit/declarations.js";
import { withOrigin } from "../../emit/origin.js";
import { assignment, type Statements } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import type ts from "../../emit/typescript.cjs";
import type { FunctionDefinition } from "../program.js";
import type { Expression, Of, Variable } from "../tree.js";
import {
  compound,
  describeType,
  isUnit,
  partsOf,
  type Type,
  type TypeParameter,
} from "../types.js";
import type { Module } from "./context.js";
import { deliver } from "./control.js";
import { copied } from "./copies.js";
import { lowerCamel } from "./descriptors.js";
import { exportedName, isExportedAsItIs, isRenamed } from "./exports.js";
import { Frame } from "./frame.js";
import { hiddenParameters } from "./generics.js";
import { lambda } from "./nodes.js";
import { named } from "./patterns.js";
import { rangeOf } from "./ranges.js";
import { underContract } from "./resources.js";
import { declareGenerics, nameGenerics, typeNode, withDoc } from "./types.js";

export interface Code {
  readonly generics?: readonly TypeParameter[];
  readonly parameters: readonly Variable[];
  readonly result: Type;
  readonly body?: Expression;
}

export function functionName(module: Module, definition: FunctionDefinition): ts.Identifier {
  const { name, owner } = definition;
  if (module.exports.has(definition)) {
    if (isExportedAsItIs(module, definition)) return exportedName(module, definition);
    if (!owner) return module.name("function", definition, `${name}Impl`);
  }
  const prefix = owner && ("target" in owner ? describeType(owner.target) : owner.name);
  const wanted = prefix ? lowerCamel(/[\p{L}\p{N}_]+/u.exec(prefix)?.[0] ?? "unit", name) : name;
  return module.name("function", definition, wanted);
}

export function requireFunction(module: Module, definition: FunctionDefinition): ts.Identifier {
  const build = (name: ts.Identifier): Statements => {
    const frame = new Frame(module);
    const [signature, body] = lowerFunction(frame, definition, (run) =>
      underContract(frame, definition, run),
    );
    const isShown = module.exports.has(definition) && isExportedAsItIs(module, definition);
    const exported = isShown && !isRenamed(module, definition);
    const declaration = declareFunction({ name, ...signature, body, exported });
    const doc = isShown || !module.exports.has(definition) ? definition.doc : undefined;
    return [withDoc(withOrigin(declaration, definition.span), doc)];
  };
  const { span } = definition;
  return module.require(functionName(module, definition), { section: "functions", span, build });
}

export function closureValue(
  frame: Frame,
  { parameters, body, type }: Of<"closure">,
): ts.Expression {
  return lambda(...lowerFunction(frame, { parameters, body, result: partsOf(type).at(-1)! }));
}

/** `around` runs the body, with whatever must come before and after it. */
export function lowerFunction(
  frame: Frame,
  { generics = [], parameters, result, body }: Code,
  around = (run: () => void): void => run(),
): [Signature, Statements] {
  const { mutation, uses } = frame.module;
  const { statements, result: inputs } = frame.nested(() => {
    nameGenerics(frame, generics);
    const all = [
      ...parameters.map((variable) => takeParameter(frame, variable)),
      ...hiddenParameters(frame, generics),
    ];
    for (const variable of parameters.filter((each) => !each.lent && mutation.variableOwns(each))) {
      const name = frame.variables.get(variable)!;
      frame.emit(assignment(name, copied(frame, name, variable.type)));
    }
    if (body) around(() => deliver(frame, body, isUnit(result) ? "discard" : "return"));
    return all;
  });

  const code = uses.close(statements);
  const idle = inputs
    .filter(([name]) => uses.isMentioned(name))
    .flatMap(([name]) => uses.idleUse(name));
  const declared = inputs.map(([name, type]) =>
    parameter(!body || uses.isMentioned(name) ? name : frame.unused(name), type),
  );
  const resultType = typeNode(frame, result);
  const signature = {
    generics: declareGenerics(frame, generics, [...declared, resultType]),
    parameters: declared,
    result: resultType,
  };
  return [signature, [...idle, ...code]];
}

function takeParameter(frame: Frame, variable: Variable): [ts.Identifier, ts.TypeNode] {
  const name = named(frame, variable);
  const isRef = frame.module.mutation.isRef(variable);
  const type = isRef ? compound("lent", variable.type) : variable.type;
  return [name, rangeOf(name) ? keywordType("number") : typeNode(frame, type)];
}
