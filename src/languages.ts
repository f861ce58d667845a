import { InputError } from "./diagnostics/failure.js";
import { eclair } from "./eclair/index.js";
import { eclexia } from "./eclexia/index.js";
import { eyelog } from "./eyelog/index.js";

export const LANGUAGES = [eclair, eyelog, eclexia] as const;

/** To run a program in a language that is not known until then, give the options of all three. */
export type AnyLanguage = (typeof LANGUAGES)[number];

export function languageOfFile(file: string): AnyLanguage | undefined {
  const extension = /(?<=[^\\/])\.[^.\\/]*$/.exec(file)?.[0].toLowerCase() ?? "";
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}

/** Standard input has no extension, so its text decides. */
export function languageOfText(text: string, query?: string): AnyLanguage {
  return LANGUAGES.find((language) => language.recognizes?.(text, query)) ?? eclair;
}

/** The language called `name`, or else the one that all of `files` are written in. */
export function chooseLanguage(name: string | undefined, files: readonly string[]): AnyLanguage {
  const names = LANGUAGES.map((language) => language.name).join(", ");
  if (name !== undefined) {
    const named = LANGUAGES.find((language) => language.name === name.toLowerCase());
    if (named) return named;
    throw new InputError(`unknown language "${name}"; the languages are ${names}`);
  }
  const languages = files.map((file) => {
    const language = languageOfFile(file);
    if (language) return language;
    throw new InputError(
      `cannot tell the language of ${file} from its extension; name it with --lang (${names})`,
    );
  });
  const other = languages.findIndex((language) => language !== languages[0]);
  if (other >= 0)
    throw new InputError(`${files[0]} and ${files[other]} are in different languages`);
  // Text without a file name is taken to be Eclair.
  return languages[0] ?? eclair;
}
