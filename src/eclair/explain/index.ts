import type { Explanation, Value } from "#runtime/live/proof-types.js";
import { InputError, messageOf } from "../../diagnostics/failure.js";
import { didYouMean } from "../../diagnostics/phrases.js";
import { loadFacts } from "../../facts/load.js";
import type { ExplainOptions, ExplanationFormat } from "../run/options.js";
import { createProgram, inUsersTerms, runRules } from "../run/evaluate.js";
import { parseFact } from "./fact.js";
import { jsonLines } from "./json.js";
import { mermaidLines } from "./mermaid.js";
import { treeLines } from "./tree.js";

interface Explainable {
  explain(...row: Value[]): Explanation;
}

const RENDERERS: Record<ExplanationFormat, (explanation: Explanation) => Iterable<string>> = {
  tree: treeLines,
  json: jsonLines,
  mermaid: mermaidLines,
};

const CHUNK_LENGTH = 1 << 16;

export async function explain(module: unknown, options: ExplainOptions): Promise<void> {
  const { relation, row } = parseFact(options.fact);
  const program = createProgram(module, options);
  if (!Object.hasOwn(program.output, relation)) {
    const hint = didYouMean(relation, Object.keys(program.output));
    throw new InputError(`the program has no relation \`${relation}\`${hint ? `; ${hint}` : ""}`);
  }
  const output = program.output[relation]!;
  try {
    output.schema.find(row);
  } catch (error) {
    throw new InputError(messageOf(error), { cause: error });
  }

  try {
    await loadFacts(program.input, options);
    runRules(program, options);
    const explanation = (output as unknown as Explainable).explain(...row);
    await printLines(RENDERERS[options.format](explanation), options);
  } catch (error) {
    throw inUsersTerms(error, options);
  }
}

async function printLines(lines: Iterable<string>, { print }: ExplainOptions): Promise<void> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await print(chunk);
    chunk = "";
  }
  await print(chunk);
}
