import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import type { Analysis, Frontend, Insight } from "../language.js";
import type { ParsedFile } from "../syntax/file.js";
import type { Entity, Mention, Names } from "../syntax/names.js";

/** One state of a program, which answers an editor's questions. An edit makes a new one. */
export class Program {
  readonly analysis: Analysis & Insight;
  private found?: Names;

  constructor(
    readonly root: SourceFile,
    readonly frontend: Frontend,
    readonly host: Host,
  ) {
    this.analysis = frontend.analyze([root], host);
  }

  get names(): Names {
    return (this.found ??= this.analysis.names());
  }

  /** Its copy of a file, which imports may have reached under another name. */
  file(name: string): ParsedFile | undefined {
    const identity = this.host.identify(name);
    return this.analysis.files.find(({ source }) => this.host.identify(source.name) === identity);
  }

  diagnosticsIn({ source }: ParsedFile): Diagnostic[] {
    return this.analysis.diagnostics.filter(({ file }) => file === source.name);
  }

  mentionsIn({ source }: ParsedFile): Mention[] {
    return this.names.mentions.filter(({ span }) => span.source === source).sort(byPosition);
  }

  mentionsOf(entity: Entity): Mention[] {
    return this.names.mentions.filter((mention) => mention.entity === entity).sort(byPosition);
  }

  /** A cursor just after a name counts as on it. Of a field and a variable in one word, the variable wins. */
  mentionAt({ source }: ParsedFile, offset: number): Mention | undefined {
    const touches = ({ span }: Mention): boolean =>
      span.source === source && span.start <= offset && offset <= span.end;
    const found = this.names.mentions.filter(touches);
    return found.find(({ entity }) => entity.kind === "variable") ?? found[0];
  }

  /** The same program, with other text in some of its files. */
  edited(edit: (source: SourceFile) => SourceFile): Program {
    const host: Host = { ...this.host, read: (name) => edit(this.host.read(name)) };
    return new Program(edit(this.root), this.frontend, host);
  }
}

/** A place in one of a program's files. */
export interface Cursor {
  readonly program: Program;
  readonly file: ParsedFile;
  readonly offset: number;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

function byPosition(a: Mention, b: Mention): number {
  return a.span.start - b.span.start;
}
