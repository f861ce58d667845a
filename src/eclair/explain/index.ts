import type { Instance } from "#runtime/eclair/instance.js";
import type { Explanation, Value } from "#runtime/live/proof-types.js";
import type { ExplainableQuery } from "#runtime/query/api.js";
import type { Queries } from "#runtime/query/queries.js";
import { InputError, messageOf } from "../../diagnostics/failure.js";
import { didYouMean } from "../../diagnostics/phrases.js";
import { loadFacts } from "../../facts/load.js";
import type { ExplainOptions, ExplanationFormat } from "../run/options.js";
import { createProgram, inUsersTerms, runRules, withinLimits } from "../run/evaluate.js";
import { argumentsFor, parseCall } from "../run/query.js";
import { fitted } from "./fact.js";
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
  const program = createProgram(module, options);
  const explainRow = explainerFor(program, options);
  try {
    await loadFacts(program.input, options);
    await printExplanation(explainRow(), options);
  } catch (error) {
    throw inUsersTerms(error, options);
  }
}

/** Refuses a faulty fact at once. A relation goes before a query of the same name. */
function explainerFor(program: Instance, options: ExplainOptions): () => Explanation {
  const { relation, row } = parseCall(options.fact);
  const { output, store, query: queries = {} } = program as Instance & Partial<Queries>;
  if (Object.hasOwn(output, relation)) {
    const { schema } = output[relation]!;
    const values = fitted(row, schema.columns);
    try {
      schema.find(values);
    } catch (error) {
      throw new InputError(messageOf(error), { cause: error });
    }
    return () => {
      runRules(program, options);
      return (output[relation] as unknown as Explainable).explain(...values);
    };
  }
  if (!Object.hasOwn(queries, relation)) {
    const hint = didYouMean(relation, [...Object.keys(output), ...Object.keys(queries)]);
    throw new InputError(`the program has no relation \`${relation}\`${hint ? `; ${hint}` : ""}`);
  }
  const query = queries[relation] as Queries["query"][string] & ExplainableQuery<object>;
  const { parameters, results } = query.signature;
  const fields = argumentsFor(relation, [...parameters, ...(results?.columns ?? [])], row);
  return () => withinLimits(store, options, (limits) => query.explain(fields, limits));
}

export async function printExplanation(
  explanation: Explanation,
  { format, print }: Pick<ExplainOptions, "format" | "print">,
): Promise<void> {
  let chunk = "";
  for (const line of RENDERERS[format](explanation)) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await print(chunk);
    chunk = "";
  }
  await print(chunk);
}
