import { type ModuleContext, RUNTIME_NAMES } from "../../datalog/loops/index.js";
import { QUERY_RUNTIME_NAMES } from "../../datalog/query/emit/index.js";
import type { ValueType } from "../../datalog/rules.js";
import { Imports } from "../../emit/imports.js";
import { Scope } from "../../emit/names.js";
import type { EmitOptions } from "../../language.js";
import { isLive } from "../plans.js";
import { definitionsOf, externsOf, isMarked, type Program, typesIn } from "../program.js";
import type { Definition, Extern, Query } from "../syntax.js";

const IMPORTED = [
  ...RUNTIME_NAMES,
  ...QUERY_RUNTIME_NAMES,
  "Definition",
  "Explainable",
  "ExplainableQuery",
  "explaining",
  "Facts",
  "incremental",
  "instantiate",
  "instantiateIndexed",
  "instantiateLive",
  "LiveDefinition",
  "NamedInput",
  "NamedOutputRelation",
  "OutputRelation",
  "PlainQuery",
  "Query",
  "QueryDefinition",
  "ReadableInput",
  "runOnce",
  "RunOptions",
  "Subscribable",
  "withExterns",
  "withF64",
  "withI32",
  "withProofs",
  "withQueries",
  "withStrings",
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
    queries: program.queries.map(({ query }) => query),
    isLive: isLive(program, options),
    types: typesIn(program),
  };
}
