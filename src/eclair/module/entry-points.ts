import { documented } from "../../emit/comments.js";
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import { array, call, id, object, text } from "../../emit/expressions.js";
import { returns, type Statements } from "../../emit/statements.js";
import { literalType, namedType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Extern } from "../syntax.js";
import { typeNamed } from "../types.js";
import type { EclairModule } from "./context.js";
import { queryFeatures } from "./queries.js";
import { shapeOf } from "./shapes.js";
import { describeType, typeFeatures } from "./value-types.js";

const { factory } = ts;

/** `createProgram` and `run`, and the description of the program that they give the runtime. */
export function emitEntryPoints(module: EclairModule): Statements {
  const { externs, runtime } = module;
  const programType = namedType(id("Program"));
  const options = externs.length > 0 ? [id("options")] : [];
  const optionParameters = options.map((name) => parameter(name, namedType(id("Options"))));
  const features = [
    ...typeFeatures(module),
    ...options.map((name) => call(runtime.value("withExterns"), [signaturesOf(module), name])),
    ...queryFeatures(module),
  ];
  const runOptions =
    externs.length > 0
      ? parameter(
          "options",
          factory.createIntersectionTypeNode([
            namedType(id("Options")),
            runtime.type("RunOptions"),
          ]),
        )
      : parameter("options", runtime.type("RunOptions"), object([]));

  const instantiate = module.queries.length > 0 ? "instantiateIndexed" : "instantiate";
  const createProgram = declareFunction({
    name: id("createProgram"),
    exported: true,
    parameters: optionParameters,
    result: programType,
    body: [
      returns(
        call(
          runtime.value(module.isLive ? "instantiateLive" : instantiate),
          [id("definition"), ...features],
          [programType],
        ),
      ),
    ],
  });
  const run = declareFunction({
    name: id("run"),
    exported: true,
    parameters: [
      parameter("inputs", namedType(id("Inputs")), externs.length > 0 ? undefined : object([])),
      runOptions,
    ],
    result: factory.createIndexedAccessTypeNode(programType, literalType("output")),
    body: [
      returns(
        call(runtime.value("runOnce"), [
          call(id("createProgram"), options),
          id("inputs"),
          id("options"),
        ]),
      ),
    ],
  });
  return [
    documented(
      createProgram,
      "Creates an instance of the program, which shares no state with any other.",
    ),
    documented(run, "Runs the program once on the given facts."),
    declareDefinition(module),
  ];
}

function declareDefinition(module: EclairModule): ts.Statement {
  const { inputs, outputs, runtime, options, isLive } = module;
  const relations = [
    [
      "inputs",
      array(
        inputs.map(({ name, fields }) => shapeOf(name.text, fields, [], module)),
        true,
      ),
    ],
    [
      "outputs",
      array(
        outputs.map(({ name, fields }) => shapeOf(name.text, fields, ["tuple", "object"], module)),
        true,
      ),
    ],
  ] as const;
  if (!isLive) {
    return declareConst(
      id("definition"),
      object([...relations, ["evaluate", id("evaluate")]], true),
      runtime.type("Definition"),
    );
  }
  const extensions = [
    ...(options.incremental ? [runtime.value("incremental")] : []),
    ...(options.explain ? [runtime.value("explaining")] : []),
  ];
  const definition = object(
    [...relations, ["connect", id("connect")], ["extensions", array(extensions)]],
    true,
  );
  return declareConst(id("definition"), definition, runtime.type("LiveDefinition"));
}

function signaturesOf(module: EclairModule): ts.Expression {
  const signature = ({ name, fields, result }: Extern): ts.Expression =>
    object([
      ["name", text(name.text)],
      ["parameters", array(fields.map(({ type }) => text(typeNamed(type)!)))],
      ...(result ? describeType(result, module) : []).map(
        ([key, value]) => [key === "type" ? "result" : key, value] as const,
      ),
    ]);
  return array(module.externs.map(signature), true);
}
