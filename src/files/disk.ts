// Source files as they are on the disk.
import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import { sourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";

const MAX_SOURCE_BYTES = 32 * 2 ** 20;
const LONGEST_PATH = 4096;

export const diskHost: Host = {
  resolve: resolveImport,
  identify: realPath,
  read(name) {
    if (name.includes("\0")) throw new InputError("a path cannot hold a NUL character");
    // A pipe or a device would be read without end.
    if (!onFile("read", name, () => statSync(name)).isFile())
      throw new InputError(`cannot read ${name}: it is not a file`);
    return sourceFile(name, readSource(name));
  },
};

/**
 * An import starts from the folder where its file really is. If `app` is a link to `real/app`, then
 * `../lib/x` in `app/m` is `real/lib/x`, though tidying the path by its text would give `lib/x`.
 */
function resolveImport(path: string, from: string): string {
  const startingAt = (folder: string): string =>
    realPath(isAbsolute(path) ? path : folder + sep + path);
  const besideTarget = startingAt(dirname(realPath(from)));
  // Where `from` is itself a link, what it imports may have been put beside the link instead.
  const besideLink = startingAt(dirname(from));
  const file = !existsSync(besideTarget) && existsSync(besideLink) ? besideLink : besideTarget;
  // Messages keep the user's own spelling, unless that leads to another file.
  const asWritten = isAbsolute(path) ? join(path) : join(dirname(from), path);
  if (realPath(asWritten) === file) return asWritten;
  return isAbsolute(asWritten) ? file : relative(".", file);
}

/** Follows links as the system does. The end of the path need not exist yet. */
function realPath(path: string): string {
  try {
    // The other `realpathSync` removes each `..` by its text first.
    return realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    const isTooLong = path.length > LONGEST_PATH;
    return folder === path || isTooLong ? resolve(path) : join(realPath(folder), basename(path));
  }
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

/** `text` in the encoding of `original`, with a byte-order mark if that has one. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const marked = `\uFEFF${text}`;
  if (original[0] === 0xff) return Buffer.from(marked, "utf16le");
  if (original[0] === 0xfe) return Buffer.from(marked, "utf16le").swap16();
  const isMarked = original[0] === 0xef && original[1] === 0xbb && original[2] === 0xbf;
  return Buffer.from(isMarked ? marked : text);
}

export function readSource(file: string): string {
  return decodeSource(file, readSourceBytes(file));
}

export function readSourceBytes(file: string): Uint8Array {
  return onFile("read", file, () => {
    checkSize(file, statSync(file).size);
    return readFileSync(file);
  });
}
