import { type FSWatcher, watch } from "node:fs";
import { dirname, resolve } from "node:path";

const PRETTIER_SETTINGS =
  /^(\.prettierrc|prettier\.config\.|\.editorconfig$|package\.(json|yaml)$)/;

/**
 * Prettier looks for its settings in an output's folder and in every folder above it. Those can be
 * large, so they get Node's plain watcher, which unlike chokidar does not list them.
 */
export class SettingsWatcher {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(private readonly onChange: () => void) {}

  follow(output: string): void {
    for (let path = resolve(output); path !== dirname(path); path = dirname(path))
      if (!this.watchers.has(dirname(path))) this.watchFolder(dirname(path));
  }

  private watchFolder(folder: string): void {
    try {
      const watcher = watch(folder, (_, name) => {
        if (PRETTIER_SETTINGS.test(name ?? "")) this.onChange();
      });
      this.watchers.set(folder, watcher);
      watcher.on("error", () => this.watchers.delete(folder));
    } catch {
      // A folder that is missing or closed to us holds no settings that Prettier could read.
    }
  }
}
