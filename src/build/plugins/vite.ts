import type { Plugin } from "vite";
import { forRequire } from "./commonjs.js";
import type { PluginOptions } from "./load.js";
import { unplugin } from "./unplugin.js";

export type { PluginOptions };

/** Lets Vite import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): Plugin {
  return unplugin.vite(options);
}

const required = forRequire(phyllo);
export { required as "module.exports" };
