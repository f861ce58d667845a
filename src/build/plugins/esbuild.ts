import type { Location as EsbuildLocation, OnLoadResult, PartialMessage, Plugin } from "esbuild";
import type { Diagnostic, Location } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/failure.js";
import { diskHost } from "../../files/disk.js";
import { linkedToMap } from "../paths.js";
import { loadModule, PROGRAM_PATH } from "./load.js";
import type { PluginOptions } from "../public-types.js";

export type { PluginOptions };

/** Lets esbuild import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): Plugin {
  return {
    name: "phyllo",
    setup(build) {
      build.onLoad({ filter: PROGRAM_PATH, namespace: "file" }, async (request) => {
        const { path, suffix } = request;
        // An import `with { type: "text" }` asks for the file, not for its module.
        if (request.with.type !== undefined) return undefined;
        try {
          if (suffix === "?raw") return { contents: diskHost.read(path).text, loader: "text" };
          return suffix === "" ? await load(path, options) : undefined;
        } catch (error) {
          if (error instanceof InputError) return { errors: [{ text: error.message }] };
          throw error;
        }
      });
    },
  };
}

async function load(file: string, options: PluginOptions | undefined): Promise<OnLoadResult> {
  const { module, diagnostics, warning, dependencies } = await loadModule(file, options);
  const messages = (wanted: Diagnostic["severity"]): PartialMessage[] =>
    diagnostics.filter(({ severity }) => severity === wanted).map(messageOf);
  return {
    contents: module && linkedToMap(module.code, JSON.stringify(module.map)),
    loader: "js",
    errors: messages("error"),
    warnings: [...messages("warning"), ...(warning === undefined ? [] : [{ text: warning }])],
    watchFiles: [file, ...dependencies],
  };
}

function messageOf(diagnostic: Diagnostic): PartialMessage {
  const { code, message, label, hint, notes } = diagnostic;
  return {
    text: `${message} [${code}]`,
    location: locationOf(diagnostic),
    notes: [
      ...[label, hint].flatMap((text) => (text === undefined ? [] : [{ text }])),
      ...notes.map((note) => ({ text: note.message, location: locationOf(note) })),
    ],
  };
}

/** esbuild counts columns in bytes, from 0. */
function locationOf({
  file,
  line,
  column,
  endLine,
  endColumn,
  excerpt,
}: Location): Partial<EsbuildLocation> {
  const lineText = " ".repeat(excerpt.column - 1) + excerpt.text;
  const marked = lineText.slice(column - 1, endLine === line ? endColumn - 1 : undefined);
  return {
    file,
    line,
    column: Buffer.byteLength(lineText.slice(0, column - 1)),
    length: Buffer.byteLength(marked),
    lineText,
  };
}
