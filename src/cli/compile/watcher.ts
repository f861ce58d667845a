import { type FSWatcher, watch } from "chokidar";
import nodePath, { basename, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { messageOf } from "../../diagnostics/failure.js";
import { isPassedOver } from "../../files/folders.js";
import { log } from "../terminal.js";

/** Saving a file can take an editor several steps, and chokidar reports one change in 50 ms. */
const SETTLE_MS = 80;

/** Watches folders and not files, so that it sees a file that is replaced, or created later. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private changed = new Set<string>();
  private wake?: () => void;

  constructor(
    /** The folders that are watched at every depth. */
    private readonly trees: readonly string[],
    private readonly matters: (file: string) => boolean,
  ) {}

  async follow(folders: readonly string[]): Promise<void> {
    for (const folder of folders.map((each) => resolve(each))) {
      const isTree = this.trees.includes(folder);
      if (this.watchers.has(folder) || (!isTree && this.isInTree(folder))) continue;
      const watcher = watch(folder, {
        ignoreInitial: true,
        depth: isTree ? undefined : 0,
        ignored: (path, stats) =>
          stats?.isDirectory() === true && path !== folder && isPassedOver(basename(path)),
      });
      this.watchers.set(folder, watcher);
      watcher.on("all", (_, path) => {
        if (this.matters(resolve(path))) this.notice(resolve(path));
      });
      watcher.on("error", (error) => log(`warning: cannot watch ${folder}: ${messageOf(error)}`));
      await new Promise<void>((ready) => watcher.once("ready", ready));
    }
  }

  /** Waits for at least one change, and gives all that have come since the last call. */
  async changes(): Promise<Set<string>> {
    if (this.changed.size === 0) await new Promise<void>((wake) => (this.wake = wake));
    await delay(SETTLE_MS);
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  private isInTree(folder: string): boolean {
    return this.trees.some((tree) => isSearched(folder, tree));
  }

  notice(file: string): void {
    this.changed.add(file);
    this.wake?.();
  }
}

/** Whether a search of `tree` reaches `folder`. `path` is the platform's, unless a test gives another. */
export function isSearched(folder: string, tree: string, path = nodePath): boolean {
  const way = path.relative(tree, folder);
  // The way to another drive is an absolute path. Any other way out of the tree starts with "..",
  // which is passed over like any hidden name.
  return !path.isAbsolute(way) && !way.split(path.sep).some(isPassedOver);
}
