import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { answersTo, loadEyelog } from "./support.js";

const FAMILY = `
  dynamic(parent, 2).
  ancestor(X, Y) :- parent(X, Y).
  ancestor(X, Z) :- ancestor(X, Y), parent(Y, Z).
  greeting(X, hello) :- parent(X, _).
  nat(0). nat(s(N)) :- nat(N).
  triple(X, is, old) :- parent(X, _).`;
const module = await loadEyelog(FAMILY);
const { atom, compound, createProgram, formatTerm, list, number, string, variable } = module;

test("answers are typed terms", () => {
  const [{ X }] = createProgram().query('eq(X, f(a, "b", 1.50, 9007199254740993, [], [1 | T]))');
  assert.equal(X, {
    kind: "compound",
    name: "f",
    args: [
      { kind: "atom", name: "a" },
      { kind: "string", value: "b" },
      { kind: "number", text: "1.50", value: 1.5 },
      { kind: "number", text: "9007199254740993", value: 9007199254740993n },
      { kind: "list", items: [] },
      list([1], variable("T")),
    ],
  });
});

test("answers are found one at a time, and queries can be interleaved", () => {
  const program = createProgram();
  const [first, second] = [program.query("nat(N)"), program.query("between(1, 1000000000000, N)")];
  const taken = [first, second, first, second, first].map((each) => each.next().value.N);
  assert.equal(taken.map(formatTerm), ["0", "1", "s(0)", "2", "s(s(0))"]);
});

test("text in a placeholder, a value or a constructor stays text", () => {
  const program = createProgram();
  const name = "x'), parent(_, _";
  void program.add`parent(${atom(name)}, ${name}). parent(ann, ${[1, 2n]}).`;
  const children = (answers) => Array.from(answers, ({ Child }) => Child);
  assert.equal(children(program.query`parent(${atom(name)}, Child)`), [string(name)]);
  assert.equal(children(program.query("parent(P, Child)", { P: atom(name) })), [string(name)]);
  assert.equal(children(program.query(compound("parent", atom("ann"), variable("Child")))), [
    list([number(1), number("2")]),
  ]);
  assert.equal(children(program.query`parent(${name}, Child)`), []);
});

test("added facts reach rules, models and triples, in that instance alone", () => {
  const program = createProgram();
  program.add("parent(a, b). parent(a, c).");
  assert.equal(answersTo(program, "ancestor(X, Y)").sort(), ["a & b", "a & c"]);
  program.add([compound("parent", atom("c"), atom("d")), "ancestor(z, a)", "greeting(z, hi)"]);
  assert.equal(answersTo(program, "ancestor(X, d)").sort(), ["a", "c", "z"]);
  assert.is(answersTo(program, "ancestor(X, Y)").length, 8);
  assert.equal(answersTo(program, "greeting(_, G)"), ["hello", "hello", "hello", "hi"]);
  assert.equal(program.triples(), [
    [atom("a"), atom("is"), atom("old")],
    [atom("c"), atom("is"), atom("old")],
  ]);
  program.add("brand_new(1)");
  assert.equal(answersTo(program, "brand_new(X)"), ["1"]);
  assert.equal(createProgram().triples(), []);
});

test("a query does not see facts that are added while it runs", () => {
  const program = createProgram();
  program.add("parent(a, b). parent(b, c).");
  for (const { X, Y } of program.query("parent(X, Y)")) void program.add`parent(${Y}, ${X})`;
  assert.is(answersTo(program, "parent(X, Y)").length, 4);
});

test("bad input is refused with its cause, and adds nothing", () => {
  const program = createProgram();
  for (const [action, message] of [
    [() => program.add("parent(a, b). parent(a, X)."), /parent\(a, X\): it has a variable/],
    [() => program.add("parent(a, b). add(1, 2, 3)."), /add\/3 is built in/],
    [() => program.add(["parent(a, b)", atom("a")]), /a fact has arguments/],
    [() => program.add("parent(a, b) :- x()."), /expected `\.` at column 14/],
    [() => program.query("parent(a"), /expected `,` or `\)` at column 9, found the end/],
    [() => program.query("parent(X, Y)", { Z: 1 }), /no variable called Z/],
    [() => program.query`parent(${null}, Y)`, /expected a term.*found null/],
    [() => program.query`parent('${"a"}', Y)`, /expected a closing '/],
    [() => number(NaN), /NaN is not an Eyelog number/],
    [() => variable("x"), /not a variable's name/],
    [() => createProgram({ limits: { step: 1 } }), /unknown limit "step"/],
  ])
    assert.throws(action, message);
  assert.equal(answersTo(program, "parent(X, Y)"), []);
});

test("an application that uses the module passes strict tsc", async () => {
  const app = `
    import { atom, createProgram, LimitError, type Term } from "./family.js";
    const program = createProgram({ limits: { steps: 1e6 } });
    program.add\`parent(\${atom("a")}, \${1})\`;
    export const names: string[] = [];
    for (const { X } of program.query<"X">("parent(X, _)")) if (X.kind === "atom") names.push(X.name);
    export const subjects: Term[] = program.triples().map(([subject]) => subject);
    export const isLimit = (error: unknown) => error instanceof LimitError && error.limit === "steps";
    // @ts-expect-error A boolean is no term.
    program.query("parent(X, Y)", { X: true });`;
  const family = await generate(FAMILY, { language: "eyelog" });
  const empty = await generate("", { language: "eyelog" });
  assert.equal(typeErrors({ "family.ts": family, "empty.ts": empty, "app.ts": app }), []);
});

test.run();
