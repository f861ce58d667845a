import { type ModuleContext, RUNTIME_NAMES } from "../../datalog/loops/index.js";
import { QUERY_RUNTIME_NAMES } from "../../datalog/query/emit/index.js";
import type { ValueType } from "../../datalog/rules.js";
import { Imports } from "../../emit/imports.js";
import { pascalCase, Scope } from "../../emit/names.js";
import type ts from "../../emit/typescript.cjs";
import type { EmitOptions } from "../../language.js";
import { isLive } from "../plans.js";
import { definitionsOf, externsOf, isMarked, type Program, typesIn } from "../program.js";
import type { Definition, Extern, Query, TypeDeclaration } from "../syntax.js";

const IMPORTED = [
  ...RUNTIME_NAMES,
  ...QUERY_RUNTIME_NAMES,
  "AnyValue",
  "Definition",
  "Explainable",
  "ExplainableQuery",
  "explaining",
  "Facts",
  "Given",
  "incremental",
  "instantiate",
  "instantiateIndexed",
  "instantiateLive",
  "LiveDefinition",
  "Named",
  "NamedInput",
  "NamedOutputRelation",
  "oneOf",
  "OutputRelation",
  "PlainQuery",
  "Query",
  "QueryDefinition",
  "ReadableInput",
  "runOnce",
  "RunOptions",
  "Subscribable",
  "withBool",
  "withExterns",
  "withF64",
  "withI32",
  "withI64",
  "withOptionals",
  "withProofs",
  "withQueries",
  "withStrings",
  "withU64",
] as const;

const DECLARED = [
  "connect",
  "connectProofs",
  "connectQueries",
  "createProgram",
  "definition",
  "evaluate",
  "Externs",
  "Inputs",
  "Options",
  "Program",
  "queries",
  "run",
];

export interface EclairModule extends ModuleContext {
  readonly runtime: Imports<(typeof IMPORTED)[number]>;
  readonly options: EmitOptions;
  readonly inputs: readonly Definition[];
  readonly outputs: readonly Definition[];
  readonly externs: readonly Extern[];
  readonly queries: readonly Query[];
  readonly isLive: boolean;
  /** The types of all values in the program. */
  readonly types: ReadonlySet<ValueType | undefined>;
  readonly namedTypes: readonly TypeDeclaration[];
  /** The alias for each of those. */
  readonly typeNames: ReadonlyMap<string, ts.Identifier>;
}

export function isImported(name: string): boolean {
  return IMPORTED.some((each) => each === name);
}

export function createModule(program: Program, options: EmitOptions): EclairModule {
  const definitions = definitionsOf(program);
  const scope = new Scope().reserve([...IMPORTED, ...DECLARED]);
  const { namedTypes } = program;
  return {
    scope,
    runtime: new Imports(options.runtime),
    profile: options.profile ?? false,
    options,
    inputs: definitions.filter((definition) => isMarked(definition, "input")),
    outputs: definitions.filter((definition) => isMarked(definition, "output")),
    externs: externsOf(program),
    queries: program.queries.map(({ query }) => query),
    isLive: isLive(program, options),
    types: typesIn(program),
    namedTypes,
    typeNames: new Map(
      namedTypes.map(({ name }) => [name.text, scope.fresh(pascalCase(name.text))]),
    ),
  };
}
