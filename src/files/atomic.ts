import {
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";

export interface FileContent {
  readonly path: string;
  readonly chunks: Iterable<string | Uint8Array>;
}

/** Writes every file beside its place first, so that a failure leaves the old ones as they were. */
export function writeAtomically(files: readonly FileContent[]): void {
  const staged: { path: string; target: string; temporary: string }[] = [];
  try {
    for (const { path, chunks } of files) {
      onFile("write", path, () => {
        mkdirSync(dirname(path), { recursive: true });
        const existing = statSync(path, { throwIfNoEntry: false });
        if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a folder`);
        // A pipe or a device has no old content to protect, and must not be replaced.
        if (existing && !existing.isFile()) return write(path, "w", chunks);
        const target = existing ? realpathSync(path) : path;
        const temporary = join(
          dirname(target),
          `.${basename(target).slice(0, 40)}.${process.pid}.${staged.length}.tmp`,
        );
        staged.push({ path, target, temporary });
        rmSync(temporary, { force: true });
        write(temporary, "wx", chunks, existing?.mode);
      });
    }
    for (const { path, target, temporary } of staged)
      onFile("write", path, () => renameSync(temporary, target));
  } finally {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
  }
}

function write(path: string, flags: string, chunks: FileContent["chunks"], mode?: number): void {
  const descriptor = openSync(path, flags, mode);
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}
