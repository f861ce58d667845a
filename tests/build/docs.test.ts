// Follows each guide in an empty project. A block after "`PATH`:" is saved as that file, a `sh`
// block must succeed, and a `console` block must print what it shows.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, USER_ENVIRONMENT, workspace } from "../support/workspace.js";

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
const BLOCK = /(?:`(?<file>[^`\n]+)`:\n\n)?^```(?<language>\w*)\n(?<text>[^]*?)^```$/gm;
const COMMANDS = {
  phyllo: CLI,
  tsc: "node_modules/typescript/bin/tsc",
  vite: "node_modules/vite/bin/vite.js",
};

function newProject() {
  const project = workspace({ "package.json": '{ "type": "module" }' });
  project.link("phyllo");
  mkdirSync(project.path("node_modules/.bin"));
  for (const [name, script] of Object.entries(COMMANDS))
    symlinkSync(resolve(script), project.path(`node_modules/.bin/${name}`));
  // The real npx takes longer to start than most of these commands take to run.
  writeFileSync(project.path("node_modules/.bin/npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  return project;
}

function shell({ folder, cache, path }, script, flags) {
  const PATH = `${path("node_modules/.bin")}:${USER_ENVIRONMENT.PATH}`;
  const { status, stdout } = spawnSync("sh", [flags, `exec 2>&1\n${script}`], {
    cwd: folder,
    env: { ...USER_ENVIRONMENT, PATH, PHYLLO_CACHE_DIR: cache },
    encoding: "utf8",
  });
  assert.is(status, 0, `${script}\n${stdout}`);
  return stdout;
}

for (const guide of GUIDES) {
  test(`the samples and commands of docs/${guide}.md work`, () => {
    const project = newProject();
    const blocks = [...readFileSync(`docs/${guide}.md`, "utf8").matchAll(BLOCK)];
    assert.ok(blocks.length > 0);
    for (const { file, language, text } of blocks.map(({ groups }) => groups)) {
      if (language === "sh") {
        shell(project, text, "-ec");
      } else if (language === "console") {
        for (const [, command, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
          assert.fixture(shell(project, command, "-c"), output, command);
      } else {
        assert.ok(file, `this block is neither commands nor a named file:\n${text}`);
        project.write(file, text);
      }
    }
  });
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
