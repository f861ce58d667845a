import { bundle, compile } from "phyllo";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { liveApp, REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const BUILDS = {
  compile: (options) => compile(REACH, { emit: "js", format: false, ...options }),
  bundle: (options) => bundle(REACH, options),
};

for (const [name, build] of Object.entries(BUILDS)) {
  test(`${name} takes incremental and explain`, async () => {
    const { code } = await build({ incremental: true, explain: true });
    const { node, link } = workspace({ "app.mjs": liveApp("./reach.mjs"), "reach.mjs": code });
    link("phyllo");
    assert.is(node("app.mjs").stdout, "+1,2 rule\n");
  });
}

test("a bundle carries the code of only the options that it asks for", async () => {
  const features = async (options) => {
    const { code } = await bundle(REACH, { minify: true, ...options });
    return ["subscribe", "premises"].filter((word) => code.includes(word));
  };
  assert.equal(await features({}), []);
  assert.equal(await features({ incremental: true }), ["subscribe"]);
  assert.equal(await features({ explain: true }), ["premises"]);
});

test.run();
