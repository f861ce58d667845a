import { fileURLToPath } from "node:url";
import type { Compiler, WebpackPluginInstance } from "webpack";
import { fingerprint, PROGRAM_PATH } from "./load.js";
import type { PluginOptions } from "../public-types.js";

export type { PluginOptions };

const LOADER = fileURLToPath(new URL("./loader.js", import.meta.url));

/** Lets webpack import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): WebpackPluginInstance {
  return {
    apply(compiler: Compiler) {
      // webpack's cache knows a loader's options only by their `ident`.
      const use = [
        { loader: LOADER, options: { ...options }, ident: `phyllo-${fingerprint(options)}` },
      ];
      compiler.options.module.rules.push({ test: PROGRAM_PATH, use });
    },
  };
}
