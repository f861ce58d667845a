// What a host sees. A function is exported as it is unless its values need converting, or its
// recursion could overflow the stack; then a thin one of the same name stands before it.
import {
  declareConst,
  declareFunction,
  exportConst,
  exportNames,
  parameter,
} from "../../emit/declarations.js";
import { call, cast, construct, id, member, method, text } from "../../emit/expressions.js";
import { withOrigin } from "../../emit/origin.js";
import { block, returns, statement } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { hasIdentity } from "../analysis/mutation.js";
import type { Constant, Exportable, FunctionDefinition } from "../program.js";
import type { Variable } from "../tree.js";
import { compound, definitionOf, isUnit, kindOf, partsOf, type Type } from "../types.js";
import { differenceOf } from "./boundary.js";
import { constantName } from "./constants.js";
import type { Module } from "./context.js";
import { descriptorOf } from "./descriptors.js";
import { Frame } from "./frame.js";
import { requireFunction } from "./functions.js";
import { hiddenArguments, takesHidden } from "./generics.js";
import { explainingOverflow } from "./overflow.js";
import { declareGenerics, nameGenerics, requireType, typeNode, withDoc } from "./types.js";

const { factory } = ts;

type ExportedValue = FunctionDefinition | Constant;

/** A method `new` of `Point` is exported as `Point_new`. */
function publicName(definition: ExportedValue): string {
  const owner = definition.kind === "function" ? definition.owner : undefined;
  const prefix = owner && "target" in owner ? `${definitionOf(owner.target)!.name}_` : "";
  return prefix + definition.name;
}

export function exportedName(module: Module, definition: ExportedValue): ts.Identifier {
  return module.name("export", definition, publicName(definition));
}

/** Whether JavaScript, the runtime or another export has taken its name. */
export function isRenamed(module: Module, definition: ExportedValue): boolean {
  return exportedName(module, definition).text !== publicName(definition);
}

export function isExportedAsItIs(module: Module, definition: FunctionDefinition): boolean {
  const { generics, parameters, result } = definition;
  return (
    !module.program.unbounded.has(definition) &&
    !takesHidden(module, generics) &&
    !parameters.some((each) => module.mutation.isRef(each)) &&
    differenceOf(compound("tuple", ...parameters.map(({ type }) => type), result)) === "none"
  );
}

export function emitExport(module: Module, definition: Exportable): void {
  if (definition.kind === "trait") return;
  if (definition.kind !== "function" && definition.kind !== "constant")
    return void requireType(module, definition, "host");
  const { doc, span } = definition;
  const name = exportedName(module, definition);
  const renamed = isRenamed(module, definition);
  if (definition.kind === "function" && isExportedAsItIs(module, definition)) {
    requireFunction(module, definition);
  } else {
    const boundary = new Boundary(new Frame(module), publicName(definition));
    const declaration =
      definition.kind === "function"
        ? boundary.declareFunction(definition, name, !renamed)
        : boundary.declareConstant(definition, name, !renamed);
    module.add("exports", [withDoc(withOrigin(declaration, span), doc)], span);
  }
  if (renamed) module.add("exports", [exportNames([[publicName(definition), name]])], span);
}

/** The conversions of one export. */
class Boundary {
  private crossing: ts.Identifier | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly subject: string,
  ) {}

  declareConstant(constant: Constant, name: ts.Identifier, exported: boolean): ts.Statement {
    const { frame } = this;
    const value = this.toHost(constantName(frame.module, constant), constant.type, () =>
      this.newCrossing(),
    );
    const type = typeNode(frame, constant.type, "host");
    return exported ? exportConst(name, value, type) : declareConst(name, value, type);
  }

  declareFunction(
    definition: FunctionDefinition,
    name: ts.Identifier,
    exported: boolean,
  ): ts.Statement {
    const { frame } = this;
    const { generics } = definition;
    nameGenerics(frame, generics);
    const names = definition.parameters.map((each) => frame.local(each.name));
    const values = definition.parameters.map((each, i) => this.fromHost(names[i]!, each));
    const called = call(
      requireFunction(frame.module, definition),
      [...values, ...hiddenArguments(frame, generics, generics)],
      generics.map((generic) => typeNode(frame, generic)),
    );
    const work = isUnit(definition.result)
      ? statement(called)
      : returns(this.toHost(called, definition.result, () => this.sharedCrossing()));
    const { crossing } = this;
    const finish = crossing && statement(method(crossing, "finish"));
    const body = [
      ...(crossing ? [declareConst(crossing, this.newCrossing())] : []),
      guarded(frame, definition, work, finish),
    ];
    const parameters = definition.parameters.map((each, i) =>
      parameter(names[i]!, typeNode(frame, hostTypeOf(each), "host")),
    );
    const result = typeNode(frame, definition.result, "host");
    const declared = declareGenerics(frame, generics, [called]);
    return declareFunction({ name, generics: declared, parameters, result, body, exported });
  }

  private fromHost(value: ts.Expression, variable: Variable): ts.Expression {
    const { frame } = this;
    const type = hostTypeOf(variable);
    const isRef = frame.module.mutation.isRef(variable);
    const converted = (how: string): ts.Expression =>
      call(
        member(this.sharedCrossing(), how),
        [value, descriptorOf(frame, type)],
        [typeNode(frame, type)],
      );
    if (kindOf(type) === "int") return frame.call("intFromHost", [value, text(this.subject)]);
    if (kindOf(type) === "lent") return converted("argument");
    if (isRef) return converted("loan");
    if (differenceOf(type) !== "form") return value;
    return variable.lent ? member(converted("loan"), "value") : converted("argument");
  }

  private toHost(value: ts.Expression, type: Type, crossing: () => ts.Expression): ts.Expression {
    const { frame } = this;
    if (kindOf(type) === "int") return call(id("BigInt"), [value]);
    const difference = differenceOf(type);
    if (difference === "none") return value;
    const shown = typeNode(frame, type, "host");
    if (difference === "brand") return cast(value, shown);
    return call(member(crossing(), "result"), [value, descriptorOf(frame, type)], [shown]);
  }

  private sharedCrossing(): ts.Identifier {
    return (this.crossing ??= this.frame.local("crossing"));
  }

  private newCrossing(): ts.Expression {
    return construct(this.frame.module.runtime.value("Crossing"), [text(this.subject)]);
  }
}

function hostTypeOf({ type, lent }: Variable): Type {
  return lent && !hasIdentity(type) ? compound("lent", type) : type;
}

export function guarded(
  frame: Frame,
  definition: FunctionDefinition,
  work: ts.Statement,
  finish?: ts.Statement,
): ts.Statement {
  const ending = finish && block([finish]);
  if (frame.module.program.unbounded.has(definition))
    return explainingOverflow(frame, definition.span, [work], ending);
  return ending ? factory.createTryStatement(block([work]), undefined, ending) : work;
}

/** For `phyllo run`, which fails if `main` returns an `Err`. A host gets the Result itself. */
export function emitRunner(module: Module): void {
  const main = [...module.exports].find(
    (each) => each.kind === "function" && publicName(each) === "main",
  );
  const result = main?.kind === "function" ? definitionOf(main.result) : undefined;
  if (main?.kind !== "function" || !result?.builtin || result.name !== "Result") return;
  const frame = new Frame(module);
  const called = call(requireFunction(module, main), []);
  const error = descriptorOf(frame, partsOf(main.result)[1]!);
  const work = statement(frame.call("requireOk", [called, error, module.site(main.span)]));
  const signature = { name: id("$run"), parameters: [], result: keywordType("void") };
  const runner = declareFunction({
    ...signature,
    body: [guarded(frame, main, work)],
    exported: true,
  });
  module.add("exports", [
    withDoc(runner, "What `phyllo run` calls. It throws if `main` returns an `Err`."),
  ]);
}
