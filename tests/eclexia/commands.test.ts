import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, workspace } from "../support/workspace.js";

const success = (stdout) => ({ status: 0, stdout, stderr: "" });

test("run keeps the output before a run error, and names the line", () => {
  const { phyllo } = workspace({
    "app/main.ecl": 'use lib::sums::share\nfn main() { print("é"); println(share(0)) }',
    "app/lib/sums.ecl": "\npub fn share(n: Int) -> Int { 10 / n }",
  });
  assert.equal(phyllo("run app/main.ecl"), {
    status: 2,
    stdout: "é",
    stderr: "error: DivisionByZero: cannot divide 10 by zero\n  at app/lib/sums.ecl:2:31\n",
  });
});

test("run passes on output of any size, and nests calls deeply", () => {
  const { phyllo } = workspace();
  const input = `
    fn depth(n: Int) -> Int { if n == 0 { 0 } else { 1 + depth(n - 1) } }
    fn main() { for i in 0..100000 { println("€", i) }; println(depth(100000)) }`;
  const lines = Array.from({ length: 100_000 }, (_, i) => `€ ${i}\n`);
  const { status, stdout } = phyllo("run - --lang eclexia", { input });
  assert.ok(status === 0 && stdout === `${lines.join("")}100000\n`);
});

test("run stops quietly when its reader leaves", () => {
  const { folder, cache } = workspace({ "yes.ecl": 'fn main() { loop { println("y") } }' });
  const script = '"$0" "$1" run yes.ecl --timeout 60s | head -n 1';
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], {
    cwd: folder,
    env: { ...process.env, PHYLLO_CACHE_DIR: cache },
    encoding: "utf8",
  });
  assert.equal([stdout, stderr], ["y\n", ""]);
});

test("a compile error runs nothing, and a program without main prints nothing", () => {
  const { phyllo } = workspace({
    "bad.ecl": 'fn main() { println("no"); 1J + 1s }',
    "library.ecl": "pub fn one() -> Int { 1 }",
  });
  const { status, stdout, stderr } = phyllo("run bad.ecl");
  assert.equal([status, stdout], [1, ""]);
  assert.match(stderr, /cannot add Energy and Time[^]*bad\.ecl:1:28/);
  assert.equal(
    JSON.parse(phyllo("check bad.ecl --json").stdout).map(({ code }) => code),
    ["dimension-mismatch"],
  );
  assert.equal(phyllo("run library.ecl"), success(""));
});

test("run --profile prints usage, prices and choices", () => {
  const { phyllo } = workspace({
    "main.ecl": `resource energy { budget: 30J }
adaptive send { radio @requires(energy: 20J) {}, post @requires(energy: 1J, time: 100s) {} }
fn main() { send(); send(); send() }`,
  });
  assert.equal(phyllo("run main.ecl --profile"), {
    status: 0,
    stdout: "",
    stderr: `resource  usage   budget     shadow price
energy    22J     30J        5.26316 (binding)
time      200s    unlimited  1
carbon    0gCO2e  unlimited  1
memory    0B      unlimited  1

adaptive  option  times  at
send      radio   1      main.ecl:2:1
send      post    2      main.ecl:2:1
`,
  });
});

test("run honours the limits on time and memory, and refuses the flags for rules", () => {
  const { phyllo } = workspace({
    "spin.ecl": 'fn main() { println("started"); loop {} }',
    "grow.ecl": "fn main() { let all = []; loop { all.push([0.5; 1000]) } }",
  });
  const spun = phyllo("run spin.ecl --timeout 1s");
  assert.equal([spun.status, spun.stdout], [2, "started\n"]);
  assert.match(spun.stderr, "--timeout sets this limit");
  const grown = phyllo("run grow.ecl --max-memory 300M");
  assert.is(grown.status, 2);
  assert.match(grown.stderr, /^error: out of memory/);
  const refused = phyllo("run spin.ecl --max-rows 5");
  assert.is(refused.status, 1);
  assert.match(
    refused.stderr,
    "--max-rows is for Eclair and Eyelog, and this program is in Eclexia",
  );
});

test("files and JSON", () => {
  const { phyllo, read, list } = workspace({
    "in.json": '{"b": [1.5, null, true], "2": "two\\n", "__proto__": {}}',
    "broken.json": "{",
    "main.ecl": `fn main() {
      println(file_exists("note.txt"), write_file("note.txt", "é\\n"), file_exists("note.txt"), read_file("note.txt"))
      let value = read_json("in.json").unwrap()
      println(value, write_json("out.json", value), read_json("broken.json").is_err())
      println(write_json("out.json", Value::Number(1.0 / 0.0)))
    }`,
  });
  assert.equal(
    phyllo("run main.ecl"),
    success(`false Ok(()) true Ok("é\\n")
Object({"b": Array([Number(1.5), Null, Bool(true)]), "2": String("two\\n"), "__proto__": Object({})}) Ok(()) true
Err("cannot write out.json: JSON has no infinity or NaN")
`),
  );
  assert.is(read("out.json"), '{"b":[1.5,null,true],"2":"two\\n","__proto__":{}}');
  assert.equal(list(), ["broken.json", "in.json", "main.ecl", "note.txt", "out.json"]);
});

test("compile, bundle and the Node plugin give modules that an application can import", () => {
  const { phyllo, node, link, read } = workspace({
    "package.json": '{ "type": "module" }',
    "sums.ecl": "pub fn double(n: Int) -> Int { n * 2 }",
    "app.js": `
      for (const file of ["./compiled.js", "./bundled.js", "./sums.ecl"])
        console.log((await import(file)).double(21n));`,
  });
  link("phyllo");
  assert.is(phyllo("compile sums.ecl --emit js -o compiled.js").status, 0);
  assert.is(phyllo("bundle sums.ecl --minify -o bundled.js").status, 0);
  assert.equal(node("--import phyllo/register app.js"), success("42n\n42n\n42n\n"));
  assert.match(read("compiled.d.ts"), "function double(n: bigint): bigint");
});

test.run();
