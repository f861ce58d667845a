import { resolve } from "node:path";
import type { Plugin } from "vite";
import type { Loaded } from "./load.js";

/** Vite learns what a module depends on only once it has loaded, so it would not see a repair. */
export class FailedPrograms {
  private readonly dependencies = new Map<string, readonly string[]>();

  note(file: string, { module, dependencies }: Loaded): void {
    if (module) this.dependencies.delete(file);
    else this.dependencies.set(file, [resolve(file), ...dependencies]);
  }

  /** Reloads the page when a file changes that a failed program depends on. */
  hooks(): Pick<Plugin, "configureServer"> {
    return {
      configureServer: ({ watcher, ws }) => {
        watcher.on("all", (_, changed) => {
          if ([...this.dependencies.values()].some((files) => files.includes(resolve(changed))))
            ws.send({ type: "full-reload" });
        });
      },
    };
  }
}
