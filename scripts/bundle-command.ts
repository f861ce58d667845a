// Node takes longer to find and link forty modules than to run a small program, so the command and
// Eclair's runner are joined into one file. The compiler stays outside it, and loads on demand.
import { build, type Metafile, type Plugin } from "esbuild";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";

/** Of the modules that load on demand, those that are worth having at hand. */
const AT_HAND = ["dist/eclair/run/index.js", "dist/facts/write/index.js"].map((file) =>
  resolve(file),
);
/** Its classes are tested with `instanceof`, so the compiler and the command need the same copy. */
const SHARED = /\/failure\.js$/;

/** Replaces `entry` with its bundle. */
export async function bundleCommand(entry: string): Promise<void> {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile: entry,
    allowOverwrite: true,
    bundle: true,
    platform: "node",
    format: "esm",
    plugins: [requireBuiltins, leaveCompilerOutside(dirname(entry))],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
    metafile: true,
  });
  writeFileSync(`${entry}.LICENSES.txt`, licensesOf(metafile));
  chmodSync(entry, 0o755);
}

/** An `import` of one of Node's modules also loads all that the module only offers on demand. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, namespace: "builtin" } : undefined,
    );
    onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

function leaveCompilerOutside(outputFolder: string): Plugin {
  return {
    name: "leave-compiler-outside",
    setup({ onResolve }) {
      onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
        const file = resolve(resolveDir, path);
        const isOutside =
          SHARED.test(path) || (kind === "dynamic-import" && !AT_HAND.includes(file));
        if (!isOutside) return undefined;
        if (!path.startsWith(".")) return { external: true };
        const steps = relative(outputFolder, file).split(sep);
        return { path: `./${posix.join(...steps)}`, external: true };
      });
    },
  };
}

function licensesOf({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap(
      (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
    ),
  );
  const notices = [...folders].map((folder) => {
    const license = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))!;
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, license), "utf8")}`;
  });
  return notices.join("\n\n");
}
