import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { test as anyTest } from "uvu";
import * as assert from "uvu/assert";
import { buildPlayground, servePlayground } from "../../editors/playground/build.js";
import { chromiumPath } from "../../scripts/chromium.js";
import { browserTest } from "../support/browser.js";
import { until, workspace } from "../support/workspace.js";

const test = browserTest(anyTest);
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
let site, browser, page;
/** Uncaught errors, dialogs, and requests to any other host. */
const incidents = [];

anyTest.before(async () => {
  if (chromiumPath() === undefined) return;
  const { folder } = workspace();
  await buildPlayground(folder, { minify: false });
  site = await servePlayground(folder);
  browser = await chromium.launch({ executablePath: chromiumPath(), args: QUIET });
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.setDefaultTimeout(60_000);
  context.on(
    "request",
    (request) =>
      /^(?!data:)/.test(request.url()) &&
      !request.url().startsWith(site.url) &&
      incidents.push(request.url()),
  );
  page = await context.newPage();
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("dialog", (dialog) => (incidents.push(dialog.message()), dialog.dismiss()));
  await page.goto(site.url);
});
anyTest.after(async () => {
  await browser?.close();
  await site?.stop();
});

const card = (name) => page.locator("#results").getByRole("region", { name, exact: true });
const button = (name) => page.getByRole("button", { name, exact: true });
const shows = (selector, text) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();
const rowsOf = async (name) =>
  (await card(name).locator("tbody tr").allInnerTexts()).map((row) =>
    row.replace("Why?", "").trim().replace(/\s+/g, " "),
  );
const hasRows = (name, expected) => until(async () => `${await rowsOf(name)}` === `${expected}`);
const choose = (label) => page.getByLabel("Example", { exact: true }).selectOption({ label });
const linkTo = (work) =>
  `${site.url}#v1.${deflateSync(JSON.stringify({ facts: [], values: [], ...work })).toString("base64url")}`;

async function write(text) {
  await page.getByRole("textbox", { name: "Program" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("the first example answers its queries, and a form asks again", async () => {
  await hasRows("readers", ["ada", "bo", "cy"]);
  await button('Why "cy"?').click();
  await shows("#queries .proof-row", 'subteam("design", "staff")');
  await button('Why "cy"?').click();
  await shows(".verdict", "true");
  await card("may_read").getByLabel("user").fill("bo");
  await page.keyboard.press("Enter");
  await shows(".verdict", "false");
});

test("a row's proof opens from the keyboard, and leads to its rule", async () => {
  await button('Why "ada", "roadmap"?').press("Enter");
  const proof = card("can_read").locator(".proof");
  assert.match(
    await proof.innerText(),
    /belongs\("ada", "platform"\)[^]*member\("ada", "compiler"\)\s*given[^]*!ban/,
  );
  await proof.getByRole("button").first().click();
  await until(async () =>
    (await page.evaluate("getSelection().toString()")).startsWith("can_read(user, doc) :-"),
  );
});

test("facts can be edited and dropped, and a bad one is named by its line", async () => {
  await page.getByLabel("Facts of ban").fill("user,doc\nbo,handbook");
  await hasRows("readers", ["ada", "cy"]);
  const dataTransfer = await page.evaluateHandle(`{
    const transfer = new DataTransfer();
    transfer.items.add(new File(["\\uFEFFteam;user\\r\\nstaff;zoë\\r\\n"], "Member.csv"));
    transfer;
  }`);
  await page.dispatchEvent("#facts", "drop", { dataTransfer });
  await hasRows("readers", ["zoë"]);
  await page.getByLabel("Facts of ban").fill("user,doc\nbo,handbook\ncy");
  await shows(".message.error", "ban.csv:3");
});

test("an error is marked, its fix mends it, and hover and Format work", async () => {
  await write(
    "// Some numbers.\n@def number(u32).@def next(n: u32) output.number(1).next(x+1):-nubmer(x).",
  );
  await shows(".cm-lintRange-error", "nubmer");
  await shows(".message.error", "did you mean number?");
  await button("Change to number").click();
  await hasRows("next", ["2"]);
  await page.locator("#editor .tok-call").first().hover();
  await shows(".hover", "Some numbers.");
  await button("Format").click();
  await shows("#editor .cm-line", /^next\(x \+ 1\) :- number\(x\)\.$/);
});

test("a runaway rule is stopped, and the page goes on", async () => {
  await write(
    "@def n(u32).\n@def never(u32) output.\nn(0).\nn(x + 1) :- n(x), x < 9999.\nnever(a) :- n(a), n(b), n(c), n(d), (a * b + c * d) % 7 = 8.",
  );
  await shows("#status", "Running");
  await button("Stop").click();
  await shows("#status", "Stopped");
  await choose("Quickest routes");
  await hasRows("within", ["Paris 0", "Brussels 82", "Lyon 116"]);
});

test("the strata and the TypeScript are a key press away", async () => {
  await page.getByRole("tab", { name: "Results" }).press("ArrowRight");
  await page.getByRole("img", { name: "Stratum 1: leg. Stratum 2: quickest." }).waitFor();
  await shows("#strata .title", "2 · recursive");
  await page.keyboard.press("ArrowRight");
  await shows("#code", "Generated by Phyllo from main.eclair");
  await page.keyboard.press("ArrowRight");
});

test("the other examples run, in all three languages", async () => {
  await choose("Payroll");
  await hasRows("best_paid", ["ada 5200", "cy 4700"]);
  await choose("Typed accounts");
  await hasRows("orphan", ["cy@example.com EXAMPLE.COM"]);
  await hasRows("holders", ["ada@example.org null"]);
  await card("holders").getByLabel("role").selectOption("viewer");
  await button("Ask").click();
  await hasRows("holders", ["cy@example.com bo@example.org"]);
  await choose("Trip planner");
  await shows("#tables", "[ghent, brussels, liege]");
  await shows("#queries", "[antwerp, liege, namur]");
  await choose("Range of a van");
  await shows("#tables pre", "At 50 km/h it goes 474 km");
});

test("a shared link carries the program, its facts and its forms", async () => {
  await choose("Payroll");
  await page.getByLabel("Facts of pay").fill("team,person,euros\nbuild,Émile 😀,7");
  await hasRows("best_paid", ["Émile 😀 7"]);
  await button("Share").click();
  await shows("#notice", "Link copied");
  const link = await page.evaluate("navigator.clipboard.readText()");
  await page.evaluate("sessionStorage.clear()");
  await page.goto("about:blank");
  await page.goto(link);
  await hasRows("best_paid", ["Émile 😀 7"]);
});

test("a link's text stays text, and a link cannot start what has no memory limit", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const source = `@def constructor(s: string) input output.\nconstructor("*/ ${markup}").\n// ${markup}\n@query q() :- constructor(_).`;
  await page.goto(
    linkTo({
      language: "eclair",
      source,
      facts: [{ relation: "constructor", extension: "csv", text: `s\n${markup}` }],
    }),
  );
  await hasRows("constructor", [`*/ ${markup}`, markup]);
  await card("constructor").locator("tbody tr").first().click();
  await shows(".proof-row .proof", markup);
  assert.is(await page.locator("main img[src=x]").count(), 0);

  await page.goto(linkTo({ language: "eclexia", source: 'fn main() { println("ran") }' }));
  await shows(".message", "came from a link");
  assert.is(await page.locator("#tables pre").count(), 0);
  await button("Run").click();
  await shows("#tables pre", "ran");
});

test("a damaged or oversized link is refused", async () => {
  const good = linkTo({ language: "eclair", source: "" });
  for (const link of [
    good.slice(0, -9),
    linkTo({ language: "toString", source: "" }),
    linkTo({ language: "eclair", source: " ".repeat(2e6) }),
  ]) {
    await page.evaluate("document.getElementById('notice').textContent = ''");
    await page.goto(link);
    await shows("#notice", "damaged");
  }
});

test("it fits a phone, and nothing has thrown or left the site", async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await choose("Access control");
  await hasRows("readers", ["ada", "bo", "cy"]);
  assert.is(await page.evaluate("document.documentElement.scrollWidth"), 360);
  assert.equal(incidents, []);
});

anyTest.run();
