// Analysis never touches a disk. It asks a host for files, so that the command, the language server
// (which lays unsaved text over the disk) and the browser (which has no disk) share one compiler.
import { InputError } from "./diagnostics/failure.js";
import { joinPath, type SourceFile } from "./diagnostics/source.js";

export interface Host {
  /** The name of the file that `path` stands for, where it is written in the file `from`. */
  resolve(path: string, from: string): string;
  /** The same for every name of one file, so that a file which is reached twice is read once. */
  identify(name: string): string;
  /** Throws an `InputError` that says why the file cannot be read. */
  read(name: string): SourceFile;
}

/** A host that has these files and no others. Their names are paths with `/`. */
export function memoryHost(files: readonly SourceFile[] = []): Host {
  return {
    resolve: (path, from) => (path.startsWith("/") ? joinPath(path) : joinPath(from, "..", path)),
    identify: (name) => joinPath(name),
    read(name) {
      const file = files.find((candidate) => joinPath(candidate.name) === joinPath(name));
      if (file) return file;
      throw new InputError(`cannot read ${name}: no such file or folder`, {
        cause: { code: "ENOENT" },
      });
    },
  };
}
