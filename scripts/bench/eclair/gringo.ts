// gringo, the grounder of the Potassco tools, evaluates stratified Datalog semi-naively.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourceFile, textOf } from "../../../src/diagnostics/source.js";
import { parse } from "../../../src/eclair/parse.js";
import { isMarked } from "../../../src/eclair/program.js";
import type { Definition } from "../../../src/eclair/syntax.js";
import type { Command } from "../measure.js";
import type { Workload } from "./workloads.js";

/** It is stopped after this long, which leaves the workload out of its mean. */
export const GRINGO_SECONDS = 30;

/** gringo has no way to keep its rows to itself, so they are counted as they stream past. */
const COUNT_ROWS = `timeout ${GRINGO_SECONDS} gringo --text --warn=none "$1" | awk -F'(' -v names="$2" '
  { count[$1]++ } END { n = split(names, name, " "); for (i = 1; i <= n; i++) print name[i] "\\t" count[name[i]] + 0 }'`;

/** Covers what the workloads use: its integers are signed, so large ids are only fit for equality. */
export function gringo({ name, program, facts }: Workload, folder: string): Command {
  const { declarations } = parse([sourceFile(program, readFileSync(program, "utf8"))]);
  const definitions = declarations.filter((declaration) => declaration.kind === "definition");
  const rules = declarations.flatMap(({ kind, span }) =>
    kind === "rule" ? [translateRule(textOf(span))] : [],
  );
  const inputs = definitions.filter((definition) => isMarked(definition, "input"));
  const outputs = definitions.filter((definition) => isMarked(definition, "output"));
  const file = join(folder, `${name}.lp`);
  writeFileSync(
    file,
    [...rules, ...inputs.map((input) => translateFacts(input, facts))].join("\n"),
  );
  return [
    "sh",
    "-c",
    COUNT_ROWS,
    "gringo",
    file,
    outputs.map((output) => output.name.text).join(" "),
  ];
}

function translateRule(rule: string): string {
  return rule
    .replace(/\b[a-z]\w*\b(?!\()/g, (variable) => `V${variable}`)
    .replace(/!(?!=)/g, "not ");
}

function translateFacts({ name, fields }: Definition, folder: string): string {
  const lines = readFileSync(join(folder, `${name.text}.facts`), "utf8")
    .split("\n")
    .slice(0, -1);
  const value = (cell: string, column: number): string =>
    fields[column]!.type.text === "string" ? JSON.stringify(cell) : `${Number(cell) | 0}`;
  return lines.map((line) => `${name.text}(${line.split("\t").map(value).join(",")}).`).join("\n");
}
