import { resolve } from "node:path";
import { InputError } from "../diagnostics/failure.js";
import { isFolder, programsIn } from "../files/folders.js";
import { STANDARD_STREAM } from "./arguments.js";

export interface Found {
  readonly file: string;
  /** The folder on the command line that holds it, if it was not named itself. */
  readonly folder?: string;
}

/** The files that arguments stand for, each of them once. */
export function findPrograms(paths: readonly string[], language: string | undefined): Found[] {
  const found = new Map<string, Found>();
  for (const path of paths) {
    const folder = path !== STANDARD_STREAM && isFolder(path) ? path : undefined;
    const files = folder === undefined ? [path] : programsIn(folder, language);
    if (files.length === 0) throw new InputError(`there are no programs in ${path}`);
    for (const file of files)
      if (!found.has(resolve(file))) found.set(resolve(file), { file, folder });
  }
  return [...found.values()];
}
