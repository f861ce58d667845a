// What a watcher must follow, so that it sees each change to a program.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Analysis } from "../language.js";

/** The files that the sources import, and if the program has failed, those that it could not read. */
export function dependenciesOf({ program, imported = [], unreadable = [] }: Analysis): string[] {
  const files = [...imported.map(({ name }) => name), ...(program ? [] : unreadable)];
  return files.map((file) => resolve(file));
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
