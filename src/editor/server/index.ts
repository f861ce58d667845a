// The language server. Only this folder knows the protocol; the playground uses the rest of
// `editor/` without it.
import { Console } from "node:console";
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { LANGUAGES } from "../../languages.js";
import { Publisher } from "./diagnostics.js";
import { Documents, pathOf } from "./documents.js";
import { answerReading, TOKEN_TYPES } from "./reading.js";
import { answerWriting } from "./writing.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: { full: true, legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] } },
  completionProvider: { triggerCharacters: ["@", ".", ":"] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
};

const PROGRAM_FILES = `**/*{${LANGUAGES.flatMap(({ extensions }) => extensions).join(",")}}`;

/** Serves over standard input and output, until the editor says to exit or goes away. */
export async function serve(version: string): Promise<void> {
  // A project's Prettier settings may be a script, and a line that it logs would corrupt the stream.
  globalThis.console = new Console(process.stderr);
  const frontends = await Promise.all(
    LANGUAGES.map(async (language) => [language, await language.loadFrontend()] as const),
  );
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new Documents(new Map(frontends));
  const { schedule } = new Publisher(connection, documents);

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri])
      if (uri) documents.search(uri);
    connection.onInitialized(() => {
      if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
      // Without a watcher, a change on the disk shows at the next keystroke instead.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, {
          watchers: [{ globPattern: PROGRAM_FILES }],
        })
        .catch(() => undefined);
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: "phyllo", version } };
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) documents.notice(pathOf(uri));
    schedule();
  });
  documents.open.onDidOpen(({ document }) => documents.searchBeside(document.uri));
  documents.open.onDidChangeContent(({ document }) => {
    documents.update(document);
    schedule();
  });
  documents.open.onDidClose(({ document }) => {
    documents.close(document);
    schedule();
  });
  documents.open.onDidSave(schedule);
  answerReading(connection, documents);
  answerWriting(connection, documents);
  documents.open.listen(connection);
  connection.listen();
}
