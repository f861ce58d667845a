// Nothing may recurse on the JavaScript stack in proportion to its data.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { answersTo, loadEyelog, programOf } from "./support.js";

const module = await loadEyelog(`
  sum(0, 0).
  sum(N, Sum) :- gt(N, 0), sub(N, 1, M), sum(M, Rest), add(Rest, N, Sum).
  unproven(0, 0).
  unproven(N, Sum) :- gt(N, 0), step(S), sub(N, S, M), unproven(M, Rest), add(Rest, N, Sum).
  step(1).
  down(0, []).
  down(N, [N | Rest]) :- gt(N, 0), sub(N, 1, M), down(M, Rest).
  len([], 0).
  len([_ | Rest], N) :- len(Rest, M), add(M, 1, N).
  nest(0, z).
  nest(N, s(Inner, x)) :- gt(N, 0), sub(N, 1, M), nest(M, Inner).
  guarded(0).
  guarded(N) :- gt(N, 0), sub(N, 1, M), not(not(once(guarded(M)))).`);
const program = module.createProgram();
const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test("a recursion that is no tail call goes a million calls deep", () => {
  assert.equal(answersTo(program, "sum(1000000, S)"), ["500000500000"]);
});

test("so does one that is tabled, or passes through not and once", () => {
  assert.equal(answersTo(program, "unproven(200000, S)"), ["20000100000"]);
  assert.equal(answersTo(program, "guarded(100000)"), ["yes"]);
});

test("a list of a million items is built, unified, measured, searched and exported", () => {
  const goal = "down(1000000, _A), reverse(_A, _B), reverse(_B, _A), len(_B, N), member(1, _A)";
  assert.equal(answersTo(program, `findall(N, (${goal}), L)`), ["N & [1000000]"]);
  const [{ L }] = program.query("down(1000000, L)");
  assert.equal([L.items.length, L.items.at(-1).value], [1_000_000, 1]);
});

test("a deep term is unified, compared, copied, printed and read", () => {
  const goal = "nest(100000, A), nest(100000, B), eq(A, B), le(A, B), sort([A, B], [_])";
  const [{ L }] = program.query(`findall(A, (${goal}), [L])`);
  const text = `${"s(".repeat(100_000)}z${", x)".repeat(100_000)}`;
  assert.ok(module.formatTerm(L) === text);
  assert.ok(module.formatTerm(module.parseTerm(text)) === text);
});

test("source text may hold long lists and deep terms", async () => {
  const deep = `${"f(".repeat(20_000)}a${")".repeat(20_000)}`;
  const items = numbered(20_000, String).join(", ");
  const large = await programOf(`deep(${deep}). long(X, [${items}, X]).`);
  assert.ok(answersTo(large, "deep(X)")[0] === deep);
  assert.equal(answersTo(large, "long(end, _L), nth0(I, _L, end)"), ["20000"]);
});

test("a clause with hundreds of variables can recurse", async () => {
  const sums = numbered(450, (i) => `add(N, ${i}, X${i}), le(N, X${i})`).join(", ");
  const wide = await programOf(`
    wide(0). wide(N) :- gt(N, 0), ${sums}, sub(N, 1, M), wide(M), wide(0).`);
  assert.equal(answersTo(wide, "wide(2000)"), ["yes"]);
});

test("thousands of rules of one shape share their code", async () => {
  const rules = numbered(3000, (i) => `triple(X, a, k${i + 1}) :- triple(X, a, k${i}).`);
  const taxonomy = await programOf(`triple(rex, a, k0).\n${rules.join("\n")}`);
  assert.is(taxonomy.triples().length, 3001);
});

test.run();
