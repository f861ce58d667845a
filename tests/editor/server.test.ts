import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forAllDice } from "../eclair/dice.js";
import { workspace } from "../support/workspace.js";
import { serverFor, sessionOn, withServer } from "./session.js";

const start = serverFor(test);
const GOOD = "@def a(u32) output.\na(1).";

test("bad messages are answered or passed over, and the server goes on", async () => {
  const { client, open, hover, uri } = start();
  const failure = (method, params) =>
    client.request(method, params).then(
      () => "answered",
      ({ code }) => code,
    );
  assert.is(await failure("no/such/method", {}), -32601);
  assert.is(await failure("textDocument/hover", {}), -32603);
  await client.notify("textDocument/didOpen", { textDocument: null });
  await client.notify("textDocument/didChange", {
    textDocument: { uri: "file:///none.dl", version: 1 },
    contentChanges: [{ text: "" }],
  });
  await client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: "file://%" }] });
  client.server.stdin.write("Content-Length: 5\r\n\r\n{oops");
  client.server.stdin.write("Content-Length: 2\r\n\r\n[]");
  await open("a.dl", GOOD);
  const far = { line: 99, character: 99 };
  assert.is(
    await client.request("textDocument/hover", {
      textDocument: { uri: uri("a.dl") },
      position: far,
    }),
    null,
  );
  assert.is(
    await client.request("textDocument/hover", {
      textDocument: { uri: uri("shut.dl") },
      position: far,
    }),
    null,
  );
  assert.match(await hover("a.dl", "‸a(1"), "@def a");
});

test("a document needs no file, and one in another language is left alone", async () => {
  const { client } = start();
  assert.is((await client.open("untitled:1", "a(1).", "eclair"))[0].code, "unknown-relation");
  assert.equal(await client.open("file:///notes.txt", "a(1).", "plaintext"), []);
});

test("a byte-order mark, CRLF and an odd file name shift nothing", async () => {
  const { open, rename } = start();
  const name = "ré gles #1.pl";
  assert.equal(await open(name, "\uFEFFa(1).\r\ntriple(X, b, c) :- a(X).\r\n"), []);
  assert.equal(await rename(name, "‸a(X", "z"), {
    [name]: "\uFEFFz(1).\r\ntriple(X, b, c) :- z(X).\r\n",
  });
});

test("semantic tokens cover comments over several lines, and tell names apart", () =>
  withServer(undefined, async (client) => {
    const { path, write } = workspace({
      "deep/lib/x.dl": "a(2).",
      "app/m.dl": `@import "../deep/lib/x.dl". ${GOOD}`,
    });
    const { tokenTypes } = (await client.initialize(path(""))).capabilities.semanticTokensProvider
      .legend;
    const { open, ask } = sessionOn(client, {}, { path, write });
    // The importer is in another folder of the workspace, and has not been opened.
    assert.equal(await open("deep/lib/x.dl", "/* one\ntwo */ a(count) :- count = 2."), []);
    const { data } = await ask("semanticTokens/full", "deep/lib/x.dl");
    const types = data.filter((_, index) => index % 5 === 3).map((type) => tokenTypes[type]);
    assert.equal(types, ["comment", "comment", "function", "variable", "variable", "number"]);
  }));

const AT_A_POSITION = [
  "hover",
  "definition",
  "references",
  "documentHighlight",
  "completion",
  "signatureHelp",
  "codeAction",
  "documentSymbol",
  "semanticTokens/full",
  "formatting",
  "rename",
];

async function askEverything({ client, uri, open }, name, text, position) {
  for (const { message } of await open(name, text))
    assert.not.match(message, "fault in Phyllo", text);
  const params = {
    textDocument: { uri: uri(name) },
    position,
    range: { start: position, end: position },
    context: {},
    newName: "fresh",
  };
  for (const method of AT_A_POSITION) {
    await client.request(`textDocument/${method}`, params).catch(({ message }) => {
      assert.ok(
        /cannot rename|built in/.test(message),
        `${method} at ${JSON.stringify(position)}: ${message}\n${text}`,
      );
    });
  }
}

test("every request is answered anywhere in a damaged program", async () => {
  const files = readdirSync("fixtures", { recursive: true }).filter((file) =>
    /^(eclair|eyelog|eclexia|examples)\b.*\.(eclair|pl|ecl)$/.test(file),
  );
  const session = start();
  await forAllDice(100, 0, async (dice) => {
    const extension = dice.pick(["eclair", "pl", "ecl"]);
    const text = readFileSync(
      `fixtures/${dice.pick(files.filter((file) => file.endsWith(extension)))}`,
      "utf8",
    );
    const at = dice.below(text.length);
    const before =
      text.slice(0, at) + dice.pick(["", "", "(", ")", ".", '"', "{", "@", ":", "/*", "\0"]);
    const lines = before.split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    await askEverything(
      session,
      `m.${extension}`,
      before + text.slice(at + dice.pick([0, 1, 9, 1e6])),
      position,
    );
  });
});

test("text that is nested very deeply is refused or read, never fatal", async () => {
  const deep = `a(${"f(".repeat(5000)}1${")".repeat(5000)}).`;
  for (const name of ["m.eclair", "m.pl", "m.ecl"])
    await askEverything(start(), name, deep, { line: 0, character: 5000 });
});

test.run();
