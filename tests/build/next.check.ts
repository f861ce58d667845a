// Builds a Next.js app with Turbopack and with webpack. Next.js is a download of some hundred
// megabytes, so this is not part of `npm test`: `npm run check:next` runs it.
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, packBuilt, run } from "../support/installed.js";
import { IMPORTER, PATHS } from "../support/programs.js";
import { USER_ENVIRONMENT, workspace } from "../support/workspace.js";

USER_ENVIRONMENT.NEXT_TELEMETRY_DISABLED = "1";

const DOCUMENTED_CONFIG = /`next\.config\.mjs`:\n\n```js\n([^]*?)```/.exec(
  readFileSync("docs/bundling.md", "utf8"),
)[1];

const page = (id) => `import { run } from "../rules/reach.eclair";
export default function Paths() {
  return <p id="${id}">{run({ edge: [[1, 2], [2, 3]] }).path.size}</p>;
}`;

const app = workspace({
  "package.json": '{ "private": true }',
  "next.config.mjs": DOCUMENTED_CONFIG,
  "rules/reach.eclair": IMPORTER,
  "common/paths.eclair": PATHS,
  "rules/likes.pl": "triple(ann, likes, tea).",
  "rules/sums.ecl": "pub fn double(n: Int) -> Int { n * 2 }",
  "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
  "app/server.js": page("server"),
  "app/client.js": `"use client";\n${page("client")}`,
  "app/page.js": `import Client from "./client"; import Server from "./server";
    import { createProgram } from "../rules/likes.pl"; import { double } from "../rules/sums.ecl";
    import text from "../rules/likes.pl?raw";
    export default () => <><Server /><Client />
      <p id="others">{[createProgram().triples().length, double(21n), text].join(" ")}</p></>;`,
});
test.before(() => run(app, "npm install next@16 react@19 react-dom@19", packBuilt()));

function paragraphsAfter(command) {
  run(app, command);
  return [...app.read(".next/server/app/index.html").matchAll(/<p id="\w+">(.*?)</g)].map(
    ([, text]) => text,
  );
}

const OTHERS = "1 42 triple(ann, likes, tea).";

test("Turbopack builds server and client components, and again when an import changes", () => {
  assert.equal(paragraphsAfter("npx next build"), ["3", "3", OTHERS]);
  assert.match(app.read("rules/reach.d.eclair.ts"), "PathRow");
  app.write("common/paths.eclair", `${PATHS}path(9, 9).`);
  assert.equal(paragraphsAfter("npx next build"), ["4", "4", OTHERS]);
});

test("next build --webpack does too", () => {
  assert.equal(paragraphsAfter("npx next build --webpack"), ["4", "4", OTHERS]);
});

test("Turbopack shows an error at its place", () => {
  app.write("common/paths.eclair", "path(1).");
  const { status, stdout, stderr } = attempt(app, "npx next build");
  assert.is(status, 1);
  assert.match(stdout + stderr, "paths.eclair:1:1");
});

test.run();
