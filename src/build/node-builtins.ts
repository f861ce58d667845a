// Lets bundled externs use what Node offers, whichever module format they and the bundle have.
import type { BuildOptions, Plugin } from "esbuild";
import { isBuiltin } from "node:module";

const OWN_URL = "phyllo:own-url";

/** A file that asks where it is, in either format's way, is told where the bundle is. */
export function nodeOptions(format: BuildOptions["format"]): BuildOptions {
  const plugins = [leaveBuiltinsToNode(format)];
  if (format === "esm") {
    const define = { __dirname: "import.meta.dirname", __filename: "import.meta.filename" };
    return { plugins, define };
  }
  if (format === "iife") return { plugins };
  const define = { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" };
  return { plugins: [...plugins, ownUrl], define, inject: [OWN_URL] };
}

function leaveBuiltinsToNode(format: BuildOptions["format"]): Plugin {
  const namespace = "builtin";
  return {
    name: "leave-builtins-to-node",
    setup(build) {
      build.onResolve({ filter: /^[\w:/]+$/ }, async ({ path, kind, resolveDir, ...args }) => {
        if (!isBuiltin(path) || args.pluginData === namespace) return undefined;
        if (!path.startsWith("node:")) {
          // An installed package, such as `events` or `buffer`, also works in a browser.
          const found = await build.resolve(path, { kind, resolveDir, pluginData: namespace });
          if (found.errors.length === 0) return undefined;
        }
        const builtin = `node:${path.replace(/^node:/, "")}`;
        // An ES module has no `require`, so the call gets a module that imports the built-in.
        const needsImport = format === "esm" && kind === "require-call";
        return needsImport ? { path: builtin, namespace } : { path: builtin, external: true };
      });
      build.onLoad({ filter: /^/, namespace }, ({ path }) => ({
        contents: `import builtin from ${JSON.stringify(path)}; module.exports = builtin;`,
      }));
    },
  };
}

const ownUrl: Plugin = {
  name: "own-url",
  setup(build) {
    const namespace = "own-url";
    build.onResolve({ filter: new RegExp(`^${OWN_URL}$`) }, () => ({ path: "url", namespace }));
    build.onLoad({ filter: /^/, namespace }, () => ({
      contents: `const find = () => require("node:url").pathToFileURL(__filename).href;
        const url = /* @__PURE__ */ find();
        export { url as "import.meta.url" };`,
    }));
  },
};
