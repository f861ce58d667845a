import { id, type Operand, operand, orAbsent, propertyName, text } from "./expressions.js";
import ts from "./typescript.cjs";

const { factory, NodeFlags } = ts;

/** A variable, with its first value and its type if they are given. */
export type Binding = readonly [name: ts.BindingName, value?: Operand, type?: ts.TypeNode];

export function declareConst(
  name: ts.BindingName,
  value: Operand,
  type?: ts.TypeNode,
): ts.Statement {
  return factory.createVariableStatement(undefined, variables("const", [[name, value, type]]));
}

export function exportConst(name: ts.Identifier, value: Operand, type?: ts.TypeNode): ts.Statement {
  return factory.createVariableStatement(
    [exportModifier()],
    variables("const", [[name, value, type]]),
  );
}

export function declareLet(...bindings: readonly Binding[]): ts.Statement {
  return factory.createVariableStatement(undefined, variables("let", bindings));
}

export function variables(
  keyword: "let" | "const",
  bindings: readonly Binding[],
): ts.VariableDeclarationList {
  const declarations = bindings.map(([name, value, type]) =>
    factory.createVariableDeclaration(
      name,
      undefined,
      type,
      value === undefined ? value : operand(value),
    ),
  );
  return factory.createVariableDeclarationList(
    declarations,
    keyword === "let" ? NodeFlags.Let : NodeFlags.Const,
  );
}

/** `{ property: name }` on the left of a declaration. */
export function objectPattern(
  bindings: readonly (readonly [property: string, name: ts.Identifier])[],
): ts.BindingName {
  return factory.createObjectBindingPattern(
    bindings.map(([property, name]) =>
      factory.createBindingElement(
        undefined,
        property === name.text ? undefined : propertyName(property),
        name,
      ),
    ),
  );
}

export function parameter(
  name: ts.Identifier | string,
  type?: ts.TypeNode,
  initial?: ts.Expression,
): ts.ParameterDeclaration {
  const binding = typeof name === "string" ? id(name) : name;
  return factory.createParameterDeclaration(
    undefined,
    undefined,
    binding,
    undefined,
    type,
    initial,
  );
}

export function optionalParameter(name: string, type: ts.TypeNode): ts.ParameterDeclaration {
  const optional = factory.createToken(ts.SyntaxKind.QuestionToken);
  return factory.createParameterDeclaration(undefined, undefined, id(name), optional, type);
}

export interface Signature {
  readonly generics?: readonly ts.TypeParameterDeclaration[];
  readonly parameters: readonly ts.ParameterDeclaration[];
  readonly result: ts.TypeNode;
}

interface FunctionParts extends Signature {
  readonly name: ts.Identifier;
  readonly body: readonly ts.Statement[];
  readonly exported?: boolean;
}

export function declareFunction(parts: FunctionParts): ts.Statement {
  const { name, generics = [], parameters, result, body, exported } = parts;
  return factory.createFunctionDeclaration(
    exported ? [exportModifier()] : undefined,
    undefined,
    name,
    orAbsent(generics),
    parameters,
    result,
    factory.createBlock(body, true),
  );
}

/** `export { name, local as other }` */
export function exportNames(
  names: readonly (readonly [name: string, local?: ts.Identifier])[],
  { areTypes = false, from }: { areTypes?: boolean; from?: string } = {},
): ts.Statement {
  const specifiers = names.map(([name, local]) =>
    factory.createExportSpecifier(false, local, id(name)),
  );
  const source = from === undefined ? undefined : text(from);
  return factory.createExportDeclaration(
    undefined,
    areTypes,
    factory.createNamedExports(specifiers),
    source,
  );
}

export function exportModifier(): ts.Modifier {
  return factory.createModifier(ts.SyntaxKind.ExportKeyword);
}
