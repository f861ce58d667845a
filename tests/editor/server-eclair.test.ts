import { test } from "uvu";
import * as assert from "uvu/assert";
import { serverFor } from "./session.js";

const start = serverFor(test);
const M = "m.eclair";
const DECLARATIONS = `// A one-way road.
@def road(from: string, to: string, km: u32) input.
@def trip(from: string, to: string) output.
`;
const PROGRAM = `${DECLARATIONS}trip(a, b) :- road(a, b, _).
trip(a, c) :- trip(a, b), road(b, c, km), km < 9.
// The roads out of a town.
@query exits(town: string, n: u32) -> (to: string) :- road(town, to, _) order by to limit n.
`;

async function opened(text = PROGRAM) {
  const session = start({ [M]: text });
  await session.open(M);
  return session;
}

test("diagnostics follow the text as it is typed, in UTF-16 columns", async () => {
  const session = await opened();
  const [error] = await session.change(M, `${DECLARATIONS}trip("😀", b) :- raod("é", b, _).`);
  assert.is(session.shown(M, error.range), 'trip("😀", b) :- ‹raod›("é", b, _).');
  assert.is(error.message, "unknown relation `raod`\nhint: did you mean `road`?");
  assert.equal(await session.change(M, PROGRAM), []);
});

test("hover gives declarations with their comments, and the types of variables", async () => {
  const { hover } = await opened();
  assert.is(
    await hover(M, ":- ro‸ad(a"),
    "@def road(from: string, to: string, km: u32) input\n\nA one-way road.",
  );
  assert.is(await hover(M, "‸km < 9"), "km: u32");
  assert.is(
    await hover(M, "‸exits"),
    "@query exits(town: string, n: u32) -> (to: string)\n\nThe roads out of a town.",
  );
  assert.is(await hover(M, "limit ‸n"), "n: u32");
  assert.match(await hover(M, "km: ‸u32"), "whole number");
  assert.is(await hover(M, "one-‸way"), undefined);
});

test("definition, references and highlights", async () => {
  const { definition, references, highlights } = await opened();
  assert.equal(await definition(M, ":- ‸trip"), [
    `${M}: @def ‹trip›(from: string, to: string) output.`,
  ]);
  assert.is((await references(M, "‸road(from")).length, 4);
  assert.is((await references(M, "‸road(from", false)).length, 3);
  assert.equal(await highlights(M, "trip(a, ‸b), road"), [
    "trip(a, c) :- trip(a, ‹b›), road(b, c, km), km < 9.",
    "trip(a, c) :- trip(a, b), road(‹b›, c, km), km < 9.",
  ]);
});

test("rename keeps to a variable's scope, and to a query's fields", async () => {
  const rule = (x) => `n(a + b) :- a = sum ${x} : { e((${x})) }, b = max x : { e(x) }.`;
  const head = "@def e(u32) input. @def n(u32) output.\n";
  assert.equal(await (await opened(head + rule("x"))).rename(M, "sum ‸x", "y"), {
    [M]: head + rule("y"),
  });
  const { [M]: text } = await (await opened()).rename(M, "order by ‸to", "end");
  assert.match(text, "-> (end: string) :- road(town, end, _) order by end limit n.");
  assert.match(text, "@def road(from: string, to: string");
});

test("rename refuses what would change the program's meaning", async () => {
  const { rename } = await opened();
  assert.match(await rename(M, "trip(a, ‸b), road", "c"), "would change its meaning");
  assert.match(await rename(M, ":- ‸trip", "road"), "`road` is defined twice");
  assert.match(await rename(M, ":- ‸trip", "two words"), "is not a name");
  assert.match(await rename(M, "km: ‸u32", "int"), "is built in");
});

test("a half-typed rule still has hover, completion, signatures and rename", async () => {
  const half = "trip(start, stop) :- road(start, stop, length), road(stop, ";
  const { hover, completions, signature, rename } = await opened(DECLARATIONS + half);
  assert.is(await hover(M, "‸length"), "length: u32");
  assert.match(await hover(M, ", ‸road(stop"), "A one-way road.");
  assert.is(
    await signature(M, "road(stop, ‸"),
    "@def road(from: string, ‹to: string›, km: u32) input",
  );
  assert.equal((await completions(M, "road(stop, ‸")).slice(0, 4), [
    "start",
    "stop",
    "length",
    "to",
  ]);
  assert.equal((await completions(M, "length), ro‸")).slice(0, 2), ["road", "trip"]);
  assert.is(
    (await rename(M, "‸road(from", "lane"))[M],
    (DECLARATIONS + half).replaceAll("road(", "lane("),
  );
});

test("completion in declarations offers keywords and types, and in comments nothing", async () => {
  const { completions } = await opened(`${DECLARATIONS}@def a(x: ) .\n@q`);
  assert.ok((await completions(M, "\n@q‸")).includes("@query"));
  assert.ok((await completions(M, "a(x: ‸")).includes("string"));
  assert.equal(await completions(M, "a(x: ) ‸"), ["input", "output"]);
  assert.equal(await completions(M, "one-w‸ay"), []);
});

test("symbols", async () => {
  const { outline, client } = await opened();
  assert.equal(await outline(M), ["road(from to km)", "trip(from to)", "exits"]);
  const found = await client.request("workspace/symbol", { query: "EXI" });
  assert.ok(found.length > 0 && found.every(({ name }) => name === "exits"));
});

test("quick fixes mend a slip, declare what is missing, and end a rule", async () => {
  const rule = "trip(a, b) :- road(a, b, km), raod(a, km), ";
  const { fixes, change } = await opened(`${DECLARATIONS}${rule}km > cost(a).`);
  const offered = await fixes(M, "ra‸od");
  assert.equal(Object.keys(offered), [
    "Change to `road`",
    "Add `@def raod(a: string, km: u32) input.`",
  ]);
  assert.match(offered["Change to `road`"], "km), road(a, km)");
  await change(M, Object.values(offered)[1]);
  const [mended] = Object.values(await fixes(M, "‸cost")).slice(-1);
  assert.match(mended, "input.\n@extern cost(a: string) u32.\n");
  assert.equal(await change(M, mended), []);

  await change(M, `${DECLARATIONS}trip(a, b) :- road(a, b, far)`);
  await change(M, (await fixes(M, "far)‸"))["Add `.`"]);
  assert.equal(await change(M, (await fixes(M, "‸far"))["Change to `_`"]), []);
});

test("formatting follows the project's settings, and leaves a broken file alone", async () => {
  const { open, change, format } = start({ ".prettierrc": '{ "printWidth": 14, "tabWidth": 4 }' });
  await open(M, "a(x):-b(x),c(x).");
  assert.is(await format(M), "a(x) :-\n    b(x),\n    c(x).\n");
  await change(M, "a(x):-b(x),");
  assert.is(await format(M), "a(x):-b(x),");
});

const TYPED = `// Who someone is.
@type User = string.
@type Role = "admin" | "viewer".
@def account(id: User, role: Role, active: bool, manager: User?) input.
@def boss(id: User, name: string) output.
boss(m, upper(string(m))) :- account(manager: m, active: true), m != null, m != User(lower("X")).
`;

test("named types, named fields and built-ins are names like any other", async () => {
  const { open, hover, definition, rename, signature, outline } = await opened(TYPED);
  assert.equal(await open(M), []);
  assert.is(await hover(M, "!= ‸User"), "@type User = string\n\nWho someone is.");
  assert.match(await hover(M, "boss(‸m"), /^m: User\??$/);
  assert.match(await hover(M, "‸upper"), /^upper\(s: string\) string\n\n`s` in upper case/);
  assert.is(await hover(M, "‸true"), undefined);
  assert.match((await definition(M, "(‸manager: m"))[0], "‹manager›: User?");
  assert.is((await rename(M, "‸User = ", "Person"))[M], TYPED.replaceAll("User", "Person"));
  assert.is((await rename(M, "‸active: true", "live"))[M], TYPED.replaceAll("active", "live"));
  assert.match(await signature(M, "(manager: ‸m"), "‹manager: User?›");
  assert.equal((await outline(M)).slice(0, 2), ["User", "Role"]);
});

test("completion knows the built-ins, and the values of a column's type", async () => {
  const { completions, signature, hover } = await opened(
    `${TYPED}boss(b, n) :- account(manager: b, role: ), n = cat("a", "b", "c", `,
  );
  assert.equal((await completions(M, "b, role: ‸")).slice(0, 2), ['"admin"', '"viewer"']);
  assert.ok((await completions(M, "n = c‸")).includes("starts_with"));
  assert.match(await signature(M, '"c", ‸'), "‹...›");
  assert.match(await hover(M, "(‸manager: b"), "manager: User?");
});

const LIBRARY = "path(x, y) :- edge(x, y).\n@def path(u32, u32) output.\n";
const USER = '@import "lib.eclair".\n@def edge(u32, u32) input.\n';

test("an imported file is checked as part of its importer, with unsaved text", async () => {
  const { open, change, close, expect, definition } = start({ [M]: USER, "lib.eclair": LIBRARY });
  assert.equal(await open("lib.eclair"), []);
  assert.equal(await definition("lib.eclair", "‸edge"), [`${M}: @def ‹edge›(u32, u32) input.`]);
  await change("lib.eclair", `${LIBRARY}@def edge(string).`);
  await expect("lib.eclair", ["duplicate-definition"]);
  await close("lib.eclair");

  await open(M, USER.replace("u32, u32", "u32"));
  await expect("lib.eclair", ["arity-mismatch"]);
  assert.equal(await definition(M, '"li‸b'), ["lib.eclair: ‹›path(x, y) :- edge(x, y)."]);
  await change(M, "@def edge(u32) output. edge(1).");
  await expect("lib.eclair", []);
});

test("an import may be a file that has never been saved, or that appears later", async () => {
  const { open, close, expect, write, client, uri } = start({ [M]: USER });
  await open(M);
  await expect(M, ["unresolved-import"]);
  await open("lib.eclair", LIBRARY);
  await expect(M, []);
  await close("lib.eclair");
  await expect(M, ["unresolved-import"]);
  write("lib.eclair", LIBRARY);
  await client.notify("workspace/didChangeWatchedFiles", {
    changes: [{ uri: uri("lib.eclair"), type: 1 }],
  });
  await expect(M, []);
});

test("rename reaches every program that shares a file", async () => {
  const files = { [M]: USER, "other.eclair": USER, "lib.eclair": LIBRARY };
  const { open, rename } = start({ ...files, "apart.eclair": "@def edge(u32) output." });
  await open(M);
  const expected = Object.entries(files).map(([name, text]) => [
    name,
    text.replaceAll("edge", "link"),
  ]);
  assert.equal(await rename(M, "‸edge", "link"), Object.fromEntries(expected));
});

test("files that import each other are one program", async () => {
  const { open } = start({ [M]: USER, "lib.eclair": `@import "m.eclair".\n${LIBRARY}` });
  assert.equal([await open(M), await open("lib.eclair")], [[], []]);
});

test.run();
