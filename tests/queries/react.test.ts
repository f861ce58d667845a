import { build } from "esbuild";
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

async function bundledApp() {
  const { path, link } = workspace({ "teams.ts": await generate(RULES), "app.jsx": APP });
  link("phyllo", "react", "react-dom");
  const options = { bundle: true, write: false, jsx: "automatic" };
  return (await build({ entryPoints: [path("app.jsx")], ...options })).outputFiles[0].text;
}

browserTest(test)("a React component renders again only when its answer changes", async () => {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.setContent("<main></main>");
    await page.addScriptTag({ content: await bundledApp() });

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
    assert.equal(problems, []);
  } finally {
    await browser.close();
  }
});

test.run();
