import type { RunOptions } from "#runtime/datalog/meter.js";
import type { Explainable } from "#runtime/eclair/api.js";
import type { Instance } from "#runtime/eclair/instance.js";
import type { Output } from "#runtime/eclair/output.js";
import type { Explanation } from "#runtime/live/proof-types.js";
import { numberSteps } from "../../../src/eclair/explain/steps.js";
import { readFactText } from "../../../src/facts/read/in-memory.js";
import type { Compiled, FactFile, Parameter, Step, Table } from "../messages.js";
import { written } from "../values.js";
import { first, MAX_ROWS, type Started } from "./started.js";

/** A browser ends the whole tab when a worker takes too much. */
const OPTIONS: RunOptions = { budget: { bytes: 2 ** 30 } };
/** A larger table shows its first rows in the order derived, as sorting would outlast the run. */
const MAX_SORTED = 100_000;

interface Program extends Instance {
  readonly query: Record<string, Ask & { explain(parameters: object): Explanation }>;
}

type Ask = (parameters: object, options: RunOptions) => boolean | Record<string, unknown>[];

export function startEclair(
  load: () => unknown,
  { queries }: Compiled,
  facts: readonly FactFile[],
): Started {
  const program = (load() as { createProgram(): Program }).createProgram();
  const warnings: string[] = [];
  for (const { relation, extension, text } of facts) {
    if (!Object.hasOwn(program.input, relation) || text.trim() === "") continue;
    readFactText(`${relation}.${extension}`, text, program.input[relation]!, {
      log: (line) => warnings.push(line),
    });
  }
  program.run(OPTIONS);

  return {
    outcome: { tables: Object.values(program.output).map(tableOf), warnings },
    ask(name, values) {
      const { parameters, results: columns } = queries.find((query) => query.name === name)!;
      const given = Object.fromEntries(
        parameters.map((parameter, index) => [parameter.name, valueOf(values[index]!, parameter)]),
      );
      const result = program.query[name]!(given, OPTIONS);
      if (typeof result === "boolean")
        return { result, proof: result ? stepsOf(program.query[name]!.explain(given)) : undefined };
      const rows = result.slice(0, MAX_ROWS).map((row) => columns.map((column) => row[column]));
      return { result: { name, columns, rows, size: result.length, proofs: { given } } };
    },
    explain({ name, columns, proofs }, row) {
      if (!proofs?.given)
        return stepsOf((program.output[name] as Output & Explainable<unknown[]>).explain(...row));
      const results = Object.fromEntries(columns.map((column, index) => [column, row[index]]));
      return stepsOf(program.query[name]!.explain({ ...proofs.given, ...results }));
    },
  };
}

function tableOf(output: Output): Table {
  const { schema, size } = output;
  const rows =
    size > MAX_SORTED
      ? first(MAX_ROWS, output)
      : output.toArray().sort(compareRows).slice(0, MAX_ROWS);
  const columns = schema.columns.map(({ name }, index) => name ?? `column ${index + 1}`);
  return { name: schema.name, columns, rows, size, proofs: {} };
}

function compareRows(a: readonly unknown[], b: readonly unknown[]): number {
  const column = a.findIndex((value, index) => value !== b[index]);
  return column < 0
    ? 0
    : a[column] === null || (b[column] !== null && a[column]! < b[column]!)
      ? -1
      : 1;
}

/** What is typed in a form, as the value that the query takes. The query itself checks the range. */
function valueOf(text: string, { name, type, base }: Parameter): unknown {
  if (text === "" && type.endsWith("?")) return null;
  if (base === "string") return text;
  if (base === "bool") return text === "true";
  const pattern = base === "f64" ? /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i : /^-?\d+$/;
  if (!pattern.test(text.trim()))
    throw new Error(`${name} must be a ${base === "f64" ? "" : "whole "}number`);
  return /^[iu]64$/.test(base) ? BigInt(text) : Number(text);
}

function stepsOf(explanation: Explanation): Step[] {
  if (explanation.kind === "absent") return [];
  const numbers = numberSteps(explanation);
  return [...numbers.keys()].map((step) => ({
    fact: `${step.relation}(${step.row.map(written).join(", ")})`,
    reason: step.kind,
    line: step.kind === "supplied" ? undefined : step.line,
    rule: step.kind === "rule" ? step.rule : undefined,
    premises: step.kind === "rule" ? step.premises.map((premise) => numbers.get(premise)!) : [],
    conditions: step.kind === "rule" ? step.conditions : [],
  }));
}
