/** A mistake of the user's that has no place in a program's text, such as a bad file or flag. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A program that was accepted failed while it ran. */
export class RunError extends Error {
  override readonly name = "RunError";
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** The reader of standard output has left, as `head` does. That is no failure. */
export class OutputClosed extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Does `work`, and turns a system error into "cannot ACTION PATH: cause". */
export function onFile<T>(action: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    const cause = SYSTEM_CAUSES[code] ?? messageOf(error);
    throw new InputError(`cannot ${action} ${path}: ${cause}`, { cause: error });
  }
}

/** Whether a file could not be read because there is none, rather than for any other cause. */
export function isMissingFile({ cause }: InputError): boolean {
  const { code } = (cause ?? {}) as { code?: string };
  return code === "ENOENT" || code === "ENOTDIR";
}
