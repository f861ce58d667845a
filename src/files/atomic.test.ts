import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  statSync,
  symlinkSync,
  writeSync,
} from "node:fs";
import { rejects } from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { until, workspace } from "../../tests/support/workspace.js";
import { streamAtomically, writeAtomically } from "./atomic.js";

for (const write of [writeAtomically, streamAtomically]) {
  test(`${write.name} keeps permissions that the umask would take away`, async () => {
    const { path, read } = workspace({ a: "old" });
    chmodSync(path("a"), 0o766);
    await write([{ path: path("a"), chunks: ["ne", Buffer.from("w")] }]);
    assert.equal([read("a"), statSync(path("a")).mode & 0o777], ["new", 0o766]);
  });

  test(`${write.name} writes through symbolic links, even to a file that is yet to be`, async () => {
    const { path, read } = workspace({ "deep/er/keep": "" });
    symlinkSync("deep/er", path("folder"));
    symlinkSync("../new", path("deep/er/second"));
    symlinkSync("folder/second", path("first"));
    await write([{ path: path("first"), chunks: ["text"] }]);
    assert.equal([read("deep/new"), lstatSync(path("first")).isSymbolicLink()], ["text", true]);
  });

  test(`${write.name} goes on from where an open descriptor is`, async () => {
    const { path, read } = workspace();
    const descriptor = openSync(path("log"), "w");
    symlinkSync(`/dev/fd/${descriptor}`, path("link"));
    writeSync(descriptor, "before ");
    await write([{ path: path("link"), chunks: ["text"] }]);
    writeSync(descriptor, " after");
    closeSync(descriptor);
    assert.is(read("log"), "before text after");
  });

  test(`${write.name} changes nothing if a later file fails`, async () => {
    const { path, read, list } = workspace({ a: "old" });
    function* failing() {
      yield "half";
      throw new Error("no more");
    }
    const files = [
      { path: path("a"), chunks: ["new"] },
      { path: path("b"), chunks: failing() },
    ];
    await rejects(async () => write(files), /no more/);
    assert.equal([list(), read("a")], [["a"], "old"]);
  });

  test(`${write.name} refuses two paths to one file`, async () => {
    const { path, list } = workspace();
    symlinkSync("a", path("b"));
    const files = ["a", "b"].map((name) => ({ path: path(name), chunks: [name] }));
    await rejects(async () => write(files), /are the same file here/);
    assert.equal(list(), ["b"]);
  });

  test(`${write.name} refuses \`A\` beside \`a\` where the folder ignores case`, async () => {
    const { path, list } = workspace();
    // Such a folder finds a temporary file under another spelling too, as this link does.
    function* ignoringCase() {
      const [temporary] = list();
      symlinkSync(temporary, path(temporary.replace(/tmp$/, "TMP")));
      yield "first";
    }
    const files = [
      { path: path("a"), chunks: ignoringCase() },
      { path: path("A"), chunks: ["second"] },
    ];
    await rejects(async () => write(files), /are the same file here/);
  });
}

test("what a killed process left is removed, and what a running one is writing is not", () => {
  const { pid } = spawnSync(process.execPath, ["--version"]);
  const [left, running] = [pid, process.ppid].map((owner) => `.a.${owner}.0.tmp`);
  const { path, list } = workspace({ [left]: "", [running]: "" });
  writeAtomically([{ path: path("a"), chunks: [] }]);
  assert.equal(list(), [running, "a"]);
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  test(`${signal} ends a write, and leaves only the old file`, async () => {
    const { folder, list, read } = workspace({ a: "old" });
    const script = `const { streamAtomically } = await import(process.argv[1]);
      await streamAtomically([{ path: "a", chunks: (function* () { for (;;) yield "x"; })() }]);`;
    const args = ["--input-type=module", "-e", script, resolve("dist/files/atomic.js")];
    const child = spawn(process.execPath, args, { cwd: folder });
    await until(() => list().length > 1).finally(() => child.kill(signal));
    assert.equal(await once(child, "exit"), [null, signal]);
    assert.equal([list(), read("a")], [["a"], "old"]);
  });
}

test.run();
