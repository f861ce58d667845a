import { type Connection, type Diagnostic, DiagnosticSeverity, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { InputError, messageOf } from "../../diagnostics/failure.js";
import type { Program } from "../program.js";
import type { Documents } from "./documents.js";
import { toDiagnostic } from "./protocol.js";

/** Long enough for the changes that queued up during one analysis to be taken in together. */
const PAUSE_MILLISECONDS = 2;
/** An editor grows slow with more, and nobody reads them. */
const MAX_PER_FILE = 1000;

/** Knows what the editor is showing, so it alone can clear what no longer holds. */
export class Publisher {
  /** By URI, the version of the document and its diagnostics, as JSON. */
  private readonly shown = new Map<string, string>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {}

  readonly schedule = (): void => {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), PAUSE_MILLISECONDS);
  };

  private publish(): void {
    const current = this.collect();
    for (const uri of new Set([...current.keys(), ...this.shown.keys()])) {
      const all = [...(current.get(uri)?.values() ?? [])];
      const errorsFirst =
        all.length > MAX_PER_FILE ? all.sort((a, b) => a.severity! - b.severity!) : all;
      const message = {
        uri,
        version: this.documents.open.get(uri)?.version,
        diagnostics: errorsFirst.slice(0, MAX_PER_FILE),
      };
      const json = JSON.stringify(message);
      // Sending fails only once the editor has gone, and then the server is about to end.
      if (json !== this.shown.get(uri))
        this.connection.sendDiagnostics(message).catch(() => undefined);
      if (current.has(uri)) this.shown.set(uri, json);
      else this.shown.delete(uri);
    }
  }

  /** By URI. Programs that share a file report the same things in it, so each is keyed by its JSON. */
  private collect(): Map<string, Map<string, Diagnostic>> {
    const byUri = new Map(
      this.documents.open.keys().map((uri) => [uri, new Map<string, Diagnostic>()]),
    );
    const add = (uri: string, diagnostic: Diagnostic): void => {
      if (!byUri.has(uri)) byUri.set(uri, new Map());
      byUri.get(uri)!.set(JSON.stringify(diagnostic), diagnostic);
    };
    const seen = new Set<Program>();
    const uriOf = this.documents.uris();
    for (const document of this.documents.open.all()) {
      try {
        for (const program of this.documents.programsOfDocument(document)) {
          if (seen.has(program)) continue;
          seen.add(program);
          for (const found of program.analysis.diagnostics)
            add(uriOf(found.file), toDiagnostic(found, uriOf));
        }
      } catch (error) {
        add(document.uri, this.failure(error, document));
      }
    }
    return byUri;
  }

  private failure(error: unknown, { uri }: TextDocument): Diagnostic {
    const isOurs = !(error instanceof InputError);
    if (isOurs)
      this.connection.console.error(
        `${uri}: ${error instanceof Error ? error.stack : String(error)}`,
      );
    const message = `${isOurs ? "this is a fault in Phyllo, not in your program: " : ""}${messageOf(error)}`;
    return {
      range: Range.create(0, 0, 0, 0),
      severity: DiagnosticSeverity.Error,
      source: "phyllo",
      message,
    };
  }
}
