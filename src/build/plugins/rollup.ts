import { createRequire } from "node:module";
import type { Plugin } from "rollup";
import { loadModule, PROGRAM_PATH } from "./load.js";
import type { PluginOptions } from "../public-types.js";
import { handOver } from "./rollup-hooks.js";

export type { PluginOptions };

/** Lets Rollup import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): Plugin {
  return {
    name: "phyllo",
    async load(id) {
      // An import `with { type: "text" }` asks for the file, not for its module.
      if (!PROGRAM_PATH.test(id) || this.getModuleInfo(id)?.attributes.type) return null;
      return handOver(await loadModule(id, options), this);
    },
    // Rollup finds no package by itself. This comes last, so that a resolver plugin has its say.
    resolveId: {
      order: "post",
      handler: (specifier, importer) =>
        importer !== undefined && PROGRAM_PATH.test(importer)
          ? resolved(specifier, importer)
          : null,
    },
  };
}

function resolved(specifier: string, importer: string): { id: string; external: boolean } | null {
  try {
    const id = createRequire(importer).resolve(specifier);
    return { id, external: id.startsWith("node:") };
  } catch {
    return null;
  }
}
