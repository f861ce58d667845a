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
  namedType,
  objectType,
  property,
} from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Signature } from "../program.js";
import type { Definition, Extern, Name, Query } from "../syntax.js";
import type { EclairModule } from "./context.js";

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
    property(
      relation.name.text,
      runtime.type("Facts", rowType(relation), ...(isNamed(relation) ? fieldsType(relation) : [])),
      {
        readonly: true,
        optional: true,
      },
    ),
  );
  return [
    ...exposed.map((relation) =>
      described(
        relation,
        exportType(rowNames.get(relation)!, labelledTupleType(labelled(relation))),
      ),
    ),
    ...(externs.length > 0 ? externTypes(externs) : []),
    program,
    documented(
      exportType(id("Inputs"), objectType(facts, true)),
      "The facts for `run`. An input that is left out is empty.",
    ),
  ];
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
  { runtime }: EclairModule,
): ts.TypeNode {
  return runtime.type(VIEW_TYPES[role][isNamed(relation) ? 1 : 0], row, ...fieldsType(relation));
}

function isNamed({ fields }: Definition): boolean {
  return fields.every(({ name }) => name);
}

/** The object type of the fields that have names, if any does. */
function fieldsType({ fields }: Pick<Definition, "fields">): ts.TypeNode[] {
  const named = fields.flatMap(({ name, type }) =>
    name ? [property(name.text, valueType(type))] : [],
  );
  return named.length > 0 ? [objectType(named)] : [];
}

function queryMember(query: Query, { runtime, options }: EclairModule): ts.TypeElement {
  const { name, parameters, results } = query;
  const [row] = fieldsType({ fields: results });
  const answer = row ? ts.factory.createArrayTypeNode(row) : keywordType("boolean");
  const [args] = fieldsType({ fields: parameters });
  const asking = args ? runtime.type("Query", args, answer) : runtime.type("PlainQuery", answer);
  const [all = objectType([])] = fieldsType({ fields: [...parameters, ...results] });
  const type = options.explain
    ? ts.factory.createIntersectionTypeNode([asking, runtime.type("ExplainableQuery", all)])
    : asking;
  return described(query, property(name.text, type, { readonly: true }));
}

function extended(
  output: ts.TypeNode,
  row: ts.TypeNode,
  { runtime, options }: EclairModule,
): ts.TypeNode {
  const extensions = [
    ...(options.incremental ? [runtime.type("Subscribable", row)] : []),
    ...(options.explain ? [runtime.type("Explainable", row)] : []),
  ];
  return extensions.length > 0
    ? ts.factory.createIntersectionTypeNode([output, ...extensions])
    : output;
}

function externTypes(externs: readonly Extern[]): Statements {
  const functions = externs.map((extern) => {
    const parameters = labelled(extern).map(([name, type]) => parameter(name, type));
    const result = extern.result ? valueType(extern.result) : keywordType("boolean");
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

function labelled({ fields }: Signature): [ts.Identifier, ts.TypeNode][] {
  const scope = new Scope();
  return fields.map(({ name, type }, column) => [
    scope.fresh(name?.text ?? `column${column}`),
    valueType(type),
  ]);
}

function valueType({ text }: Name): ts.TypeNode {
  return keywordType(text === "string" ? "string" : "number");
}

/** The declaration is quoted as code, where its `@` does not start a JSDoc tag. */
function described<Node extends ts.Node>(signature: Signature | Query, node: Node): Node {
  const declaration = `\`${oneLine(textOf(signature.span))}\``;
  return documented(
    node,
    signature.comment === undefined ? declaration : `${signature.comment}\n\n${declaration}`,
  );
}
