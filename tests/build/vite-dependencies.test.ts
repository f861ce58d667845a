// A package in node_modules may import a program. The development server treats those apart.
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import phyllo from "phyllo/vite";
import { createServer } from "vite";
import { chromiumPath } from "../../scripts/chromium.js";
import { browserTest } from "../support/browser.js";
import { REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const inBrowser = browserTest(test);
const project = workspace({
  "index.html": '<script type="module" src="./main.js"></script>',
  "main.js": `import { path } from "roads";
    document.body.innerHTML = \`<output>\${path.size} \${typeof path.explain}</output>\`;`,
  "node_modules/roads/package.json":
    '{ "name": "roads", "type": "module", "exports": "./index.js" }',
  "node_modules/roads/index.js": `import { run } from "./reach.eclair";
    export const { path } = run({ edge: [[1, 2], [2, 3]] });`,
  "node_modules/roads/reach.eclair": REACH,
});
project.link("phyllo");

async function pageText(options, optimizeDeps) {
  const server = await createServer({
    root: project.folder,
    logLevel: "silent",
    server: { host: "127.0.0.1", port: 0 },
    plugins: [phyllo(options)],
    optimizeDeps,
  });
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    const page = await browser.newPage();
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    return await page.locator("output").textContent({ timeout: 60_000 });
  } finally {
    await browser.close();
    await server.close();
  }
}

inBrowser(
  "a dependency that Vite bundles ahead imports a program, with the plugin's options",
  async () => {
    assert.is(await pageText({}), "3 undefined");
    assert.is(await pageText({ explain: true }), "3 function");
    assert.equal(project.list("node_modules/roads"), ["index.js", "package.json", "reach.eclair"]);
  },
);

inBrowser("so does a dependency that Vite serves as it is", async () => {
  assert.is(await pageText({}, { exclude: ["roads"] }), "3 undefined");
});

test.run();
