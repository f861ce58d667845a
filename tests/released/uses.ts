// What an application does with each released module. Each function gives what the application saw,
// as plain data. Add to these only together with what the released runtime gives for the addition.
import { sorted } from "../support/modules.js";

const ROADS = [
  ["Ghent", "Bruges", 50],
  ["Ghent", "Antwerp", 60],
  ["Bruges", "Ostend", 25],
  ["Antwerp", "Ostend", 120],
  ["Ostend", "Ghent", 64],
];
const externs = { toll: (km) => km / 4, is_open: (town) => town !== "Antwerp" };

const rowsOf = (outputs) =>
  Object.fromEntries(Object.entries(outputs).map(([name, rows]) => [name, sorted(rows)]));

function nameOfError(work) {
  try {
    work();
  } catch (error) {
    return error.name;
  }
  return "no error";
}

function joins({ createProgram, run }) {
  const edge = [0, 1, 1, 2, 0, 2, 2, 3, 3, 1, 3, 4_000_000_000];
  const load = [
    [3, 0],
    [1, 4_000_000_000],
  ];
  const outputs = run({ edge: Uint32Array.from(edge), load });
  const chain = createProgram();
  for (let node = 0; node < 300; node++) chain.input.edge.add(node, node + 1);
  const overBudget = nameOfError(() => chain.run({ budget: { rows: 1000 } }));
  chain.run();
  return {
    rows: rowsOf(outputs),
    has: [outputs.path.has(0, 3), outputs.path.has(3, 0)],
    where: sorted(outputs.path.where({ from: 2 })),
    objects: sorted(outputs.triangle.toObjects()),
    overBudget,
    sizes: Object.values(chain.output).map(({ size }) => size),
  };
}

/** `watch` is given the program before its first run, and gives what to record after each. */
function values({ createProgram }, watch = () => () => null) {
  const program = createProgram({ externs });
  const look = watch(program);
  const runAndLook = () => (program.run(), { rows: rowsOf(program.output), seen: look() });
  program.input.road.addAll(ROADS);
  const first = runAndLook();
  program.input.road.delete("Bruges", "Ostend", 25);
  program.input.road.add("Bruges", "Ypres", 55);
  const second = runAndLook();
  const refused = nameOfError(() => program.input.road.add("Ghent", "Bruges", -1));
  return { first, second, refused };
}

function changes({ output }) {
  const heard = [];
  output.linked.subscribe(({ added, removed }) => heard.push([sorted(added), sorted(removed)]));
  return () => heard.splice(0);
}

const proofs = (program) => () => [
  program.output.distance.explain("Ostend", 75),
  program.output.linked.explain("Ghent", "Ypres"),
  program.output.price.explain("Ghent", "Bruges", 6.25),
];

function family({ atom, createProgram, formatTerm }) {
  const program = createProgram();
  program.add("parent(bo, cy).");
  void program.add`parent(cy, ${atom("Zoë")}).`;
  const answers = (goal) =>
    sorted([...program.query(goal)].map((answer) => Object.values(answer).map(formatTerm)));
  return {
    open: answers("ancestor(X, Y)"),
    bound: answers("ancestor(bo, Y)"),
    triples: sorted(program.triples().map((triple) => triple.map(formatTerm))),
    refused: nameOfError(() => program.add("parent(X, bo).")),
  };
}

function sensor({ deepest, main, powers, report, resources, share }, { redirectOutput }) {
  let printed = "";
  redirectOutput((text) => (printed += text), main);
  return {
    printed,
    reports: [report(true), report(false), report(true)],
    usage: resources.usage("energy"),
    exhausted: nameOfError(() => report(true)),
    deepest: deepest([
      { place: "well", depth: 2 },
      { place: "mine", depth: 90 },
    ]),
    powers: powers(1_000_003n, 4n).map(String),
    byZero: nameOfError(() => share(1n, 0n)),
  };
}

/** By the name of the module's file. */
export const USES = {
  joins,
  values: (module) => values(module),
  "values-incremental": (module) => values(module, changes),
  "values-explain": (module) => values(module, proofs),
  family,
  sensor,
};
