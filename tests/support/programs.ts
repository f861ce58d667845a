// Small programs that several tests share.

export const REACH = `@def edge(from: u32, to: u32) input.
@def path(from: u32, to: u32) output.

path(x, y) :- edge(x, y).
path(x, z) :- path(x, y), edge(y, z).
`;

/** The rule on line 7, column 3 is the one that calls the extern. */
export const PRICES = `@extern cost(u32) u32.
@def item(id: u32) input.
@def cheap(id: u32) output.
@def priced(id: u32, price: u32) output.

cheap(id) :- item(id), id < 5.
  priced(id, cost(id)) :- cheap(id).
cheap(id + 1) :- item(id), id = 9.
`;

/** An application of `PRICES` whose extern throws. */
export const throwingApp = (specifier) => `import { run } from "${specifier}";
run({ item: [[1]] }, { externs: { cost() { throw new Error("no price"); } } });
`;

/** With `PATHS` as ../common/paths.eclair, this is `REACH`. Neither file is a program by itself. */
export const IMPORTER = `@import "../common/paths.eclair".
@def edge(from: u32, to: u32) input.
@def path(from: u32, to: u32) output.
`;
export const PATHS = REACH.slice(REACH.indexOf("path(x, y)"));

/** Prints "+1,2 rule" if its module has both `subscribe` and `explain`. */
export const liveApp = (specifier) => `import { createProgram } from "${specifier}";
const { input, output: { path }, run } = createProgram();
path.subscribe(({ added }) => console.log("+" + added, path.explain(1, 2).kind));
input.edge.add(1, 2);
run();
`;
