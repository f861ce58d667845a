// Splits a generated module into its JavaScript and its declarations.
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { lineOffsets, type Move, moveMarks } from "./marks.js";
import type { GeneratedModule, TypedModule } from "./print.js";
import ts from "./typescript.cjs";

const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  newLine: ts.NewLineKind.LineFeed,
  verbatimModuleSyntax: true,
};

/** The module as JavaScript. Unlike esbuild, the compiler keeps the comments that show the rules. */
export function stripTypes(module: GeneratedModule): GeneratedModule {
  const [header, body] = splitHeader(module.code);
  const { outputText, sourceMapText } = ts.transpileModule(body, {
    compilerOptions: { ...COMPILER_OPTIONS, sourceMap: true },
  });
  const stripped = outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL="));
  function* moves(): Generator<Move> {
    const [before, after] = [lineOffsets(body), lineOffsets(stripped)];
    for (const [line, segments] of decodedMappings(new TraceMap(sourceMapText!)).entries()) {
      for (const [column, , fromLine, fromColumn] of segments) {
        yield [
          header.length + before[fromLine!]! + fromColumn!,
          header.length + after[line]! + column,
        ];
      }
    }
  }
  return { code: header + stripped, marks: () => moveMarks(module.marks(), moves()) };
}

/** The module's exports as a declaration file. */
export function declarationsOf(module: TypedModule): string {
  const [header, body] = splitHeader(module.outline());
  return header + ts.transpileDeclaration(body, { compilerOptions: COMPILER_OPTIONS }).outputText;
}

/** The compiler would drop the header along with a first statement that it has no use for. */
function splitHeader(code: string): [header: string, body: string] {
  const end = code.indexOf("\n\n") + 2;
  return [code.slice(0, end), code.slice(end)];
}
