import { loadFacts } from "../../src/facts/load.js";
import { load, sorted } from "./modules.js";
import { workspace } from "./workspace.js";

const modules = new Map();

/** A program whose one relation, `item`, has these columns and is both input and output. */
export async function itemProgram(columns) {
  if (!modules.has(columns))
    modules.set(columns, await load(`@def item(${columns}) input output.`));
  return modules.get(columns).createProgram();
}

/** The rows that a file with this name and content gives. */
export async function readRows(columns, file, content, reading = {}, log = () => {}) {
  const program = await itemProgram(columns);
  const path = workspace({ [file]: content }).path(file);
  await loadFacts(program.input, { inputs: new Map([["item", [path]]]), reading, log });
  program.run();
  return sorted(program.output.item);
}
