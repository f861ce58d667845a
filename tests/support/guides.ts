// Follows a guide in an empty project. A block after "`PATH`:" is saved as that file, a `sh`
// block must succeed, and a `console` block must print what it shows.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import * as assert from "uvu/assert";
import { CLI, USER_ENVIRONMENT, workspace } from "./workspace.js";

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

function shell({ folder, cache, path }, script, flags, environment) {
  const PATH = `${path("node_modules/.bin")}:${environment.PATH}`;
  const { status, stdout } = spawnSync("sh", [flags, `exec 2>&1\n${script}`], {
    cwd: folder,
    env: { ...environment, PATH, PHYLLO_CACHE_DIR: cache },
    encoding: "utf8",
  });
  assert.is(status, 0, `${script}\n${stdout}`);
  return stdout;
}

export function followGuide(page, settings = {}) {
  const environment = { ...USER_ENVIRONMENT, ...settings };
  const project = newProject();
  const blocks = [...page.matchAll(BLOCK)];
  assert.ok(blocks.length > 0);
  for (const { file, language, text } of blocks.map(({ groups }) => groups)) {
    if (language === "sh") {
      shell(project, text, "-ec", environment);
    } else if (language === "console") {
      for (const [, command, output] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        assert.fixture(shell(project, command, "-c", environment), output, command);
    } else {
      assert.ok(file, `this block is neither commands nor a named file:\n${text}`);
      project.write(file, text);
    }
  }
}
