// Turns a generated ES module into CommonJS. Only its imports and exports change. `tsc` would also
// rewrite each use of an import as `(0, v1_1.name)`, which is harder to read and slower in a loop.
import { type Mark, moveMarks } from "../emit/marks.js";
import type { GeneratedModule } from "../emit/print.js";
import ts from "../emit/typescript.cjs";
import { isExported, namesDeclaredBy } from "./declaration-file.js";
import { applyEdits, type Edit } from "./edits.js";

/** `module` is JavaScript, and starts with its header. */
export function toCommonJs(module: GeneratedModule): GeneratedModule {
  const file = ts.createSourceFile("a.js", module.code, ts.ScriptTarget.Latest, true);
  const afterHeader = module.code.indexOf("\n\n") + 2;
  const edits: Edit[] = [{ start: afterHeader, end: afterHeader, text: '"use strict";\n' }];
  const exported: string[] = [];
  for (const statement of file.statements) {
    const start = statement.getStart();
    const replace = (text: string): number => edits.push({ start, end: statement.end, text });
    if (ts.isImportDeclaration(statement)) {
      const { elements } = statement.importClause!.namedBindings as ts.NamedImports;
      const names = elements.map(({ name, propertyName = name }) => property(propertyName, name));
      replace(`const { ${names.join(", ")} } = ${required(statement.moduleSpecifier)};`);
    } else if (ts.isExportDeclaration(statement)) {
      const { elements } = statement.exportClause as ts.NamedExports;
      const { moduleSpecifier } = statement;
      const from = moduleSpecifier ? `${required(moduleSpecifier)}.` : "";
      for (const { name, propertyName = name } of elements)
        exported.push(`exports.${name.text} = ${from}${propertyName.text};\n`);
      replace("");
    } else if (isExported(statement)) {
      exported.push(...namesDeclaredBy(statement).map((name) => `exports.${name} = ${name};\n`));
      edits.push({ start, end: start + "export ".length, text: "" });
    }
  }
  return {
    code: applyEdits(module.code, edits) + exported.join(""),
    marks: () => marksAfter(edits, module.marks()),
  };
}

function property(key: ts.ModuleExportName, value: ts.Identifier): string {
  return key === value ? key.text : `${key.text}: ${value.text}`;
}

function required(specifier: ts.Expression): string {
  return `require(${specifier.getText()})`;
}

/** A mark inside replaced text moves to the end of what replaces it. */
function marksAfter(edits: readonly Edit[], marks: readonly Mark[]): Mark[] {
  let [next, growth, floor] = [0, 0, 0];
  const moves = marks.map(({ offset }) => {
    for (; next < edits.length && edits[next]!.start < offset; next++) {
      const { start, end, text } = edits[next]!;
      growth += text.length - (end - start);
      floor = end;
    }
    return [offset, Math.max(offset, floor) + growth] as const;
  });
  return moveMarks(marks, moves);
}
