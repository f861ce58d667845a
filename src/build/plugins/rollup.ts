import type { Plugin } from "rollup";
import { forRequire } from "./commonjs.js";
import type { PluginOptions } from "./load.js";
import { unplugin } from "./unplugin.js";

export type { PluginOptions };

/** Lets Rollup import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}

const required = forRequire(phyllo);
export { required as "module.exports" };
