import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { parse } from "node:path";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chromiumPath } from "../../scripts/chromium.js";
import { browserTest } from "../support/browser.js";
import { generate } from "../support/modules.js";
import { workspace } from "../support/workspace.js";

const RULES = `
  @def member(user: string, team: string) input.
  @def subteam(team: string, parent: string) input.
  @def belongs(user: string, team: string).
  belongs(user, team) :- member(user, team).
  belongs(user, parent) :- belongs(user, team), subteam(team, parent).
  @query teams(user: string) -> (team: string) :- belongs(user, team).`;

const APP = `
  import { useMemo, useSyncExternalStore } from "react";
  import { createRoot } from "react-dom/client";
  import { createProgram } from "./teams.js";

  const program = createProgram();
  Object.assign(window, { input: program.input, renders: [] });

  function Teams({ user }) {
    const live = useMemo(() => program.query.teams.watch({ user }), [user]);
    const teams = useSyncExternalStore(live.subscribe, live.getSnapshot);
    window.renders.push(user);
    return <p id={user}>{teams.map(({ team }) => team).join(" ") || "none"}</p>;
  }

  createRoot(document.querySelector("main")).render(<><Teams user="ada" /><Teams user="bo" /></>);`;

/** Bundles the `scripts` among `files`, and opens a page that loads the first. No server is involved. */
async function visit(files, scripts, use) {
  const { path, link } = workspace(files);
  link("phyllo", "react", "react-dom");
  const options = { bundle: true, format: "esm", jsx: "automatic", outdir: path("site") };
  await build({ entryPoints: scripts.map(path), ...options });
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const context = await browser.newContext();
    const body = `<main></main><script type="module" src="${parse(scripts[0]).name}.js"></script>`;
    await context.route("**/*", (route) => {
      const { pathname } = new URL(route.request().url());
      if (pathname.endsWith(".js")) return route.fulfill({ path: path(`site${pathname}`) });
      return route.fulfill({ contentType: "text/html", body });
    });
    const page = await context.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.goto("http://localhost/");
    await use(page);
    assert.equal(problems, []);
  } finally {
    await browser.close();
  }
}

/** The files that the guide shows, and the module that it generates. */
async function guideFiles() {
  const blocks = readFileSync("docs/queries.md", "utf8").matchAll(
    /^`(.*)`:\n\n```\w+\n([^]*?)^```/gm,
  );
  const files = Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
  return { ...files, "access.ts": await generate(files["access.eclair"]) };
}

const inBrowser = browserTest(test);

inBrowser("a React component renders again only when its answer changes", async () => {
  await visit({ "teams.ts": await generate(RULES), "app.jsx": APP }, ["app.jsx"], async (page) => {
    /** Makes a change, waits until `user` shows `teams`, and gives the renders since the last time. */
    async function rendersAfter(change, user, teams) {
      await page.evaluate(change);
      await page.locator(`#${user}`).getByText(teams, { exact: true }).waitFor();
      await page.evaluate("new Promise((resolve) => setTimeout(resolve, 50))");
      return (await page.evaluate("renders.splice(0)")).sort().join();
    }

    assert.is(await rendersAfter("0", "bo", "none"), "ada,bo");
    const join = 'input.member.add("ada", "build"); input.member.add("ada", "docs")';
    assert.is(await rendersAfter(join, "ada", "build docs"), "ada");
    const elsewhere = 'input.member.add("cy", "build"); input.subteam.add("sales", "staff")';
    assert.is(await rendersAfter(elsewhere, "ada", "build docs"), "");
    assert.is(await rendersAfter('input.subteam.add("build", "docs")', "ada", "build docs"), "");
    assert.is(await rendersAfter('input.member.add("bo", "sales")', "bo", "sales staff"), "bo");
    assert.is(await rendersAfter("input.member.clear()", "bo", "none"), "ada,bo");
  });
});

inBrowser("the guide's component shows its answer", async () => {
  const app = `import { createRoot } from "react-dom/client";
    import { Readers } from "./Readers.jsx";
    createRoot(document.querySelector("main")).render(<Readers doc="parser" />);`;
  await visit({ ...(await guideFiles()), "app.jsx": app }, ["app.jsx"], async (page) => {
    assert.is(await page.locator("p").textContent(), "ada");
  });
});

inBrowser("the guide's worker answers the page", async () => {
  await visit(await guideFiles(), ["page.js", "worker.js"], async (page) => {
    assert.is(await page.locator("body:not(:has(main))").textContent(), "ada,bo");
  });
});

test.run();
