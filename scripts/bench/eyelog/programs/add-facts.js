// Prints the seconds that a module takes to add pairs of names. Only Eclair takes them as `rows`.
import { pathToFileURL } from "node:url";

const [file, form, count] = process.argv.slice(2);
const { atom, compound, createProgram } = await import(pathToFileURL(file));
const program = createProgram();
const rows = Array.from({ length: Number(count) }, (_, i) => [`n${i}`, `n${(i * 7919) % count}`]);
const text = form === "text" && rows.map(([from, to]) => `edge(${from}, ${to}).`).join("\n");

const start = performance.now();
if (form === "rows") program.input.edge.addAll(rows);
else program.add(text || rows.map(([from, to]) => compound("edge", atom(from), atom(to))));
console.log((performance.now() - start) / 1000);
