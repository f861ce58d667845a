import { dirname, relative, sep } from "node:path";
import { InputError } from "../diagnostics/failure.js";
import { type SourceFile, sourceFile } from "../diagnostics/source.js";
import { type AnyLanguage, chooseLanguage } from "../languages.js";
import { checkSize, readSource } from "../files/disk.js";
import type { Source } from "./public-types.js";

export interface LoadedProgram {
  readonly language: AnyLanguage;
  readonly sources: readonly SourceFile[];
}

/** What messages call text that has no file. */
export const UNNAMED = "<input>";

export function loadProgram(
  input: Source | readonly Source[],
  languageName: string | undefined,
): LoadedProgram {
  const inputs = [input].flat();
  if (inputs.length === 0) throw new InputError("no program was given");
  const read = inputs.map((source) => {
    const { file, text = readSource(file) } =
      typeof source === "string" ? { file: UNNAMED, text: source } : source;
    checkSize(file, text.length);
    return sourceFile(file, text);
  });
  const sources = read.map((source, index) => (index > 0 ? seenFrom(read[0]!, source) : source));
  const files = sources.map(({ name }) => name).filter((name) => name !== UNNAMED);
  return { language: chooseLanguage(languageName, files), sources };
}

/** Gives a further file of a program its path from the first, as though that had imported it. */
function seenFrom(main: SourceFile, source: SourceFile): SourceFile {
  if (source.name === UNNAMED) return source;
  return { ...source, importPath: relative(dirname(main.name), source.name).replaceAll(sep, "/") };
}
