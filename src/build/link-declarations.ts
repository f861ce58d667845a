// Joins declaration files into one, as esbuild joins their code. Only what the entry's exports
// refer to is kept, and a name gets a number if two files use it.
import { Scope } from "../emit/names.js";
import ts from "../emit/typescript.cjs";
import { DeclarationFile, type Declared, type Reader } from "./declaration-file.js";
import { applyEdits, type Edit } from "./edits.js";

/** A place in a declaration that names `target`. */
interface Reference {
  readonly start: number;
  readonly end: number;
  readonly target: Declared;
}

export function linkDeclarations(entry: string, reader: Reader): string {
  const exports = DeclarationFile.open(entry, reader).exports();
  const scope = new Scope();
  const reached = new Set([...exports.values()].map(({ declared }) => declared));
  const references = new Map<ts.Statement, Reference[]>();
  // A set's loop also visits what is added during it.
  for (const declared of reached) {
    for (const statement of declared.statements) {
      references.set(statement, referencesIn(statement, declared, scope));
      for (const { target } of references.get(statement)!) reached.add(target);
    }
  }

  const names = new Map([...reached].map((each) => [each, scope.fresh(each.name).text]));
  const statements = [...references].map(([statement, found]) =>
    unexported(
      statement,
      found.map(({ start, end, target }) => ({ start, end, text: names.get(target)! })),
    ),
  );
  const specifiers = [...exports].map(([name, { declared, isTypeOnly }]) => {
    const local = names.get(declared)!;
    return `  ${isTypeOnly ? "type " : ""}${local === name ? name : `${local} as ${name}`},\n`;
  });
  return `${statements.join("\n\n")}\n\nexport {\n${specifiers.join("")}};\n`;
}

/** Names that no file declares are globals. They are kept in `scope`, so that nothing hides them. */
function referencesIn(statement: ts.Statement, { file }: Declared, scope: Scope): Reference[] {
  const found: Reference[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isImportTypeNode(node) && node.qualifier && ts.isIdentifier(node.qualifier)) {
      const specifier = (node.argument as ts.LiteralTypeNode).literal as ts.StringLiteral;
      const { declared } = file.imported(specifier.text).exports().get(node.qualifier.text)!;
      const start = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ImportKeyword)!;
      found.push({ start: start.getStart(), end: node.qualifier.end, target: declared });
    } else if (ts.isIdentifier(node) && namesDeclaration(node, statement)) {
      const target = file.lookUp(node.text);
      if (target) found.push({ start: node.getStart(), end: node.end, target });
      else scope.reserve([node.text]);
    }
    ts.forEachChild(node, visit);
  };
  visit(statement);
  return found;
}

/** False for the names of members, parameters and type parameters. */
function namesDeclaration(name: ts.Identifier, statement: ts.Statement): boolean {
  const { parent } = name;
  if (parent === statement || ts.isVariableDeclaration(parent)) return true;
  if (ts.isTypeReferenceNode(parent)) return !isTypeParameter(name);
  if (ts.isQualifiedName(parent)) return parent.left === name;
  if (ts.isPropertyAccessExpression(parent)) return parent.expression === name;
  return (
    ts.isTypeQueryNode(parent) ||
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isComputedPropertyName(parent)
  );
}

function isTypeParameter(name: ts.Identifier): boolean {
  const declares = (node: ts.Node): boolean =>
    ts.isTypeParameterDeclaration(node) && node.name.text === name.text;
  return !!ts.findAncestor(name, (ancestor) => ts.forEachChild(ancestor, declares) ?? false);
}

/** The statement's text and its comment, after `renames`, without the word `export`. */
function unexported(statement: ts.Statement, renames: readonly Edit[]): string {
  const first = statement.getStart();
  const keyword = /^export /.exec(statement.getText())?.[0] ?? "";
  const edits = [{ start: first, end: first + keyword.length, text: "" }, ...renames];
  const file = statement.getSourceFile();
  return applyEdits(file.text, edits, statement.getStart(file, true), statement.end);
}
