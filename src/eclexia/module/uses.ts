// Strict TypeScript refuses a name that is never read. Each declaration has one identifier node,
// which all its uses share, so a walk over finished code finds those names.
import { statement, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";

const { factory, SyntaxKind } = ts;

export class Uses {
  private readonly read = new WeakSet<ts.Node>();
  private readonly mentioned = new WeakSet<ts.Node>();
  private readonly walked = new WeakSet<ts.Node>();

  /** Adds `void name` for each of the statements' variables that they never read. */
  close(statements: Statements): ts.Statement[] {
    this.note(statements);
    return statements.flatMap((each) => {
      if (!ts.isVariableStatement(each) || each.modifiers) return [each];
      const { name, type, initializer } = each.declarationList.declarations[0]!;
      if (this.read.has(name)) return [each];
      return [
        initializer ? each : assumedAssigned(name, type),
        ...this.idleUse(name as ts.Identifier),
      ];
    });
  }

  idleUse(name: ts.Identifier): ts.Statement[] {
    return this.read.has(name) ? [] : [statement(factory.createVoidExpression(name))];
  }

  isMentioned(name: ts.Identifier): boolean {
    return this.mentioned.has(name);
  }

  note(nodes: readonly ts.Node[]): void {
    for (const node of nodes) this.visit(node);
  }

  private readonly visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) {
      this.read.add(node);
      this.mentioned.add(node);
    } else if (!this.walked.has(node)) {
      this.walked.add(node);
      const written = writtenBy(node);
      if (written) this.mentioned.add(written);
      let skips = written !== undefined;
      ts.forEachChild(node, (child) => {
        if (skips && child === written) skips = false;
        else this.visit(child);
      });
    }
  };
}

/** `let name!: type` */
function assumedAssigned(name: ts.BindingName, type: ts.TypeNode | undefined): ts.Statement {
  const mark = factory.createToken(SyntaxKind.ExclamationToken);
  const declarations = [factory.createVariableDeclaration(name, mark, type)];
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList(declarations, ts.NodeFlags.Let),
  );
}

function writtenBy(node: ts.Node): ts.Node | undefined {
  if (ts.isVariableDeclaration(node)) return node.name;
  if (!ts.isBinaryExpression(node) || !ts.isIdentifier(node.left)) return undefined;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment
    ? node.left
    : undefined;
}
