// What a watcher must follow, so that it sees each change to a program.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Analysis } from "../language.js";

/** The files that the sources import, whether those exist or not. */
export function dependenciesOf({ imported = [], unreadable = [] }: Analysis): string[] {
  return [...imported.map(({ name }) => name), ...unreadable].map((file) => resolve(file));
}

/** Where to wait for a file that is missing. It may lie in a folder that is missing too. */
export function nearestFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || existsSync(folder) ? folder : nearestFolder(folder);
}

/** For watchers that cannot wait for a file to be created: the file, or else the folder to watch. */
export function watchable(path: string): string {
  return existsSync(path) ? path : nearestFolder(path);
}
