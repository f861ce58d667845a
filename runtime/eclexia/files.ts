// The only part that needs Node. It asks for the file system when it is called, so nothing here
// is imported, and a bundler leaves all of it out of a program that uses no file.
import { type Json, parseJson, printJson } from "./json.js";
import { err, ok, type Result } from "./option.js";

interface FileSystem {
  existsSync(path: string): boolean;
  statSync(path: string): { readonly mode: number; isFile(): boolean };
  accessSync(path: string, mode: number): void;
  realpathSync(path: string): string;
  readFileSync(path: string): Uint8Array;
  writeFileSync(path: string, text: string, options?: { flag: string }): void;
  chmodSync(path: string, mode: number): void;
  renameSync(from: string, to: string): void;
  rmSync(path: string, options: { force: boolean }): void;
  readonly constants: { readonly W_OK: number };
}

declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

function fileSystem(): FileSystem | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): FileSystem } };
  return process?.getBuiltinModule?.("node:fs");
}

function attempt<T>(action: string, path: string, work: (fs: FileSystem) => T): Result<T, string> {
  try {
    const fs = fileSystem();
    if (!fs) throw new Error("there is no file system here");
    return ok(work(fs));
  } catch (error) {
    const { message } = error as Error;
    // Node writes "ENOENT: no such file or directory, open 'path'".
    return err(`cannot ${action} ${path}: ${/^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message}`);
  }
}

function textIn(fs: FileSystem, path: string): string {
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(fs.readFileSync(path));
}

/** A failure leaves the old file whole. A link, and the file's permissions, stay as they are. */
function replace(fs: FileSystem, path: string, text: string): void {
  const old = fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (old && !old.isFile()) return fs.writeFileSync(path, text);
  if (old) fs.accessSync(path, fs.constants.W_OK);
  const target = old ? fs.realpathSync(path) : path;
  const draft = target.replace(/[^/\\]*$/, `.${Math.random().toString(36).slice(2)}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: "wx" });
    if (old) fs.chmodSync(draft, old.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

export function fileExists(path: string): boolean {
  return fileSystem()?.existsSync(path) ?? false;
}

export function readFile(path: string): Result<string, string> {
  return attempt("read", path, (fs) => textIn(fs, path));
}

export function writeFile(path: string, text: string): Result<void, string> {
  return attempt("write", path, (fs) => replace(fs, path, text));
}

export function readJson(path: string): Result<Json, string> {
  return attempt("read", path, (fs) => parseJson(textIn(fs, path).replace(/^\uFEFF/, "")));
}

export function writeJson(path: string, value: Json): Result<void, string> {
  return attempt("write", path, (fs) => replace(fs, path, printJson(value)));
}
