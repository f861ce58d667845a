// Set PHYLLO_SCREENSHOT to a file name to see the page.
import { cpSync } from "node:fs";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, createServer, preview } from "vite";
import { chromiumPath } from "../../scripts/chromium.js";
import { browserTest } from "../support/browser.js";
import { until, workspace } from "../support/workspace.js";

const { folder, link, read, write } = workspace({ "package.json": '{ "type": "module" }' });
cpSync("examples/permissions", folder, { recursive: true });
link("phyllo", "vite");

const inBrowser = browserTest(test);
const RULES = read("src/permissions.eclair");
const ADDRESS = { host: "127.0.0.1", port: 0 };
const CONFIG = { root: folder, logLevel: "silent", server: ADDRESS, preview: ADDRESS };

/** Visits the server's page, and closes both whatever happens. */
async function visit(server, use) {
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 960 } });
    page.setDefaultTimeout(60_000);
    await page.goto(server.resolvedUrls.local[0]);
    await use(page);
  } finally {
    await browser.close();
    await server.close();
  }
}

const summaryIs = (page, text) => page.getByRole("status").getByText(text).waitFor();

const readableBy = (page, user) =>
  page
    .getByTitle(`${user} can read`)
    .evaluateAll((marks) => marks.map(({ title }) => title.split(" can read ")[1]).join(" "));

inBrowser(
  "the built app shows who can read what, and why, after each edit, under a policy without eval",
  async () => {
    await build(CONFIG);
    await visit(await preview(CONFIG), async (page) => {
      const problems = [];
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("console", (message) => problems.push(message.text()));
      await page.reload();
      const add = async (title, ...row) => {
        const card = page.getByRole("region", { name: title });
        for (const [i, value] of row.entries()) await card.locator("input").nth(i).fill(value);
        await card.getByRole("button", { name: "Add" }).click();
      };

      assert.is(await readableBy(page, "intern"), "handbook holidays");
      assert.is(await readableBy(page, "contractor"), "handbook holidays product specs api");
      if (process.env.PHYLLO_SCREENSHOT)
        await page.screenshot({ path: process.env.PHYLLO_SCREENSHOT });

      const reasons = (selector) => page.locator(`#reasons ${selector}`).allTextContents();
      await page.getByTitle("intern cannot read api").click();
      assert.equal(await reasons("code"), ["granted(user, item)"]);

      // The same element gets the new mark, so it came from `subscribe` and not from a new table.
      const mark = await page.getByTitle("intern cannot read api").elementHandle();
      await add("Members", "intern", "engineering");
      assert.is(await mark.getAttribute("title"), "intern can read api");
      assert.equal(await reasons("strong"), [
        "intern is in engineering",
        "engineering may read product",
        "product holds specs",
        "specs holds api",
      ]);
      await add("Bans", "intern", "specs");
      assert.is(await mark.getAttribute("title"), "intern is banned from api");
      assert.ok((await reasons("strong")).includes("intern is denied specs"));
      assert.is(await readableBy(page, "intern"), "handbook holidays product roadmap");
      await page.getByLabel("Remove: engineering is part of staff").click();
      await page.getByLabel("Remove: contractor is denied roadmap").click();
      assert.is(await readableBy(page, "contractor"), "product roadmap specs api");
      assert.is(await page.getByRole("status").textContent(), "17 allowed, 2 blocked by a ban");
      assert.equal(problems, []);

      // The driver's own scripts are exempt from the policy, but not what they leave for later.
      const blocked = await page.evaluate(`new Promise((resolve) => {
      document.addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
      window.report = resolve;
      setTimeout("report('nothing')");
    })`);
      assert.is(blocked, "eval");
    });
  },
);

inBrowser(
  "the development server reloads on an edited rule, and shows an error at its place",
  async () => {
    await visit(await (await createServer(CONFIG)).listen(), async (page) => {
      await summaryIs(page, "1 blocked");
      write("src/permissions.eclair", RULES.replace(":- ban(", ":- bna("));
      const line = RULES.split("\n").findIndex((text) => text.includes(":- ban(")) + 1;
      await page
        .locator("vite-error-overlay")
        .getByText(`permissions.eclair:${line}:`)
        .first()
        .waitFor();

      write(
        "src/permissions.eclair",
        `${RULES}@def extra(u32) output. extra(1). banned("intern", "handbook").`,
      );
      await summaryIs(page, "3 blocked");
      await until(() => read("src/permissions.d.eclair.ts").includes("ExtraRow"));
    });
  },
);

inBrowser(
  "the development server reloads when an import that failed is repaired, and when it changes",
  async () => {
    write("src/permissions.eclair", `@import "./bans.eclair".\n${RULES}`);
    await visit(await (await createServer(CONFIG)).listen(), async (page) => {
      const errorIs = (text) =>
        page.locator("vite-error-overlay").getByText(text).first().waitFor();
      await errorIs("unresolved-import");
      write("src/bans.eclair", 'banned("intern").');
      await errorIs("bans.eclair:1:");
      write("src/bans.eclair", 'banned("intern", "holidays").');
      await summaryIs(page, "2 blocked");
      write("src/bans.eclair", 'banned("intern", "handbook").');
      await summaryIs(page, "3 blocked");
    });
  },
);

test.run();
