// What a `.d.ts` file declares, imports and exports. It knows the forms that `tsc` writes for the
// runtime and for generated modules, which have no default exports and no namespace imports.
import ts from "../emit/typescript.cjs";

export interface Reader {
  /** The path of the file that `importer` means by `specifier`. */
  resolve(specifier: string, importer: string): string;
  read(path: string): string;
}

/** A top-level name. It has several statements if it is overloaded, or both a type and a value. */
export interface Declared {
  readonly file: DeclarationFile;
  readonly name: string;
  readonly statements: ts.Statement[];
}

export interface Exported {
  readonly declared: Declared;
  readonly isTypeOnly: boolean;
}

export class DeclarationFile {
  private readonly statements: readonly ts.Statement[];
  private readonly declared = new Map<string, Declared>();
  private readonly imports = new Map<string, { specifier: string; name: string }>();
  private exported?: Map<string, Exported>;

  static open(path: string, reader: Reader): DeclarationFile {
    return new DeclarationFile(path, reader, new Map());
  }

  private constructor(
    private readonly path: string,
    private readonly reader: Reader,
    private readonly opened: Map<string, DeclarationFile>,
  ) {
    opened.set(path, this);
    const text = reader.read(path);
    this.statements = ts.createSourceFile("a.d.ts", text, ts.ScriptTarget.Latest, true).statements;
    for (const statement of this.statements) {
      if (ts.isImportDeclaration(statement)) this.noteImports(statement);
      for (const name of namesDeclaredBy(statement)) {
        if (!this.declared.has(name)) this.declared.set(name, { file: this, name, statements: [] });
        this.declared.get(name)!.statements.push(statement);
      }
    }
  }

  imported(specifier: string): DeclarationFile {
    const path = this.reader.resolve(specifier, this.path);
    return this.opened.get(path) ?? new DeclarationFile(path, this.reader, this.opened);
  }

  /** What a name means at the top of this file, unless it is a global. */
  lookUp(name: string): Declared | undefined {
    const from = this.imports.get(name);
    if (!from) return this.declared.get(name);
    return this.imported(from.specifier).exports().get(from.name)!.declared;
  }

  exports(): ReadonlyMap<string, Exported> {
    // The file's own names come last, as they take the place of any that `export *` brings.
    return (this.exported ??= new Map([
      ...this.statements.flatMap((statement) => this.passedOn(statement)),
      ...this.statements.flatMap((statement) => this.named(statement)),
    ]));
  }

  private noteImports({ importClause, moduleSpecifier }: ts.ImportDeclaration): void {
    const specifier = (moduleSpecifier as ts.StringLiteral).text;
    const bindings = importClause?.namedBindings as ts.NamedImports | undefined;
    for (const { name, propertyName = name } of bindings?.elements ?? [])
      this.imports.set(name.text, { specifier, name: propertyName.text });
  }

  private passedOn(statement: ts.Statement): [string, Exported][] {
    if (!ts.isExportDeclaration(statement) || statement.exportClause) return [];
    return [...this.sourceOf(statement)!.exports()];
  }

  private named(statement: ts.Statement): [string, Exported][] {
    if (!ts.isExportDeclaration(statement)) {
      const names = isExported(statement) ? namesDeclaredBy(statement) : [];
      return names.map((name) => [name, { declared: this.lookUp(name)!, isTypeOnly: false }]);
    }
    const source = this.sourceOf(statement);
    const elements = (statement.exportClause as ts.NamedExports | undefined)?.elements ?? [];
    return elements.map(({ name, propertyName = name, isTypeOnly }) => {
      const { text } = propertyName;
      const declared = source ? source.exports().get(text)!.declared : this.lookUp(text)!;
      return [name.text, { declared, isTypeOnly: isTypeOnly || statement.isTypeOnly }];
    });
  }

  private sourceOf({ moduleSpecifier }: ts.ExportDeclaration): DeclarationFile | undefined {
    return moduleSpecifier && this.imported((moduleSpecifier as ts.StringLiteral).text);
  }
}

export function namesDeclaredBy(statement: ts.Statement): string[] {
  const declarations: readonly ts.Node[] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  return declarations.flatMap((each) => (each as { name?: ts.Identifier }).name?.text ?? []);
}

export function isExported(statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.[0]?.kind === ts.SyntaxKind.ExportKeyword;
}
