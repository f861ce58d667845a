// Formatting as `phyllo fmt` and the language server do it: by Prettier, with a project's settings.
import { format, type Options, resolveConfig } from "prettier";
import { InputError, messageOf } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Language } from "../language.js";
import { saySame } from "../syntax/sameness.js";
import { unsafe } from "./format.js";
import plugin from "./prettier.js";

/** `path` is the file whose Prettier settings apply, if there is one. */
export async function formatFile(
  source: SourceFile,
  language: Language,
  path: string | undefined,
): Promise<string> {
  const {
    printWidth = 80,
    tabWidth = 2,
    useTabs = false,
    endOfLine = "auto",
  } = await settingsFor(path);
  const { parse } = await language.loadFrontend();
  const options = { printWidth, tabWidth, useTabs, endOfLine };
  const text = await format(source.text, {
    ...options,
    parser: language.name,
    plugins: [plugin],
    filepath: source.name,
  });
  // Prettier converts line ends before the plugin sees them, even those within a string.
  const mayHaveConverted = source.text.includes("\r") || text.includes("\r");
  if (mayHaveConverted && !saySame(parse(source).file, parse({ ...source, text }).file))
    throw unsafe(source);
  return text;
}

async function settingsFor(path: string | undefined): Promise<Options> {
  if (path === undefined) return {};
  try {
    // Without the cache, a server that runs for days sees the settings change.
    return (await resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
  } catch (error) {
    throw new InputError(`cannot read the Prettier settings for ${path}: ${messageOf(error)}`);
  }
}
