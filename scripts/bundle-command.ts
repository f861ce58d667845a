// Node takes longer to find and link forty modules than to run a small program, so the command and
// Eclair's runner are joined into one file, and each other runner into a file of its own. The
// compiler stays outside them, and loads on demand.
import { build, type Metafile, type Plugin } from "esbuild";
import { chmodSync, writeFileSync } from "node:fs";
import { dirname, posix, relative, resolve, sep } from "node:path";
import { licensesOf } from "./licenses.js";

const COMMAND = "dist/cli/main.js";
const RUNNERS = [
  "dist/eyelog/run/index.js",
  "dist/eclexia/run/index.js",
  "dist/eclexia/run/worker.js",
];
/** Of the modules that load on demand, those that are worth having at hand. */
const AT_HAND = ["dist/eclair/run/index.js", "dist/facts/write/index.js"].map((file) =>
  resolve(file),
);
/** Its classes are tested with `instanceof`, so the compiler and the command need the same copy. */
const SHARED = /\/failure\.js$/;

export async function bundleCommand(): Promise<void> {
  const bundles = await Promise.all([COMMAND, ...RUNNERS].map(replaceWithBundle));
  writeFileSync(`${COMMAND}.LICENSES.txt`, licensesOf(bundles));
  chmodSync(COMMAND, 0o755);
}

async function replaceWithBundle(entry: string): Promise<Metafile> {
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
  return metafile;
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
