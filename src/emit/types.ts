import { exportModifier } from "./declarations.js";
import { id, orAbsent, propertyName, text } from "./expressions.js";
import ts from "./typescript.cjs";

const { factory, SyntaxKind } = ts;

const KEYWORDS = {
  number: SyntaxKind.NumberKeyword,
  bigint: SyntaxKind.BigIntKeyword,
  undefined: SyntaxKind.UndefinedKeyword,
  string: SyntaxKind.StringKeyword,
  boolean: SyntaxKind.BooleanKeyword,
  void: SyntaxKind.VoidKeyword,
  never: SyntaxKind.NeverKeyword,
} as const;

export function keywordType(name: keyof typeof KEYWORDS): ts.TypeNode {
  return factory.createKeywordTypeNode(KEYWORDS[name]);
}

export function namedType(name: ts.Identifier, ...args: readonly ts.TypeNode[]): ts.TypeNode {
  return factory.createTypeReferenceNode(name, orAbsent(args));
}

export function literalType(value: string): ts.TypeNode {
  return factory.createLiteralTypeNode(text(value));
}

export function tupleType(items: readonly ts.TypeNode[]): ts.TypeNode {
  return ts.setEmitFlags(factory.createTupleTypeNode(items), ts.EmitFlags.SingleLine);
}

export function labelledTupleType(
  items: readonly (readonly [label: ts.Identifier, type: ts.TypeNode])[],
): ts.TypeNode {
  return tupleType(
    items.map(([label, type]) => factory.createNamedTupleMember(undefined, label, undefined, type)),
  );
}

export function property(
  name: string,
  type: ts.TypeNode,
  { readonly = false, optional = false } = {},
): ts.TypeElement {
  return factory.createPropertySignature(
    readonly ? [factory.createModifier(SyntaxKind.ReadonlyKeyword)] : undefined,
    propertyName(name),
    optional ? factory.createToken(SyntaxKind.QuestionToken) : undefined,
    type,
  );
}

export function functionType(
  parameters: readonly ts.ParameterDeclaration[],
  result: ts.TypeNode,
): ts.TypeNode {
  return factory.createFunctionTypeNode(undefined, parameters, result);
}

export function objectType(members: readonly ts.TypeElement[], multiLine = false): ts.TypeNode {
  if (members.length === 0)
    return namedType(id("Record"), keywordType("string"), keywordType("never"));
  const type = factory.createTypeLiteralNode(members);
  return multiLine ? type : ts.setEmitFlags(type, ts.EmitFlags.SingleLine);
}

export function exportType(name: ts.Identifier, type: ts.TypeNode): ts.Statement {
  return factory.createTypeAliasDeclaration([exportModifier()], name, undefined, type);
}

export function exportInterface(
  name: ts.Identifier,
  members: readonly ts.TypeElement[],
): ts.Statement {
  return factory.createInterfaceDeclaration(
    [exportModifier()],
    name,
    undefined,
    undefined,
    members,
  );
}
