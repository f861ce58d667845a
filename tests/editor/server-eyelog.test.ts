import { test } from "uvu";
import * as assert from "uvu/assert";
import { serverFor } from "./session.js";

const start = serverFor(test);
const M = "m.pl";
const PROGRAM = `edge(a, b).
edge(b).
memoize(path, 2).

% Whether one node leads to another.
path(From, To) :- edge(From, To).
path(From, To) :- edge(From, Via), not(edge(Via)), path(Via, To).
triple(edge(X, Y), in, All) :- edge(X, Y), findall(Z, path(X, Z), All).
`;

async function opened(text = PROGRAM) {
  const session = start({ [M]: text });
  await session.open(M);
  return session;
}

test("diagnostics follow the text, and their fixes mend it", async () => {
  const { change, fixes } = await opened();
  const [warning] = await change(M, PROGRAM.replace("path(Via", "paht(Via"));
  assert.is(warning.code, "undefined-predicate");
  const offered = await fixes(M, "‸paht");
  assert.is(offered["Change to `path`"], PROGRAM);
  assert.equal(await change(M, offered["Add `dynamic(paht, 2).`"]), []);
});

test("hover shows a predicate's arguments and comment, and what a built-in does", async () => {
  const { hover } = await opened();
  assert.is(await hover(M, "‸path(Via"), "path(From, To)\n\nWhether one node leads to another.");
  assert.match(
    await hover(M, "‸findall"),
    "findall(Template, Goal, List)\n\nThe template for each",
  );
});

test("definition, references, highlights and symbols go by name and arity", async () => {
  const { definition, references, highlights, outline } = await opened();
  assert.equal(await definition(M, "not(‸edge"), [`${M}: ‹edge›(b).`]);
  assert.is((await definition(M, "‸path(Via")).length, 2);
  assert.is((await references(M, "‸path(Via")).length, 5);
  assert.is((await highlights(M, "‸Via")).length, 3);
  assert.equal(await outline(M), ["edge", "edge", "path", "triple"]);
});

test("rename follows goals and declarations, and leaves data alone", async () => {
  const { rename } = await opened();
  assert.is((await rename(M, "‸path(Via", "way"))[M], PROGRAM.replaceAll("path", "way"));
  const { [M]: text } = await rename(M, "‸edge(a", "arc");
  assert.match(text, "arc(a, b).\nedge(b).");
  assert.match(text, "triple(edge(X, Y), in, All) :- arc(X, Y)");
  assert.is((await rename(M, "‸Via", "Next"))[M], PROGRAM.replaceAll("Via", "Next"));
  for (const [marked, name] of [
    ["‸Via", "via"],
    ["‸Via", "To"],
    ["‸path(Via", "edge"],
    ["‸path(Via", "member"],
  ])
    assert.match(await rename(M, marked, name), "cannot rename");
});

test("where a variable is solved as a goal, terms are renamed too", async () => {
  const text = "p(1).\ntry(G) :- once(G).\ntriple(a, b, X) :- try(p(X)).";
  assert.is((await (await opened(text)).rename(M, "‸p(1", "q"))[M], text.replaceAll("p(", "q("));
});

test("a half-typed clause has completion and signatures", async () => {
  const { completions, signature } = await opened(
    `${PROGRAM}far(Start, Stop) :- path(Start, Stop), append([a, b], `,
  );
  assert.is(await signature(M, "[a, b], ‸"), "append(Front, ‹Back›, Whole)");
  assert.is(await signature(M, "path(Start‸"), "path(‹From›, To)");
  assert.equal((await completions(M, "[a, b], ‸")).slice(0, 2), ["Start", "Stop"]);
  const goals = await completions(M, "Stop), app‸");
  assert.ok(goals.includes("append") && goals.includes("path"));
});

test("formatting", async () => {
  assert.is(
    await (await opened("a([X|Y]):-b(X,Y). % why")).format(M),
    "a([X | Y]) :- b(X, Y). % why\n",
  );
});

test.run();
