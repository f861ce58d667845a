import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../diagnostics/failure.js";
import { chooseLanguage, languageOfFile } from "../languages.js";

export function isFolder(path: string): boolean {
  return (
    onFile("read", path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory() ?? false
  );
}

/** Whether a search passes over this name: dependencies, and hidden files such as editors' locks. */
export function isPassedOver(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** The programs in a folder and below it, in one language if that is named. */
export function programsIn(folder: string, languageName: string | undefined): string[] {
  const wanted = languageName === undefined ? undefined : chooseLanguage(languageName, []);
  return onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !isPassedOver(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return programsIn(path, languageName);
      const language = languageOfFile(path);
      return language && language === (wanted ?? language) ? [path] : [];
    });
}
