// Node 20 cannot import TypeScript, so a file is bundled with its relative imports and the bundle is
// imported from memory. A file may use the features of both ES modules and CommonJS.
import { build, type Plugin, transform } from "esbuild";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../diagnostics/failure.js";

export async function importTypeScript(file: string): Promise<object> {
  const { outputFiles } = await build({
    // This gives the exports of a CommonJS file as its default, and of an ES module as they are.
    entryPoints: [file],
    write: false,
    bundle: true,
    platform: "node",
    format: "esm",
    target: `node${process.versions.node}`,
    // With these, esbuild finds the same file in a package as Node would.
    conditions: ["module-sync"],
    mainFields: ["main"],
    logLevel: "silent",
    plugins: [leavePackagesToNode, keepOwnPlace],
    banner: {
      js: `const require = process.getBuiltinModule("node:module").createRequire(${JSON.stringify(file)});`,
    },
  });
  const code = `${outputFiles[0]!.text}//# sourceURL=${pathToFileURL(file).href}`;
  const url = `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
  return import(url).catch((cause: unknown) => {
    throw new Error(messageOf(cause).replaceAll(url, file), { cause });
  }) as Promise<object>;
}

/** Code in memory has no folder from which Node could find a package, so it gets the full path. */
const leavePackagesToNode: Plugin = {
  name: "leave-packages-to-node",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === leavePackagesToNode || kind === "entry-point") return undefined;
      if (isBuiltin(path)) return { external: true };
      const found = await resolve(path, { kind, resolveDir, pluginData: leavePackagesToNode });
      // A missing package may be optional, so it fails only if the code comes to load it.
      if (found.errors.length > 0)
        return kind === "import-statement" ? undefined : { external: true };
      // What `paths` in tsconfig.json or a workspace leads to may be TypeScript too.
      if (/\.([cm]?ts|tsx|json)$/.test(found.path)) return undefined;
      const isImport = kind === "import-statement" || kind === "dynamic-import";
      return { path: isImport ? pathToFileURL(found.path).href : found.path, external: true };
    });
  },
};

/** Writes a file's own place into it, as the bundle has none. */
const keepOwnPlace: Plugin = {
  name: "keep-own-place",
  setup({ onLoad }) {
    onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const text = readFileSync(path, "utf8");
      if (!/import\.meta|__dirname|__filename/.test(text)) return undefined;
      const meta = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path };
      const { code } = await transform(text, {
        loader: path.endsWith("ts") ? "ts" : "js",
        sourcefile: path,
        define: {
          "import.meta": JSON.stringify(meta),
          __dirname: JSON.stringify(meta.dirname),
          __filename: JSON.stringify(meta.filename),
        },
      });
      return { contents: code };
    });
  },
};
