import { resolve } from "node:path";
import ts from "typescript";

const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  allowUnusedLabels: false,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2022.d.ts"],
  types: [],
};

/** What `typeErrors` does not switch on already. */
export const EVERY_FLAG = {
  allowUnreachableCode: false,
  declaration: true,
  isolatedDeclarations: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedSideEffectImports: true,
};

/** The errors of strict `tsc` in `files`, a record from name to text, as if they lay in this package. */
export function typeErrors(files, moreOptions = {}) {
  const options = { ...STRICT, ...moreOptions };
  const texts = new Map(
    Object.entries(files).map(([name, text]) => [resolve("tests", name), text]),
  );
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => texts.get(resolve(path)) ?? readFile(path);
  host.fileExists = (path) => texts.has(resolve(path)) || fileExists(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  return ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host).trim());
}
