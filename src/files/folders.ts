import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../diagnostics/failure.js";

export function isFolder(path: string): boolean {
  return (
    onFile("read", path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? false
  );
}

/** Whether a search passes over this name: dependencies, and hidden files such as editors' locks. */
export function isPassedOver(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** The files in a folder and below it, in order. */
export function filesIn(folder: string): string[] {
  return onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !isPassedOver(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name),
    );
}
