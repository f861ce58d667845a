import type { Plugin, UserConfig } from "vite";
import { watchable } from "../dependencies.js";
import esbuildPlugin from "./esbuild.js";
import { FailedPrograms } from "./failed-programs.js";
import { EXTENSIONS, fingerprint, loadModule } from "./load.js";
import type { PluginOptions } from "../public-types.js";
import { handOver } from "./rollup-hooks.js";

export type { PluginOptions };

/** The development server adds `?v=HASH` to the files of a dependency. */
const PROGRAM_ID = new RegExp(`^([^?\\x00]*\\.(?:${EXTENSIONS.join("|")}))(?:\\?v=\\w+)?$`, "i");

/** Lets Vite import programs, as in `import { createProgram } from "./reach.eclair"`. */
export default function phyllo(options?: PluginOptions): Plugin {
  const failed = new FailedPrograms();
  return {
    ...loading(options, failed),
    ...failed.hooks(),
    // Vite bundles workers and dependencies apart from the application, without its plugins.
    config(): UserConfig {
      // Vite keeps the dependencies that it has bundled until a plugin's name changes.
      const name = `phyllo:${fingerprint(options)}`;
      const usesRolldown = this?.meta.rolldownVersion !== undefined;
      return {
        worker: { plugins: () => [loading(options)] },
        optimizeDeps: usesRolldown
          ? { rolldownOptions: { plugins: [{ ...loading(options), name }] } }
          : { esbuildOptions: { plugins: [{ ...esbuildPlugin(options), name }] } },
      } as UserConfig;
    },
  };
}

function loading(options: PluginOptions | undefined, failed?: FailedPrograms): Plugin {
  return {
    name: "phyllo",
    enforce: "pre",
    load: {
      filter: { id: PROGRAM_ID },
      async handler(id) {
        const file = PROGRAM_ID.exec(id)?.[1];
        if (file === undefined) return null;
        const loaded = await loadModule(file, options);
        failed?.note(file, loaded);
        const isBuild = this.meta.watchMode && this.environment?.mode === "build";
        const dependencies = isBuild ? loaded.dependencies.map(watchable) : loaded.dependencies;
        return handOver({ ...loaded, dependencies }, this);
      },
    },
  };
}
