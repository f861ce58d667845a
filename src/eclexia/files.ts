// Reads and parses the files that a program imports.
import { cyclicDefinition, importFailed } from "../diagnostics/catalogue/eclexia.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError, isMissingFile } from "../diagnostics/failure.js";
import { importedAs, type SourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import * as syntax from "../syntax/file.js";
import { tokenize } from "./editing/tokens.js";
import { namesLibrary } from "./library-modules.js";
import { checkLimit } from "./limits.js";
import { parse, type ParsedFile } from "./parse/index.js";
import type { Item, ItemOf, Name } from "./syntax.js";

/** One scope of items: an imported file, or all the files that the user named. */
export interface Module {
  readonly items: readonly Item[];
  readonly doc?: string;
}

export function isStandard({ path, names }: ItemOf<"use">): boolean {
  return (path[0] ?? names[0])!.text === "std";
}

export function fileNamedBy(path: readonly Name[]): string {
  return `${path.map(({ text }) => text).join("/")}.ecl`;
}

export class Files {
  /** Each after those that it imports. */
  readonly modules: Module[] = [];
  readonly parsed: syntax.ParsedFile[] = [];
  readonly imported: SourceFile[] = [];
  readonly unreadable: string[] = [];
  readonly targets = new Map<ItemOf<"use">, Module>();
  private readonly byPath = new Map<string, Module>();
  /** The files whose imports are being read, outermost first. */
  private readonly open: string[] = [];

  constructor(
    private readonly host: Host,
    private readonly diagnostics: Diagnostic[],
  ) {}

  load(sources: readonly SourceFile[]): Module {
    const files = sources.map((source) => parse(source));
    for (const { source, items } of files)
      this.parsed.push(new syntax.ParsedFile(source, items, tokenize));
    for (const file of files) this.loadImportsOf(file);
    const module = { items: files.flatMap(({ items }) => items), doc: files[0]!.doc };
    this.modules.push(module);
    return module;
  }

  private loadImportsOf({ source, diagnostics, uses }: ParsedFile): void {
    this.diagnostics.push(...diagnostics);
    this.open.push(source.name);
    for (const use of uses) {
      if (isStandard(use)) continue;
      const target = this.loadTarget(use);
      if (target) this.targets.set(use, target);
    }
    this.open.pop();
  }

  private loadTarget(use: ItemOf<"use">): Module | undefined {
    const { path, names, span } = use;
    const refuse = (diagnostic: Diagnostic): undefined => void this.diagnostics.push(diagnostic);
    if (path.length === 0) {
      if (namesLibrary(use)) return undefined;
      const hint = `name the items, as in \`use ${names[0]!.text}::{first, second}\``;
      return refuse(importFailed.at(span, { problem: "a whole file cannot be imported", hint }));
    }
    const written = fileNamedBy(path);
    const file = this.host.resolve(written, span.source.name);
    const identity = this.host.identify(file);
    const cycleStart = this.open.findIndex((name) => this.host.identify(name) === identity);
    if (cycleStart >= 0)
      return refuse(
        cyclicDefinition.at(span, { what: "file", cycle: this.open.slice(cycleStart) }),
      );
    const known = this.byPath.get(identity);
    if (known) return known;

    checkLimit("chain", this.open.length, span);
    try {
      const source = importedAs(this.host.read(file), written, span.source);
      this.imported.push(source);
      const module = this.load([source]);
      this.byPath.set(identity, module);
      return module;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.unreadable.push(file);
      // `use math::sin` means the library, unless the program has a math.ecl of its own.
      if (namesLibrary(use) && isMissingFile(error)) return undefined;
      return refuse(importFailed.at(span, { problem: error.message }));
    }
  }
}
