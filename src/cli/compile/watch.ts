import { type FSWatcher, watch } from "chokidar";
import { existsSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { InputError, messageOf } from "../../diagnostics/failure.js";
import { isFolder, isPassedOver } from "../../files/folders.js";
import { languageOfFile } from "../../languages.js";
import { STANDARD_STREAM } from "../arguments.js";
import { log, refuse } from "../terminal.js";
import { findJobs, type Flags, type Job, runJob } from "./jobs.js";

/** Saving a file can take an editor several steps, and chokidar reports one change in 50 ms. */
const SETTLE_MS = 80;
const PRETTIER_SETTINGS = /^(\.prettierrc|prettier\.config\.|\.editorconfig$|package\.json$)/;

/** Compiles, and then compiles again what each change touches, until the process is ended. */
export async function watchPaths(paths: readonly string[], flags: Flags): Promise<never> {
  if (paths.includes(STANDARD_STREAM)) throw new InputError("--watch cannot watch standard input");
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError(`cannot watch ${missing}: no such file or folder`);

  const session = new Session(paths, flags);
  await session.watcher.follow([
    ".",
    ...paths.map((path) => (isFolder(path) ? path : dirname(path))),
  ]);
  for (let changed = new Set<string>(); ; changed = await session.watcher.changes()) {
    await session.compile(changed);
    log("watching for changes");
  }
}

class Session {
  readonly watcher: Watcher;
  /** For each job that succeeded when it last ran, the files that it read. */
  private readonly upToDate = new Map<string, readonly string[]>();
  /** Every file that a job has ever needed, whatever its extension, and any missing folder above it. */
  private readonly known: Set<string>;

  constructor(
    private readonly paths: readonly string[],
    private readonly flags: Flags,
  ) {
    this.known = new Set(paths.map((path) => resolve(path)));
    this.watcher = new Watcher(
      paths.filter(isFolder).map((folder) => resolve(folder)),
      (file) => this.known.has(file) || languageOfFile(file) !== undefined || isSettings(file),
    );
  }

  async compile(changed: ReadonlySet<string>): Promise<void> {
    const reformat = [...changed].some(isSettings);
    for (const [key, read] of this.upToDate)
      if (reformat || read.some((file) => changed.has(file))) this.upToDate.delete(key);

    for (const job of await this.jobs()) {
      const key = JSON.stringify(job);
      const isGone = job.destination !== STANDARD_STREAM && !existsSync(job.destination);
      if (this.upToDate.has(key) && !isGone) continue;
      const { read, written } = await runJob(job, this.flags);
      const files = read.map((file) => resolve(file));
      if (written) this.upToDate.set(key, files);
      for (const file of files)
        for (let path = file; path !== nearestFolder(file); path = dirname(path))
          this.known.add(path);
      await this.watcher.follow(files.map(nearestFolder));
      for (const path of written ?? []) log(`wrote ${path}`);
    }
  }

  private async jobs(): Promise<Job[]> {
    try {
      return await findJobs(this.paths, this.flags);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(error);
      return [];
    }
  }
}

/** A missing import may lie in a folder that is missing too. */
function nearestFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(folder) ? folder : nearestFolder(folder);
}

function isSettings(file: string): boolean {
  return PRETTIER_SETTINGS.test(basename(file));
}

/** Watches folders and not files, so that it sees a file that is replaced, or created later. */
class Watcher {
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
      watcher.on("all", (_, path) => this.notice(resolve(path)));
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
    // A way out of the tree starts with "..", which is passed over like any hidden name.
    return this.trees.some((tree) => !relative(tree, folder).split(sep).some(isPassedOver));
  }

  private notice(file: string): void {
    if (!this.matters(file)) return;
    this.changed.add(file);
    this.wake?.();
  }
}
