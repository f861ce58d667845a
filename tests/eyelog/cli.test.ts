import * as esbuild from "esbuild";
import esbuildPlugin from "phyllo/esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const { phyllo, node, path, write, link } = workspace({
  "facts.pl": `d(a). d(b). d(a).
    triple(s, p, 9). triple(s, p, 10). triple(s, p, "z"). triple(s, p, f(x)). triple(s, p, f).
    triple(f(x), p, "😀"). triple(f(x), p, "～"). triple(f, p, _).`,
  "rules.eyelog": `triple(X, is, d) :- d(X).
    loop(N) :- add(N, 1, M), loop(M).
    dive(N) :- add(N, 1, M), dive(M), d(a).
    grow(X) :- grow(s(X)).
    knot(X) :- eq(X, f(X)).
    pair(X, Y) :- between(1, 40, X), between(1, 40, Y).
    pair(X, Y) :- pair(Y, X).`,
});
const run = (...args) => phyllo(["run", "facts.pl", "rules.eyelog", ...args]);
const lines = (...some) => some.map((line) => `${line}\n`).join("");

test("run prints the distinct triples of all files, sorted by bytes", () => {
  const stdout = lines(
    "triple(a, is, d).",
    "triple(b, is, d).",
    'triple(f(x), p, "～").',
    'triple(f(x), p, "😀").',
    "triple(f, p, O).",
    'triple(s, p, "z").',
    "triple(s, p, 10).",
    "triple(s, p, 9).",
    "triple(s, p, f(x)).",
    "triple(s, p, f).",
  );
  assert.equal(run(), { status: 0, stdout, stderr: "" });
  assert.is(run("--count").stdout, "triple\t10\n");
});

test("--query prints the goal for each answer, in the order found", () => {
  assert.is(run("--query", "d(X)").stdout, lines("d(a).", "d(b).", "d(a)."));
  assert.is(run("--query", "(d(X), neq(X, a))").stdout, lines("(d(b), neq(b, a))."));
  assert.is(run("--query", "eq(X, [a|T]).").stdout, lines("eq([a | T], [a | T])."));
  assert.equal(run("--query", "d(z)"), { status: 0, stdout: "", stderr: "" });
});

test("--query warns of a goal that it skips or cannot find, and refuses bad syntax", () => {
  const unbracketed = run("--query", "d(b), d(z)");
  assert.is(unbracketed.stdout, "d(b).\n");
  assert.match(unbracketed.stderr, "only the first goal");
  assert.match(run("--query", "lop(X)").stderr, "`lop/1` is not defined; did you mean `loop`?");
  const iso = run("--query", "X is 1 + 2");
  assert.is(iso.status, 1);
  assert.match(iso.stderr, "add(A, B, X)");
});

test("standard input is a program, alone or beside files", () => {
  const input = "triple(N, is, even) :- between(1, 3000, K), mod(K, 2, 0), div(K, 1000, N).";
  const stdout = lines(...[0, 1, 2, 3].map((n) => `triple(${n}, is, even).`));
  assert.is(phyllo("run - --lang eyelog", { input }).stdout, stdout);
  assert.is(phyllo("run -", { input }).stdout, stdout);
  assert.is(
    phyllo("run facts.pl - --query e(X)", { input: "e(X) :- once(d(X))." }).stdout,
    "e(a).\n",
  );
});

test("a refused program prints no answers", () => {
  const { status, stdout, stderr } = phyllo("run facts.pl -", { input: "p(a:b)." });
  assert.equal([status, stdout], [1, ""]);
  assert.match(stderr, ":1:4");
});

for (const [goal, flags, message] of [
  ["loop(0)", "--max-steps 1e5", /`loop\/1`.* 100000 steps\nhint: --max-steps/],
  ["dive(0)", "--max-depth 1000", /`dive\/1`.* 1000 deep\nhint: --max-depth/],
  ["pair(X,Y)", "--max-rows 100", /`pair\/2`.* 100 answers\nhint: --max-rows/],
  ["knot(X)", "--max-term-size 1000", /`knot\/1`.* cyclic.*\nhint: --max-term-size/],
  ["loop(0)", "--timeout 50ms", /`loop\/1`.* 50 milliseconds\nhint: --timeout/],
  ["grow(z)", "--max-memory 120M", /Out of memory in `grow\/1`\nhint: .*--max-memory/],
]) {
  test(`${flags} stops ${goal}`, () => {
    const { status, stdout, stderr } = run("--query", goal, ...flags.split(" "));
    assert.equal([status, stdout], [2, ""]);
    assert.match(stderr, message);
  });
}

test("--profile counts the calls to each predicate, also when a limit stops the search", () => {
  const { stdout, stderr } = run("--query", "triple(X, is, d)", "--profile");
  assert.is(stdout, lines("triple(a, is, d).", "triple(b, is, d).", "triple(a, is, d)."));
  assert.match(stderr, /^ +ms +calls {2}predicate\n/);
  for (const key of ["triple/3", "d/1"])
    assert.match(stderr, new RegExp(`\\d\\.\\d +1  ${key}\\n`));
  assert.match(
    run("--query", "loop(0)", "--profile", "--max-steps", "1e4").stderr,
    / 10\d{3} {2}loop\/1\n/,
  );
});

test("a search that keeps building terms stops before a module's heap is full", () => {
  write(
    "hoard.pl",
    "next(N, M) :- add(N, 1, M). hoard(N, L) :- next(N, M), eq(K, f(N, N, N, L)), keep(M, K). keep(N, L) :- member(K, [L]), hoard(N, K).",
  );
  assert.is(phyllo("bundle hoard.pl -o hoard.mjs").status, 0);
  write(
    "hoarder.mjs",
    `import { createProgram } from "./hoard.mjs";
     try { [...createProgram({ limits: { depth: Infinity } }).query("hoard(0, [])")]; } catch (error) { console.log(error.limit, error.message); }`,
  );
  assert.match(node("--max-old-space-size=128 hoarder.mjs").stdout, /^size .*filling the heap/);
});

test("a flag for Eclair's fact files is refused", () => {
  const { status, stderr } = run("-D", "out");
  assert.is(status, 1);
  assert.match(stderr, "--output-dir is for Eclair, and this program is in Eyelog");
});

test("a bundle and a plugin both give the module", async () => {
  const app = (from) =>
    `import { createProgram, formatTerm } from "${from}";
     console.log([...createProgram().query("d(X)")].map(({ X }) => formatTerm(X)).join());`;
  assert.is(phyllo("bundle facts.pl -o bundled.mjs --minify").status, 0);
  write("direct.mjs", app("./bundled.mjs"));
  assert.is(node("direct.mjs").stdout, "a,b,a\n");

  link("phyllo");
  write("app.mjs", app("./facts.pl"));
  const settings = { bundle: true, format: "esm", plugins: [esbuildPlugin()] };
  await esbuild.build({ ...settings, entryPoints: [path("app.mjs")], outfile: path("built.mjs") });
  assert.is(node("built.mjs").stdout, "a,b,a\n");
});

test.run();
