import ts from "./typescript.cjs";

/** The module as JavaScript. Unlike esbuild, the compiler keeps the comments that show the rules. */
export function stripTypes(code: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    verbatimModuleSyntax: true,
  };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}
