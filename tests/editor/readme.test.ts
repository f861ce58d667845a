import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const README = readFileSync("README.md", "utf8");
const [commands, rules, caller, glimpse] = [...README.matchAll(/^```\w+\n([^]*?)^```$/gm)].map(
  ([, text]) => text,
);

test("the README's first command answers a query on the rules that it shows", () => {
  const [, file, facts, query] = /phyllo run (\S+) -F (\S+) --query '(.*)'/.exec(commands);
  assert.fixture(readFileSync(file, "utf8"), rules);
  const { stdout } = workspace().phyllo([
    "run",
    resolve(file),
    "-F",
    resolve(facts),
    "--query",
    query,
  ]);
  assert.equal(stdout.trim().split("\n").sort(), [
    'teams("compiler").',
    'teams("platform").',
    'teams("staff").',
  ]);
});

test("its caller prints what it says, and its loop is in the generated module", () => {
  const { phyllo, node, link, read } = workspace({
    "package.json": '{ "type": "module" }',
    "teams.eclair": rules,
    "main.js": caller,
  });
  link("phyllo");
  phyllo("compile teams.eclair --emit js");
  assert.is(node("main.js").stdout, `${/; \/\/ (.*)/.exec(caller)[1]}\n`);
  const squeezed = (text) => text.replace(/[\s!]/g, "");
  for (const line of glimpse.split("\n"))
    assert.ok(squeezed(read("teams.js")).includes(squeezed(line)), line);
});

test.run();
