// The compiler and the language server's features, away from the page's thread. No user code runs
// here, so this worker never has to be stopped and loaded again.
import type { Plugin } from "prettier";
import { offsetAt } from "../../../src/diagnostics/source.js";
import { layOut as layOutEclair } from "../../../src/eclair/editing/layout.js";
import * as eclair from "../../../src/eclair/frontend.js";
import { layOut as layOutEclexia } from "../../../src/eclexia/editing/layout.js";
import * as eclexia from "../../../src/eclexia/frontend.js";
import { completionsAt } from "../../../src/editor/completion.js";
import { fixesFor } from "../../../src/editor/fixes.js";
import { format } from "../../../src/editor/format.js";
import { Program } from "../../../src/editor/program.js";
import { layOut as layOutEyelog } from "../../../src/eyelog/editing/layout.js";
import * as eyelog from "../../../src/eyelog/frontend.js";
import { memoryHost } from "../../../src/host.js";
import type { ParsedFile } from "../../../src/syntax/file.js";
import { type Compiler, type Description, EXTENSIONS, type Text } from "../messages.js";
import { serve } from "../remote.js";
import { outlineOf } from "./outline.js";

const LANGUAGES = {
  eclair: { ...eclair, layOut: layOutEclair },
  eyelog: { ...eyelog, layOut: layOutEyelog },
  eclexia: { ...eclexia, layOut: layOutEclexia },
};

const MAX_PROBLEMS = 100;

let latest: Program | undefined;

function analyzed({ language, source: text }: Text): { program: Program; file: ParsedFile } {
  const name = `main.${EXTENSIONS[language]}`;
  if (latest?.root.name !== name || latest.root.text !== text)
    latest = new Program({ name, text }, LANGUAGES[language], memoryHost());
  return { program: latest, file: latest.analysis.files[0]! };
}

async function emit(text: Text, explain: boolean): Promise<string | undefined> {
  const runtime = `phyllo/runtime/${text.language}/v1`;
  return (await analyzed(text).program.analysis.program?.emit({ runtime, explain }))?.code;
}

function describe({ kind, name, signature, doc }: Description): Description {
  return { kind, name, signature, doc };
}

serve<Compiler>({
  check(text) {
    const { program, file } = analyzed(text);
    return program.analysis.diagnostics.slice(0, MAX_PROBLEMS).map((diagnostic) => {
      const { severity, line, message, hint, endLine, endColumn } = diagnostic;
      const fixes = fixesFor(diagnostic, file, program).map(({ title, span, text }) => ({
        title,
        text,
        from: span.start,
        to: span.end,
      }));
      const [from, to] = [
        offsetAt(file.source, diagnostic),
        offsetAt(file.source, { line: endLine, column: endColumn }),
      ];
      return { from, to, severity, line, message, hint, fixes };
    });
  },

  hover(text, offset) {
    const { program, file } = analyzed(text);
    const mention = program.mentionAt(file, offset);
    return (
      mention && { from: mention.span.start, to: mention.span.end, ...describe(mention.entity) }
    );
  },

  complete(text, offset) {
    const { start, candidates } = completionsAt({ ...analyzed(text), offset });
    return { from: start, candidates: candidates.map(describe) };
  },

  format: async (text) =>
    format(analyzed(text).file.source, LANGUAGES[text.language], { printWidth: 80, tabWidth: 2 })
      .text,

  async compile(text) {
    const { language } = text;
    const { program, file } = analyzed(text);
    const [extern] = program.analysis.program?.externs ?? [];
    if (extern)
      throw new Error(`\`${extern.name}\` is an extern, which needs an application to supply it`);
    const code = await emit(text, language === "eclair");
    if (code === undefined) return undefined;
    const { default: ts } = await import("../../../src/emit/typescript.cjs");
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const outline = language === "eclair" ? outlineOf(file) : { inputs: [], queries: [] };
    return {
      language,
      script: ts.transpileModule(code, { compilerOptions }).outputText,
      ...outline,
    };
  },

  async typescript(text) {
    const code = await emit(text, false);
    if (code === undefined) return undefined;
    const [prettier, ...plugins] = await Promise.all([
      import("prettier/standalone"),
      import("prettier/plugins/typescript"),
      import("prettier/plugins/estree"),
    ]);
    return prettier.format(code, { parser: "typescript", plugins: plugins as Plugin[] });
  },
});
