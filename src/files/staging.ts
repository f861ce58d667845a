import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, onFile } from "../diagnostics/failure.js";
import { descriptorAt, linkChain } from "./descriptors.js";

interface Draft {
  readonly path: string;
  /** Where `path` leads, if it is a symbolic link. */
  readonly target: string;
  readonly temporary: string;
}

const TEMPORARY_NAME = /^\.(.+)\.(\d+)\.\d+\.tmp$/s;
/** A temporary file takes this much of its target's name, which leaves room for the rest. */
const NAME_LENGTH = 40;

/** Temporary files that take the place of their targets together, once all are written. */
export class Staging {
  private readonly drafts: Draft[] = [];
  private readonly listings = new Map<string, readonly string[]>();
  private current?: { readonly path: string; readonly descriptor: number };

  /** Gives a descriptor to write the content of `path` to, which lasts until the next call. */
  open(path: string): number {
    this.close();
    const inherited = descriptorAt(path);
    if (inherited !== undefined) return inherited;
    return onFile("write", path, () => {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new InputError(`cannot write ${path}: it is a folder`);
      // A pipe or a device has no old content to protect, and must not be replaced.
      const isSpecial = existing !== undefined && !existing.isFile();
      const descriptor = isSpecial
        ? openSync(path, "w")
        : openSync(this.draft(path), "wx", existing?.mode);
      this.current = { path, descriptor };
      if (existing && !isSpecial) keepAccess(descriptor, existing);
      return descriptor;
    });
  }

  commit(): void {
    this.close();
    for (const { path, target, temporary } of this.drafts)
      onFile("write", path, () => renameSync(temporary, target));
    this.drafts.length = 0;
  }

  /** Removes whatever has not been committed. */
  discard(): void {
    try {
      this.close();
    } finally {
      for (const { temporary } of this.drafts.splice(0)) rmSync(temporary, { force: true });
    }
  }

  private close(): void {
    const { current } = this;
    this.current = undefined;
    if (current) onFile("write", current.path, () => closeSync(current.descriptor));
  }

  private draft(path: string): string {
    const target = linkChain(path).at(-1)!;
    this.refuseClash(path, target);
    const folder = dirname(target);
    const name = [...basename(target)].slice(0, NAME_LENGTH).join("");
    mkdirSync(folder, { recursive: true });
    this.removeLeftovers(folder, name);
    const temporary = join(folder, `.${name}.${process.pid}.${this.drafts.length}.tmp`);
    this.drafts.push({ path, target, temporary });
    rmSync(temporary, { force: true });
    return temporary;
  }

  private refuseClash(path: string, target: string): void {
    const folded = (name: string): string => name.normalize().toLowerCase();
    for (const draft of this.drafts) {
      if (draft.target.length !== target.length || folded(draft.target) !== folded(target))
        continue;
      // A folder ignores case if it finds a file under a name that the file was not given.
      if (draft.target !== target && !existsSync(draft.temporary.replace(/tmp$/, "TMP"))) continue;
      throw new InputError(
        `${draft.path} and ${path} are the same file here, so one would be lost`,
      );
    }
  }

  /** A process that is killed outright has no chance to remove its temporary files. */
  private removeLeftovers(folder: string, name: string): void {
    try {
      const entries =
        this.listings.get(folder) ?? readdirSync(folder).filter((entry) => entry.endsWith(".tmp"));
      this.listings.set(folder, entries);
      for (const entry of entries) {
        const [, itsName, pid] = TEMPORARY_NAME.exec(entry) ?? [];
        if (itsName === name && !isRunning(Number(pid)))
          rmSync(join(folder, entry), { force: true });
      }
    } catch {
      // A leftover does no harm to this write.
    }
  }
}

/** Gives a new file the owner and the permissions of the one that it replaces, as far as is allowed. */
function keepAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  const steps = [
    () => fchownSync(descriptor, -1, gid),
    () => fchownSync(descriptor, uid, -1),
    () => fchmodSync(descriptor, mode & 0o7777),
  ];
  for (const step of steps) {
    try {
      step();
    } catch {
      // Only root may give a file away, and some disks have no permissions at all.
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
