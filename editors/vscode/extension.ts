import { existsSync } from "node:fs";
import { join } from "node:path";
import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const LANGUAGES = ["eclair", "eyelog", "eclexia"];
const INSTALLED = "node_modules/phyllo/dist/cli";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // A version that is only being compared, such as Git's, would double every diagnostic.
  const documentSelector = LANGUAGES.flatMap((language) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  const server = { ...serverFor(context), transport: TransportKind.stdio };
  client = new LanguageClient("phyllo", "Phyllo", server, { documentSelector });
  context.subscriptions.push(commands.registerCommand("phyllo.restart", () => client?.restart()));
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** The project's own Phyllo is preferred, so that the editor agrees with the build. */
function serverFor(context: ExtensionContext): { module: string; args: string[] } {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => join(uri.fsPath, INSTALLED));
  const own = folders.find((folder) => existsSync(join(folder, "lsp.js")));
  return own === undefined
    ? { module: context.asAbsolutePath("server.mjs"), args: [] }
    : { module: join(own, "main.js"), args: ["lsp"] };
}
