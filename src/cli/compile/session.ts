// The process that does the work of `compile --watch`, until Prettier's settings change.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { nearestFolder } from "../../build/dependencies.js";
import { InputError, OutputClosed } from "../../diagnostics/failure.js";
import { isFolder } from "../../files/folders.js";
import { languageOfFile } from "../../languages.js";
import { STANDARD_STREAM } from "../arguments.js";
import { log, refuse } from "../terminal.js";
import { findJobs, type Flags, type Job, runJob } from "./jobs.js";
import { SettingsWatcher } from "./settings-watcher.js";
import { EXIT_SETTINGS_CHANGED } from "./watch.js";
import { Watcher } from "./watcher.js";

/** Stands among the changed files for any change to the settings. No full path can equal it. */
const SETTINGS = "settings";

class Session {
  readonly watcher: Watcher;
  private readonly settings = new SettingsWatcher(() => this.watcher.notice(SETTINGS));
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
      (file) => this.known.has(file) || languageOfFile(file) !== undefined,
    );
  }

  async compile(changed: ReadonlySet<string>): Promise<void> {
    for (const [key, read] of this.upToDate)
      if (read.some((file) => changed.has(file))) this.upToDate.delete(key);

    for (const job of await this.jobs()) {
      const key = JSON.stringify(job);
      const isGone = job.destination !== STANDARD_STREAM && !existsSync(job.destination);
      if (this.upToDate.has(key) && !isGone) continue;
      this.settings.follow(job.destination);
      const { read, written } = await runJob(job, this.flags);
      // The job may have made the output's folder.
      this.settings.follow(job.destination);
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

// However the command is ended, this process must not outlive it.
process.on("disconnect", () => process.exit());

const [flags, ...paths] = process.argv.slice(2);
const session = new Session(paths, JSON.parse(flags!) as Flags);
await session.watcher.follow(paths.map((path) => (isFolder(path) ? path : dirname(path))));
try {
  for (
    let changed = new Set<string>();
    !changed.has(SETTINGS);
    changed = await session.watcher.changes()
  ) {
    await session.compile(changed);
    log("watching for changes");
  }
} catch (error) {
  if (!(error instanceof OutputClosed)) throw error;
  process.exit(0);
}
process.exit(EXIT_SETTINGS_CHANGED);
