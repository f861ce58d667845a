import type { WebpackPluginInstance } from "webpack";
import { forRequire } from "./commonjs.js";
import type { PluginOptions } from "./load.js";
import { unplugin } from "./unplugin.js";

export type { PluginOptions };

/** Lets webpack import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}

const required = forRequire(phyllo);
export { required as "module.exports" };
