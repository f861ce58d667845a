import { oneLine } from "../../datalog/describe.js";
import { textOf } from "../../diagnostics/source.js";
import { documented } from "../../emit/comments.js";
import { optionalParameter, parameter } from "../../emit/declarations.js";
import { id } from "../../emit/expressions.js";
import { pascalCase, Scope } from "../../emit/names.js";
import { type Statements } from "../../emit/statements.js";
import {
  exportInterface,
  exportType,
  functionType,
  keywordType,
  labelledTupleType,
  literalType,
  namedType,
  objectType,
  property,
} from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Signature } from "../program.js";
import type { Definition, Query, TypeDeclaration } from "../syntax.js";
import type { EclairModule } from "./context.js";
import { declareType, givenType, proofValues, valueType } from "./value-types.js";

/** The row types, and the interfaces `Program`, `Inputs` and, with externs, `Externs` and `Options`. */
export function emitTypes(module: EclairModule): Statements {
  const { inputs, outputs, externs, runtime, scope } = module;
  const exposed = [...new Set([...inputs, ...outputs])];
  const rowNames = new Map(
    exposed.map((relation) => [relation, scope.fresh(pascalCase(relation.name.text, "row"))]),
  );
  const rowType = (relation: Definition): ts.TypeNode => namedType(rowNames.get(relation)!);
  const members = (
    relations: readonly Definition[],
    typeOf: (relation: Definition) => ts.TypeNode,
  ): ts.TypeNode =>
    objectType(
      relations.map((relation) =>
        described(relation, property(relation.name.text, typeOf(relation), { readonly: true })),
      ),
      true,
    );

  const program = exportInterface(id("Program"), [
    property(
      "input",
      members(inputs, (relation) => viewType("input", relation, rowType(relation), module)),
      { readonly: true },
    ),
    property(
      "output",
      members(outputs, (relation) =>
        extended(
          viewType("output", relation, rowType(relation), module),
          rowType(relation),
          module,
        ),
      ),
      { readonly: true },
    ),
    ...(module.queries.length > 0
      ? [
          property(
            "query",
            objectType(
              module.queries.map((query) => queryMember(query, module)),
              true,
            ),
            { readonly: true },
          ),
        ]
      : []),
    documented(
      property("stale", keywordType("boolean"), { readonly: true }),
      "Whether an input has changed since the last run.",
    ),
    documented(
      property(
        "run",
        functionType(
          [optionalParameter("options", runtime.type("RunOptions"))],
          keywordType("void"),
        ),
        { readonly: true },
      ),
      "Brings the outputs up to date with the inputs.",
    ),
  ]);
  const facts = inputs.map((relation) =>
    property(relation.name.text, factsType(relation, rowType(relation), module), {
      readonly: true,
      optional: true,
    }),
  );
  return [
    ...module.namedTypes.flatMap((declaration) => {
      const [alias, ...renaming] = declareType(declaration, module);
      return [described(declaration, alias), ...renaming];
    }),
    ...exposed.map((relation) =>
      described(
        relation,
        exportType(rowNames.get(relation)!, labelledTupleType(labelled(relation, module))),
      ),
    ),
    ...(externs.length > 0 ? externTypes(module) : []),
    program,
    documented(
      exportType(id("Inputs"), objectType(facts, true)),
      "The facts for `run`. An input that is left out is empty.",
    ),
  ];
}

function factsType(relation: Definition, row: ts.TypeNode, module: EclairModule): ts.TypeNode {
  const fields = isNamed(relation) ? fieldsType(relation, module) : [];
  const facts = module.runtime.type("Facts", row, ...fields);
  const { text: name } = relation.name;
  if (!(name in Object.prototype)) return facts;
  // An object that leaves out an input called `toString` still has the one that it inherits.
  const inherited = ts.factory.createIndexedAccessTypeNode(
    namedType(id("Object")),
    literalType(name),
  );
  return ts.factory.createUnionTypeNode([facts, inherited]);
}

/** The runtime's type for each role: where some field has no name, and where all have one. */
const VIEW_TYPES = {
  input: ["ReadableInput", "NamedInput"],
  output: ["OutputRelation", "NamedOutputRelation"],
} as const;

function viewType(
  role: keyof typeof VIEW_TYPES,
  relation: Definition,
  row: ts.TypeNode,
  module: EclairModule,
): ts.TypeNode {
  return module.runtime.type(
    VIEW_TYPES[role][isNamed(relation) ? 1 : 0],
    row,
    ...fieldsType(relation, module),
  );
}

function isNamed({ fields }: Definition): boolean {
  return fields.every(({ name }) => name);
}

/** The object type of the fields that have names, if any does. */
function fieldsType({ fields }: Pick<Definition, "fields">, module: EclairModule): ts.TypeNode[] {
  const named = fields.flatMap(({ name, type }) =>
    name ? [property(name.text, valueType(type, module))] : [],
  );
  return named.length > 0 ? [objectType(named)] : [];
}

function queryMember(query: Query, module: EclairModule): ts.TypeElement {
  const { runtime, options } = module;
  const { name, parameters, results } = query;
  const [row] = fieldsType({ fields: results }, module);
  const answer = row ? ts.factory.createArrayTypeNode(row) : keywordType("boolean");
  const [args] = fieldsType({ fields: parameters }, module);
  const asking = args ? runtime.type("Query", args, answer) : runtime.type("PlainQuery", answer);
  const [all = objectType([])] = fieldsType({ fields: [...parameters, ...results] }, module);
  const type = options.explain
    ? ts.factory.createIntersectionTypeNode([
        asking,
        runtime.type("ExplainableQuery", all, ...proofValues(module)),
      ])
    : asking;
  return described(query, property(name.text, type, { readonly: true }));
}

function extended(output: ts.TypeNode, row: ts.TypeNode, module: EclairModule): ts.TypeNode {
  const { runtime, options } = module;
  const extensions = [
    ...(options.incremental ? [runtime.type("Subscribable", row)] : []),
    ...(options.explain ? [runtime.type("Explainable", row, ...proofValues(module))] : []),
  ];
  return extensions.length > 0
    ? ts.factory.createIntersectionTypeNode([output, ...extensions])
    : output;
}

function externTypes(module: EclairModule): Statements {
  const functions = module.externs.map((extern) => {
    const parameters = labelled(extern, module).map(([name, type]) => parameter(name, type));
    const result = extern.result ? givenType(extern.result, module) : keywordType("boolean");
    return described(
      extern,
      property(extern.name.text, functionType(parameters, result), { readonly: true }),
    );
  });
  return [
    documented(
      exportInterface(id("Externs"), functions),
      "The functions that rules call. They must be pure.",
    ),
    exportInterface(id("Options"), [
      property("externs", namedType(id("Externs")), { readonly: true }),
    ]),
  ];
}

function labelled({ fields }: Signature, module: EclairModule): [ts.Identifier, ts.TypeNode][] {
  const scope = new Scope();
  return fields.map(({ name, type }, column) => [
    scope.fresh(name?.text ?? `column${column}`),
    valueType(type, module),
  ]);
}

/** The declaration is quoted as code, where its `@` does not start a JSDoc tag. */
function described<Node extends ts.Node>(
  signature: Signature | Query | TypeDeclaration,
  node: Node,
): Node {
  const declaration = `\`${oneLine(textOf(signature.span))}\``;
  return documented(
    node,
    signature.comment === undefined ? declaration : `${signature.comment}\n\n${declaration}`,
  );
}
