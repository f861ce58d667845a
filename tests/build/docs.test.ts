import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { followGuide } from "../support/guides.js";
import { workspace } from "../support/workspace.js";

// docs/sql.md needs engines, so `npm run conformance` follows that one.
const GUIDES = [
  "tutorial",
  "typed-modules",
  "bundling",
  "snapshots",
  "fact-files",
  "eclair",
  "queries",
  "live-queries",
  "eyelog",
  "eyelog-api",
  "eclexia",
  "eclexia-resources",
  "eclexia-modules",
];

for (const guide of GUIDES) {
  test(`the samples and commands of docs/${guide}.md work`, () =>
    followGuide(readFileSync(`docs/${guide}.md`, "utf8")));
}

test("docs/commands.md names every command and flag", () => {
  const page = readFileSync("docs/commands.md", "utf8");
  const { phyllo } = workspace();
  const commands = phyllo("--help").stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  assert.ok(commands.includes("run"));
  for (const command of commands) {
    assert.match(page, `## \`phyllo ${command} `);
    for (const flag of phyllo(`${command} --help`).stdout.match(/(?<=^ {2})-(?!h,)[\w-]+/gm))
      assert.match(page, new RegExp(`[\` ]${flag}[\` ]`), `${command} ${flag} is not documented`);
  }
});

test.run();
