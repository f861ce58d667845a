// As much of an editor as the tests and the benchmark need to talk to `phyllo lsp`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type PublishDiagnosticsParams,
  type Range,
} from "vscode-languageserver/node";

export class Client {
  /** The latest that the server has published, by URI. */
  readonly published = new Map<string, PublishDiagnosticsParams>();
  readonly server;
  private readonly connection;
  private readonly versions = new Map<string, number>();
  private onPublish = (): void => undefined;

  /** `args` are for Node. */
  constructor(args: readonly string[] = ["dist/cli/main.js", "lsp", "--stdio"]) {
    this.server = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (params: PublishDiagnosticsParams) => {
        this.published.set(params.uri, params);
        this.onPublish();
      },
    );
    this.connection.listen();
  }

  async initialize(folder?: string): Promise<InitializeResult> {
    const rootUri = folder === undefined ? null : pathToFileURL(folder).href;
    const result = await this.request<InitializeResult>("initialize", {
      processId: null,
      rootUri,
      capabilities: {},
    });
    await this.notify("initialized", {});
    return result;
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** Resolves to the diagnostics of this text, as `change` does. */
  async open(uri: string, text: string, languageId = ""): Promise<Diagnostic[]> {
    const version = this.nextVersion(uri);
    await this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    return this.diagnostics(uri, (params) => params.version === version);
  }

  async change(uri: string, text: string, range?: Range): Promise<Diagnostic[]> {
    const version = this.nextVersion(uri);
    await this.notify("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
    return this.diagnostics(uri, (params) => params.version === version);
  }

  /** Waits until what is published for `uri` passes a test. The limit only keeps a failure from hanging. */
  diagnostics(
    uri: string,
    isAwaited: (params: PublishDiagnosticsParams) => boolean,
  ): Promise<Diagnostic[]> {
    return new Promise((resolve, reject) => {
      const limit = setTimeout(
        () =>
          reject(
            new Error(`gave up waiting; last were ${JSON.stringify(this.published.get(uri))}`),
          ),
        60_000,
      );
      this.onPublish = () => {
        const params = this.published.get(uri);
        if (!params || !isAwaited(params)) return;
        clearTimeout(limit);
        resolve(params.diagnostics);
      };
      this.onPublish();
    });
  }

  /** Resolves to the server's exit status. */
  async stop(): Promise<number | null> {
    const exited = once(this.server, "exit");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    await exited;
    this.connection.dispose();
    return this.server.exitCode;
  }

  private nextVersion(uri: string): number {
    return this.versions.set(uri, (this.versions.get(uri) ?? 0) + 1).get(uri)!;
  }
}
