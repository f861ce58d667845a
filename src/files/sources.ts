import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError, onFile } from "../diagnostics/failure.js";
import { type SourceFile, sourceFile } from "../diagnostics/source.js";
import type { Language } from "../language.js";
import { chooseLanguage } from "../languages.js";

/** A program's text, or a file. A file's `text`, if given, is used instead of reading it. */
export type Source = string | { readonly file: string; readonly text?: string };

export interface LoadedProgram {
  readonly language: Language;
  readonly sources: readonly SourceFile[];
}

const MAX_SOURCE_BYTES = 32 * 2 ** 20;

/** What messages call text that has no file. */
export const UNNAMED = "<input>";

export function loadProgram(
  input: Source | readonly Source[],
  languageName: string | undefined,
): LoadedProgram {
  const inputs = [input].flat();
  if (inputs.length === 0) throw new InputError("no program was given");
  const sources = inputs.map((source) => {
    const { file, text = readSource(file) } =
      typeof source === "string" ? { file: UNNAMED, text: source } : source;
    checkSize(file, text.length);
    return sourceFile(file, text);
  });
  const files = sources.map(({ name }) => name).filter((name) => name !== UNNAMED);
  return { language: chooseLanguage(languageName, files), sources };
}

export function checkSize(file: string, size: number): void {
  if (size <= MAX_SOURCE_BYTES) return;
  throw new InputError(
    `${file} is larger than ${MAX_SOURCE_BYTES / 2 ** 20} MiB; move its facts into fact files`,
  );
}

/** Source text is UTF-8, or UTF-16 with a byte-order mark. */
export function decodeSource(file: string, bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  if (isUtf8(bytes)) return Buffer.from(bytes).toString();
  const lines = Buffer.from(bytes).toString("latin1").split("\n");
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  throw new InputError(`${file}:${line}: this is not UTF-8 text; save the file as UTF-8`);
}

export function readSourceFile(file: string): SourceFile {
  return sourceFile(file, readSource(file));
}

function readSource(file: string): string {
  return onFile("read", file, () => {
    checkSize(file, statSync(file).size);
    return decodeSource(file, readFileSync(file));
  });
}
