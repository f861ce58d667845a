import { hasErrors } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import { printable } from "../diagnostics/printable.js";
import { type SourceFile, sourceFile } from "../diagnostics/source.js";
import { formatFile } from "../editor/format-file.js";
import { Unparsable } from "../editor/format.js";
import { writeAtomically } from "../files/atomic.js";
import { decodeSource, encodeLike, readSourceBytes } from "../files/disk.js";
import { isFolder } from "../files/folders.js";
import { UNNAMED } from "../build/sources.js";
import { type AnyLanguage, chooseLanguage, languageOfText, LANGUAGES } from "../languages.js";
import { readStandardInput, STANDARD_STREAM } from "./arguments.js";
import type { FormatFlags } from "./fmt.js";
import { programsIn } from "./programs.js";
import { EXIT_REFUSED, print, refuse, report } from "./terminal.js";

/** A file that is refused does not keep the others from being formatted. */
export async function formatFiles(paths: readonly string[], flags: FormatFlags): Promise<void> {
  for (const file of new Set(paths.flatMap((path) => filesAt(path, flags)))) {
    try {
      await formatOne(file, flags);
    } catch (error) {
      if (error instanceof Unparsable) await report(error.diagnostics);
      else if (error instanceof InputError) refuse(error);
      else throw error;
    }
  }
}

function filesAt(path: string, { lang }: FormatFlags): string[] {
  return path !== STANDARD_STREAM && isFolder(path) ? programsIn(path, lang) : [path];
}

async function formatOne(file: string, { check, lang }: FormatFlags): Promise<void> {
  const isPiped = file === STANDARD_STREAM;
  const name = isPiped ? UNNAMED : file;
  const bytes = isPiped ? await readStandardInput() : readSourceBytes(file);
  const source = sourceFile(name, decodeSource(name, bytes));
  const language =
    isPiped && !lang ? await languageThatParses(source) : chooseLanguage(lang, [file]);
  const text = await formatFile(source, language, name);
  if (isPiped && !check) return print(encodeLike(bytes, text));
  if (text === source.text) return;
  if (check) process.exitCode = EXIT_REFUSED;
  else writeAtomically([{ path: file, chunks: [encodeLike(bytes, text)] }]);
  await print(`${printable(name)}\n`);
}

/** Text that is valid in two languages, such as a list of facts, has the same layout in both. */
async function languageThatParses(source: SourceFile): Promise<AnyLanguage> {
  const likeliest = languageOfText(source.text);
  for (const language of new Set([likeliest, ...LANGUAGES])) {
    const { parse } = await language.loadFrontend();
    if (!hasErrors(parse(source).diagnostics)) return language;
  }
  return likeliest;
}
