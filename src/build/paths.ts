// What generated files are called, and how they refer to one another.
import { basename, dirname, extname, join, relative, sep } from "node:path";
import type { SourceFile } from "../diagnostics/source.js";
import { UNNAMED } from "./sources.js";
import { type Form, isSql } from "./options.js";

/** The output beside `source`. With `dts`, it is where TypeScript looks for an import's types. */
export function outputPath(source: string, form: Form): string {
  const extension = extname(source);
  const ending = form === "dts" ? `d${extension}.ts` : isSql(form) ? `${form}.sql` : form;
  return join(dirname(source), `${basename(source, extension)}.${ending}`);
}

/** `a.js` has its types in `a.d.ts`, and `a.mjs` in `a.d.mts`. */
export function declarationsPath(script: string): string {
  const [extension = "", kind = ""] = /\.([cm]?)js$/.exec(script) ?? [];
  return `${script.slice(0, script.length - extension.length)}.d.${kind}ts`;
}

/** What the source map of `outFile` calls a source. */
export function sourceUrl({ name }: SourceFile, outFile: string | undefined): string {
  if (name === UNNAMED) return name;
  const path = relative(dirname(outFile ?? name), name);
  // These would end the path of a URL, or be taken for an escape or a scheme.
  return path.replaceAll(sep, "/").replace(/[%#?:]/g, encodeURIComponent);
}

/** Ends code with a link to its source map in `mapFile`, or without one, with the map itself. */
export function linkedToMap(code: string, map: string, mapFile?: string): string {
  const url =
    mapFile === undefined
      ? `data:application/json;base64,${Buffer.from(map).toString("base64")}`
      : encodeURIComponent(basename(mapFile));
  const newLine = code.endsWith("\r\n") ? "\r\n" : "\n";
  return `${code}//# sourceMappingURL=${url}${newLine}`;
}
