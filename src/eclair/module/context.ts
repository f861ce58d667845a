import { type ModuleContext, RUNTIME_NAMES } from "../../datalog/loops/index.js";
import type { ValueType } from "../../datalog/rules.js";
import { Imports } from "../../emit/imports.js";
import { Scope } from "../../emit/names.js";
import type { EmitOptions } from "../../language.js";
import { definitionsOf, externsOf, isMarked, type Program, typesIn } from "../program.js";
import type { Definition, Extern } from "../syntax.js";

const IMPORTED = [
  ...RUNTIME_NAMES,
  "Definition",
  "Explainable",
  "explaining",
  "Facts",
  "incremental",
  "instantiate",
  "instantiateLive",
  "LiveDefinition",
  "NamedInput",
  "NamedOutputRelation",
  "OutputRelation",
  "ReadableInput",
  "runOnce",
  "RunOptions",
  "Subscribable",
  "withExterns",
  "withF64",
  "withI32",
  "withStrings",
] as const;

const DECLARED = [
  "connect",
  "createProgram",
  "definition",
  "evaluate",
  "Externs",
  "Inputs",
  "Options",
  "Program",
  "run",
];

export interface EclairModule extends ModuleContext {
  readonly runtime: Imports<(typeof IMPORTED)[number]>;
  readonly options: EmitOptions;
  readonly inputs: readonly Definition[];
  readonly outputs: readonly Definition[];
  readonly externs: readonly Extern[];
  /** The types of all values in the program. */
  readonly types: ReadonlySet<ValueType | undefined>;
}

export function createModule(program: Program, options: EmitOptions): EclairModule {
  const definitions = definitionsOf(program);
  return {
    scope: new Scope().reserve([...IMPORTED, ...DECLARED]),
    runtime: new Imports(options.runtime),
    profile: options.profile ?? false,
    options,
    inputs: definitions.filter((definition) => isMarked(definition, "input")),
    outputs: definitions.filter((definition) => isMarked(definition, "output")),
    externs: externsOf(program),
    types: typesIn(program),
  };
}
