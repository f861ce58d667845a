// What the two tarballs hold, and whether every way of loading them finds the right code and types.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { publint } from "publint";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { packBuilt, run, tarballIn } from "../support/installed.js";
import { workspace } from "../support/workspace.js";

const tarballs = { phyllo: packBuilt() };
const unpacked = workspace();
run(unpacked, "tar --extract --strip-components 1 --file", tarballs.phyllo);
run(unpacked, "npm pack ./runtime");
tarballs["phyllo-runtime"] = tarballIn(unpacked);

/** attw passes over an export with a wildcard, so the runtime's entry points are named. */
const versioned = readdirSync("runtime", { recursive: true }).flatMap(
  (file) => /^(\w+\/v\d+)\.ts$/.exec(file)?.[1] ?? [],
);

/** The runtime's manifest lies inside `phyllo` so that users can pack it. Its exports are for then. */
const isAboutRuntimeManifest = ({ code, args }) =>
  code === "NESTED_PACKAGE_JSON_FIELD_IGNORED" && args.filePath === "./runtime/package.json";

for (const [name, tarball] of Object.entries(tarballs)) {
  test(`publint finds no fault in ${name}`, async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball)).buffer };
    const { messages } = await publint({ pack, strict: true });
    assert.equal(
      messages.filter((message) => !isAboutRuntimeManifest(message)),
      [],
    );
  });

  test(`the types of ${name} are right for node16 and for bundlers`, () => {
    const entries = versioned.map((entry) => (name === "phyllo" ? `runtime/${entry}` : entry));
    const flags = ["--profile", "node16", "--format", "ascii", "--include-entrypoints", ...entries];
    const report = run(unpacked, "node", resolve("node_modules/.bin/attw"), tarball, ...flags);
    assert.match(report, "eclair/v1");
  });
}

test("the links of the README and the docs lead somewhere in the tarball", () => {
  const pages = ["README.md", ...unpacked.list("docs").map((name) => `docs/${name}`)];
  const dead = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) =>
      [
        ...unpacked
          .read(page)
          .replace(/^```[^]*?^```|`[^`\n]*`/gm, "")
          .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
      ]
        .map(([, target]) => join(dirname(page), target))
        .filter((path) => !existsSync(unpacked.path(path))),
    );
  assert.equal(dead, []);
});

test.run();
