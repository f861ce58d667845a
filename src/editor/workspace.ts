// The files that an editor has open, laid over those on the disk, and the programs that they form.
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import type { Frontend } from "../language.js";
import { Program } from "./program.js";

interface Entry {
  readonly name: string;
  readonly frontend: Frontend;
  /** The editor's text, if the file is open. */
  readonly text?: string;
  /** The identities of the files that it imports, once they have been asked for. */
  imports?: readonly string[];
}

/** Only a file with one of these words can import, which spares parsing most of the others. */
const MAY_IMPORT = /@import|\buse\b/;

export class Workspace {
  readonly host: Host;
  /** Both by the identity of the file. */
  private readonly entries = new Map<string, Entry>();
  private readonly programs = new Map<string, Program>();

  constructor(private readonly disk: Host) {
    this.host = {
      ...disk,
      read: (name) => {
        const text = this.entries.get(disk.identify(name))?.text;
        return text === undefined ? disk.read(name) : { name, text };
      },
    };
  }

  /** Gives a file the editor's text, or without one, the disk's again. */
  set(name: string, frontend: Frontend, text: string | undefined): void {
    const identity = this.disk.identify(name);
    this.entries.set(identity, { name, frontend, text });
    if (text === undefined) this.programs.delete(identity);
  }

  /** Tells of a file on the disk that is new or has changed. */
  notice(name: string, frontend: Frontend): void {
    if (this.entries.get(this.disk.identify(name))?.text === undefined)
      this.set(name, frontend, undefined);
  }

  get files(): string[] {
    return [...this.entries.values()].map(({ name }) => name);
  }

  /**
   * The programs that a file is part of. A file that others import may use their declarations, so
   * by itself it could seem full of errors. It is checked as part of each of them instead.
   */
  programsOf(name: string): Program[] {
    const identity = this.disk.identify(name);
    const reaching = new Set([identity]);
    const roots: string[] = [];
    for (const file of reaching) {
      const importers = this.importersOf(file);
      if (importers.length === 0) roots.push(file);
      for (const importer of importers) reaching.add(importer);
    }
    const programs = roots
      .flatMap((root) => this.programAt(root) ?? [])
      .filter((program) => program.file(name));
    // Files that import each other have no root, and what was known of an importer may be stale.
    return programs.length > 0 ? programs : [this.programAt(identity) ?? []].flat();
  }

  private importersOf(identity: string): string[] {
    const frontend = this.entries.get(identity)?.frontend;
    return [...this.entries]
      .filter(
        ([other, entry]) => other !== identity && entry.frontend === (frontend ?? entry.frontend),
      )
      .filter(([, entry]) => (entry.imports ??= this.importsOf(entry)).includes(identity))
      .map(([other]) => other);
  }

  private importsOf({ name, frontend }: Entry): string[] {
    const source = this.tryReading(name);
    if (!source || !MAY_IMPORT.test(source.text)) return [];
    return frontend
      .parse(source)
      .imports.map((path) => this.disk.identify(this.disk.resolve(path, name)));
  }

  private programAt(identity: string): Program | undefined {
    const known = this.programs.get(identity);
    const entry = this.entries.get(identity);
    if (known && known.frontend === entry?.frontend && this.isCurrent(known)) return known;
    const root = entry && this.tryReading(entry.name);
    if (!root) return undefined;
    const program = new Program(root, entry.frontend, this.host);
    this.programs.set(identity, program);
    return program;
  }

  /** Comparing texts costs little, and needs no word from the editor that the disk has changed. */
  private isCurrent({ analysis: { files, unreadable = [] } }: Program): boolean {
    return (
      files.every(({ source }) => this.tryReading(source.name)?.text === source.text) &&
      unreadable.every((name) => !this.tryReading(name))
    );
  }

  private tryReading(name: string): SourceFile | undefined {
    try {
      return this.host.read(name);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
