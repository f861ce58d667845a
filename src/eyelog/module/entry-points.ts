import { documented } from "../../emit/comments.js";
import {
  declareConst,
  declareFunction,
  exportConst,
  exportNames,
  optionalParameter,
} from "../../emit/declarations.js";
import { array, call, id, object, text } from "../../emit/expressions.js";
import { returns, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Plan } from "../plan/index.js";
import type { Model } from "../plan/model.js";
import type { Predicate } from "../program.js";
import type { EyelogModule } from "./context.js";

/** A bundle is all that its application has, so each module passes these on. */
const PUBLIC_VALUES = [
  "atom",
  "compound",
  "formatTerm",
  "LimitError",
  "list",
  "number",
  "parseTerm",
  "string",
  "variable",
];
const PUBLIC_TYPES = ["Bindings", "Options", "Program", "Term", "Triple", "Value"];

export function emitEntryPoints({ runtime }: EyelogModule, specifier: string): Statements {
  const createProgram = declareFunction({
    name: id("createProgram"),
    exported: true,
    parameters: [optionalParameter("options", runtime.type("Options"))],
    result: runtime.type("Program"),
    body: [returns(call(runtime.value("instantiate"), [id("definition"), id("options")]))],
  });
  return [
    exportNames(
      PUBLIC_VALUES.map((name) => [name]),
      { from: specifier },
    ),
    exportNames(
      PUBLIC_TYPES.map((name) => [name]),
      { from: specifier, areTypes: true },
    ),
    documented(
      createProgram,
      "Creates an instance of the program, which shares no state with any other.",
    ),
  ];
}

/** `evaluators` names the function that computes each of the plan's models. */
export function declareDefinition(
  { predicates, models }: Plan,
  evaluators: readonly ts.Identifier[],
  module: EyelogModule,
): ts.Statement {
  const descriptors = (some: readonly Predicate[]): ts.Expression =>
    array(some.map((predicate) => module.namesOf(predicate).descriptor));
  const describe = ({ group, members, inputs, tests }: Model, at: number): ts.Expression =>
    object([
      ["group", group],
      ["evaluate", evaluators[at]!],
      ["members", descriptors(members)],
      ["inputs", descriptors(inputs)],
      ["tests", array(tests.map(text))],
    ]);
  const definition = object(
    [
      ["predicates", descriptors(predicates.map(({ predicate }) => predicate))],
      ["models", array(models.map(describe), true)],
    ],
    true,
  );
  return declareConst(id("definition"), definition, module.runtime.type("Definition"));
}

export function emitExplainer({ plan, runtime }: EyelogModule): Statements {
  if (plan.purpose !== "explain") return [];
  const args = [id("definition"), text(JSON.stringify(plan.written))];
  return [exportConst(id("explain"), call(runtime.value("explainerOf"), args))];
}
