import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./load.js";
import { unplugin } from "./unplugin.js";

export type { PluginOptions };

/** Lets webpack import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
