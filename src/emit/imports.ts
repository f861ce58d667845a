import { id, text } from "./expressions.js";
import { namedType } from "./types.js";
import ts from "./typescript.cjs";

const { factory } = ts;

/** Records what generated code uses of another module, so that it imports that and no more. */
export class Imports<Name extends string> {
  private readonly values = new Set<Name>();
  private readonly types = new Set<Name>();

  constructor(private readonly specifier: string) {}

  value(name: Name): ts.Identifier {
    this.values.add(name);
    return id(name);
  }

  type(name: Name, ...args: readonly ts.TypeNode[]): ts.TypeNode {
    this.types.add(name);
    return namedType(id(name), ...args);
  }

  declarations(): ts.Statement[] {
    const onlyTypes = [...this.types].filter((name) => !this.values.has(name));
    return [
      ...this.declaration([...this.values], undefined),
      ...this.declaration(onlyTypes, ts.SyntaxKind.TypeKeyword),
    ];
  }

  private declaration(names: Name[], phase: ts.SyntaxKind.TypeKeyword | undefined): ts.Statement[] {
    if (names.length === 0) return [];
    const specifiers = names
      .sort()
      .map((name) => factory.createImportSpecifier(false, undefined, id(name)));
    const clause = factory.createImportClause(
      phase,
      undefined,
      factory.createNamedImports(specifiers),
    );
    return [factory.createImportDeclaration(undefined, clause, text(this.specifier))];
  }
}
