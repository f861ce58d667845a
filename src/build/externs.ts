import { accessSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf, onFile } from "../diagnostics/failure.js";

/** The functions of a JavaScript or TypeScript module: its named exports, and its default's. */
export async function loadExterns(file: string): Promise<object> {
  onFile("read", file, () => accessSync(file));
  try {
    const exports: { default?: unknown } = /\.[cm]?ts$/.test(file)
      ? await (await import("./import-typescript.js")).importTypeScript(resolve(file))
      : await import(pathToFileURL(resolve(file)).href);
    return { ...(typeof exports.default === "object" ? exports.default : {}), ...exports };
  } catch (error) {
    throw new InputError(`cannot load ${file}: ${messageOf(error)}`, { cause: error });
  }
}
