import { resolve } from "node:path";
import { analyze } from "../build/compile.js";
import { InputError } from "../diagnostics/failure.js";
import { filesIn, isFolder } from "../files/folders.js";
import { loadProgram } from "../build/sources.js";
import { chooseLanguage, languageOfFile } from "../languages.js";
import { STANDARD_STREAM } from "./arguments.js";

export interface Found {
  readonly file: string;
  /** The folder on the command line that holds it, if it was not named itself. */
  readonly folder?: string;
}

/** The files that arguments stand for, each of them once. */
export async function findPrograms(
  paths: readonly string[],
  language: string | undefined,
): Promise<Found[]> {
  const found = new Map<string, Found>();
  for (const path of paths) {
    const folder = path !== STANDARD_STREAM && isFolder(path) ? path : undefined;
    const files =
      folder === undefined ? [path] : await withoutParts(programsIn(folder, language), language);
    for (const file of files)
      if (!found.has(resolve(file))) found.set(resolve(file), { file, folder });
  }
  return [...found.values()];
}

/** The programs in a folder and below it, in one language if that is named. There must be some. */
export function programsIn(folder: string, languageName: string | undefined): string[] {
  const wanted = languageName === undefined ? undefined : chooseLanguage(languageName, []);
  const files = filesIn(folder).filter((file) => {
    const language = languageOfFile(file);
    return language && language === (wanted ?? language);
  });
  if (files.length === 0) throw new InputError(`there are no programs in ${folder}`);
  return files;
}

/** Leaves out each file that is no program by itself, if one that stays imports it. */
async function withoutParts(
  files: readonly string[],
  language: string | undefined,
): Promise<readonly string[]> {
  if (files.length < 2) return files;
  const surveys: Survey[] = [];
  for (const file of files) surveys.push(await survey(file, language));

  // A file imports all that its imports do, so this order puts it before them.
  surveys.sort((a, b) => b.imports.length - a.imports.length);
  const imported = new Set<string>();
  const parts = new Set<string>();
  for (const { file, imports, standsAlone } of surveys) {
    if (!standsAlone && imported.has(resolve(file))) parts.add(file);
    else for (const path of imports) imported.add(path);
  }
  return files.filter((file) => !parts.has(file));
}

interface Survey {
  readonly file: string;
  readonly imports: readonly string[];
  readonly standsAlone: boolean;
}

async function survey(file: string, language: string | undefined): Promise<Survey> {
  try {
    const { program, diagnostics, imported = [] } = await analyze(loadProgram({ file }, language));
    const standsAlone = !!program && !diagnostics.some(({ code }) => code === "no-output");
    return { file, imports: imported.map(({ name }) => resolve(name)), standsAlone };
  } catch (error) {
    // The command reports this when it comes to the file.
    if (error instanceof InputError) return { file, imports: [], standsAlone: false };
    throw error;
  }
}
