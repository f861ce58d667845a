import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, resolve } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import { readSourceFile } from "../files/sources.js";
import type { Import } from "./syntax.js";

/** Reads the files that a program imports, each once however it is reached. */
export class Importer {
  readonly unreadable = new Set<string>();
  private readonly seen: Set<string>;

  constructor(roots: readonly SourceFile[]) {
    this.seen = new Set(roots.map(({ name }) => identityOf(name)));
  }

  /** Gives nothing for a file that has been read already, and throws an `InputError` for a bad one. */
  read({ path, span }: Import): SourceFile | undefined {
    if (path.text.includes("\0")) throw new InputError("a path cannot hold a NUL character");
    const file = isAbsolute(path.text) ? path.text : join(dirname(span.source.name), path.text);
    const identity = identityOf(file);
    if (this.seen.has(identity)) return undefined;
    this.seen.add(identity);
    this.unreadable.add(file);
    // A pipe or a device would be read without end.
    if (!onFile("read", file, () => statSync(file)).isFile())
      throw new InputError(`cannot read ${file}: it is not a file`);
    const source = readSourceFile(file);
    this.unreadable.delete(file);
    if (isAbsolute(path.text)) return source;
    const folder = posix.dirname(span.source.importPath ?? ".");
    return { ...source, importPath: posix.join(folder, path.text) };
  }
}

function identityOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return resolve(file);
  }
}
