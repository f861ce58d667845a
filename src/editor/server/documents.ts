// Connects the editor's documents, which have URIs, to the workspace's files, which have names.
import { type Dirent, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Position, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { checkSize, diskHost } from "../../files/disk.js";
import { isPassedOver } from "../../files/folders.js";
import type { Frontend, Language } from "../../language.js";
import { languageOfFile, LANGUAGES } from "../../languages.js";
import type { Cursor, Program } from "../program.js";
import { Workspace } from "../workspace.js";

/** An editor may be opened on a whole home folder. The nearest entries are looked at first. */
const MAX_SEARCHED_ENTRIES = 20_000;

export interface View extends Cursor {
  readonly language: Language;
}

export class Documents {
  readonly open = new TextDocuments(TextDocument);
  private readonly workspace = new Workspace(diskHost);

  constructor(private readonly frontends: ReadonlyMap<Language, Frontend>) {}

  /** Takes in the editor's latest text. */
  update(document: TextDocument): void {
    // A byte-order mark becomes a space, so that the editor's offsets still hold.
    this.setText(document, document.getText().replace(/^\uFEFF/, " "));
  }

  close(document: TextDocument): void {
    this.setText(document, undefined);
  }

  /** Looks for programs under a folder, since any of them may import an open file. */
  search(uri: string): void {
    const path = pathOf(uri);
    const folders = path === undefined ? [] : [path];
    let searched = 0;
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        if (searched++ > MAX_SEARCHED_ENTRIES) return;
        if (entry.isDirectory()) folders.push(join(folder, entry.name));
        else this.notice(join(folder, entry.name));
      }
    }
  }

  /** An importer is often a neighbour, which the editor may not have told of. */
  searchBeside(uri: string): void {
    const path = pathOf(uri);
    if (path === undefined) return;
    for (const entry of entriesOf(dirname(path))) this.notice(join(dirname(path), entry.name));
  }

  notice(path: string | undefined): void {
    const language = path === undefined ? undefined : languageOfFile(path);
    if (language) this.workspace.notice(path!, this.frontends.get(language)!);
  }

  get files(): string[] {
    return this.workspace.files;
  }

  readonly programsOf = (file: string): Program[] => this.workspace.programsOf(file);

  programsOfDocument(document: TextDocument): Program[] {
    if (!languageOf(document)) return [];
    checkSize("this file", document.getText().length);
    return this.programsOf(nameOf(document.uri));
  }

  viewOf({ uri }: { uri: string }, position?: Position): View | undefined {
    const document = this.open.get(uri);
    const program = document && this.programsOfDocument(document)[0];
    if (!program) return undefined;
    const offset = position ? document.offsetAt(position) : 0;
    return { program, file: program.file(nameOf(uri))!, offset, language: languageOf(document)! };
  }

  /** A function that gives an open file the very URI that the editor has for it. */
  uris(): (file: string) => string {
    const open = new Map(this.open.keys().map((uri) => [diskHost.identify(nameOf(uri)), uri]));
    const known = new Map<string, string>();
    return (file) => {
      if (!known.has(file))
        known.set(file, open.get(diskHost.identify(file)) ?? URI.file(file).toString());
      return known.get(file)!;
    };
  }

  private setText(document: TextDocument, text: string | undefined): void {
    const language = languageOf(document);
    if (language) this.workspace.set(nameOf(document.uri), this.frontends.get(language)!, text);
  }
}

/** Nothing for a document that is no file, such as one that has never been saved. */
export function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

function nameOf(uri: string): string {
  return pathOf(uri) ?? uri;
}

function languageOf({ uri, languageId }: TextDocument): Language | undefined {
  return LANGUAGES.find(({ name }) => name === languageId) ?? languageOfFile(nameOf(uri));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isPassedOver(name));
  } catch {
    // A folder that cannot be read holds no importer that could be.
    return [];
  }
}
