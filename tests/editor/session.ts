import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Client } from "../../scripts/lsp-client.js";
import { workspace } from "../support/workspace.js";

/** One server for all the tests of a file, each of which gets a folder of its own. */
export function serverFor(test) {
  let client;
  test.before(async () => {
    client = new Client();
    await client.initialize();
  });
  test.after(() => client.stop());
  test.after.each(async () => {
    for (const uri of client.published.keys())
      await client.notify("textDocument/didClose", { textDocument: { uri } });
  });
  return (files) => sessionOn(client, files);
}

/** A server for one test. It is stopped even if the test fails, which would otherwise hang. */
export async function withServer(args, work) {
  const client = new Client(args);
  try {
    await work(client);
  } finally {
    assert.is(await client.stop(), 0);
  }
}

/** Writes `files` to the disk. Positions are found by text, in which `‸` marks the cursor. */
export function sessionOn(client, files = {}, { path, write } = workspace(files)) {
  const texts = { ...files };
  const uri = (name) => pathToFileURL(path(name)).href;
  const nameOf = (address) => decodeURIComponent(address).slice(uri("").length + 1);
  const documentOf = (name) => TextDocument.create(uri(name), "", 0, texts[name]);
  const positionOf = (name, marked) => {
    const start = texts[name].indexOf(marked.replace("‸", ""));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    return documentOf(name).positionAt(start + marked.indexOf("‸"));
  };
  const ask = (method, name, marked, more = {}) =>
    client.request(`textDocument/${method}`, {
      textDocument: { uri: uri(name) },
      position: marked && positionOf(name, marked),
      ...more,
    });
  const applied = (name, edits) => TextDocument.applyEdits(documentOf(name), edits);
  const edited = ({ changes }) =>
    Object.fromEntries(
      Object.entries(changes).map(([address, edits]) => [
        nameOf(address),
        applied(nameOf(address), edits),
      ]),
    );
  /** A range as its line, with the range in ‹ ›. */
  const shown = (name, { start, end }) => {
    const line = texts[name].split(/\r?\n/)[start.line];
    return `${line.slice(0, start.character)}‹${line.slice(start.character, end.character)}›${line.slice(end.character)}`.trim();
  };
  const places = (locations) =>
    locations.map((each) => `${nameOf(each.uri)}: ${shown(nameOf(each.uri), each.range)}`);

  return {
    client,
    uri,
    write,
    ask,
    applied,
    shown,
    open: (name, text = texts[name]) => client.open(uri(name), (texts[name] = text)),
    change: (name, text) => client.change(uri(name), (texts[name] = text)),
    close: (name) => client.notify("textDocument/didClose", { textDocument: { uri: uri(name) } }),
    /** Waits until the file's diagnostics have these codes. */
    expect: (name, codes) =>
      client.diagnostics(
        uri(name),
        ({ diagnostics }) => `${diagnostics.map(({ code }) => code)}` === `${codes}`,
      ),
    hover: async (name, marked) =>
      (await ask("hover", name, marked))?.contents.value.replace(/```\w*\n?/g, "").trim(),
    definition: async (name, marked) => places(await ask("definition", name, marked)),
    references: async (name, marked, includeDeclaration = true) =>
      places(await ask("references", name, marked, { context: { includeDeclaration } })),
    highlights: async (name, marked) =>
      (await ask("documentHighlight", name, marked)).map(({ range }) => shown(name, range)),
    completions: async (name, marked) =>
      (await ask("completion", name, marked)).map(({ label }) => label),
    /** The signature, with the active parameter in ‹ ›. */
    async signature(name, marked) {
      const help = await ask("signatureHelp", name, marked);
      if (!help) return undefined;
      const [{ label, parameters }] = help.signatures;
      const [start, end] = parameters[help.activeParameter].label;
      return `${label.slice(0, start)}‹${label.slice(start, end)}›${label.slice(end)}`;
    },
    /** The new text of each file, or why the server refused. */
    rename: (name, marked, newName) =>
      ask("rename", name, marked, { newName }).then(edited, ({ message }) => message),
    /** By its title, the text of the file after each fix. */
    async fixes(name, marked) {
      const position = positionOf(name, marked);
      const actions = await ask("codeAction", name, undefined, {
        range: { start: position, end: position },
        context: { diagnostics: [] },
      });
      return Object.fromEntries(actions.map(({ title, edit }) => [title, edited(edit)[name]]));
    },
    async outline(name) {
      const named = ({ name, children }) =>
        children.length > 0 ? `${name}(${children.map(named).join(" ")})` : name;
      return (await ask("documentSymbol", name)).map(named);
    },
    format: async (name) =>
      applied(
        name,
        (await ask("formatting", name, undefined, {
          options: { tabSize: 2, insertSpaces: true },
        })) ?? [],
      ),
  };
}
