import { importedAs, type SourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import type { Import } from "./syntax.js";

const ABSOLUTE_PATH = /^([a-z]:)?[\\/]/i;

/** Reads the files that a program imports, each once however it is reached. */
export class Importer {
  readonly unreadable = new Set<string>();
  private readonly seen: Set<string>;

  constructor(
    roots: readonly SourceFile[],
    private readonly host: Host,
  ) {
    this.seen = new Set(roots.map(({ name }) => host.identify(name)));
  }

  /** Gives nothing for a file that has been read already, and throws an `InputError` for a bad one. */
  read({ path, span }: Import): SourceFile | undefined {
    const file = this.host.resolve(path.text, span.source.name);
    const identity = this.host.identify(file);
    if (this.seen.has(identity)) return undefined;
    this.seen.add(identity);
    // No file can have such a name, so there is none for a watcher to wait for.
    if (!file.includes("\0")) this.unreadable.add(file);
    const source = this.host.read(file);
    this.unreadable.delete(file);
    return ABSOLUTE_PATH.test(path.text) ? source : importedAs(source, path.text, span.source);
  }
}
