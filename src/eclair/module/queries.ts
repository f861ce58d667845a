// The part of a module that answers its queries.
import { emitQueries } from "../../datalog/query/emit/index.js";
import { emitProofs } from "../../datalog/query/emit/proofs.js";
import { inputsOf } from "../../datalog/query/plan.js";
import { declareConst } from "../../emit/declarations.js";
import { array, boolean, call, id, object, type Operand, text } from "../../emit/expressions.js";
import type { Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { proofPlanOf, queryPlanOf } from "../plans.js";
import type { Program } from "../program.js";
import type { Query } from "../syntax.js";
import type { EclairModule } from "./context.js";
import { columnOf, shapeOf } from "./shapes.js";

/** What `createProgram` passes to the runtime to get `query`. */
export function queryFeatures({ queries, options, runtime }: EclairModule): ts.Expression[] {
  if (queries.length === 0) return [];
  return [
    call(runtime.value("withQueries"), [id("queries")]),
    ...(options.explain ? [call(runtime.value("withProofs"), [id("connectProofs")])] : []),
  ];
}

export function emitQueryPart(program: Program, module: EclairModule): Statements {
  const { queries, options, inputs, runtime } = module;
  if (queries.length === 0) return [];
  const plan = queryPlanOf(program, options);
  const signatures = [...plan.queries.values()].map((procedure, position) => {
    const reads = inputsOf(procedure, plan);
    return signatureOf(
      queries[position]!,
      reads.size < inputs.length ? [...reads] : undefined,
      module,
    );
  });
  const definition = object(
    [
      ["signatures", array(signatures, true)],
      ["connect", id("connectQueries")],
    ],
    true,
  );
  return [
    declareConst(id("queries"), definition, runtime.type("QueryDefinition")),
    ...emitQueries(plan, id("connectQueries"), module),
    ...(options.explain
      ? emitProofs(proofPlanOf(program, options), id("connectProofs"), module)
      : []),
  ];
}

function signatureOf(
  { name, parameters, results, order, limit }: Query,
  reads: readonly string[] | undefined,
  module: EclairModule,
): ts.Expression {
  const entries: [string, Operand][] = [
    ["name", text(name.text)],
    ["parameters", array(parameters.map((field) => columnOf(field, module)))],
  ];
  if (results.length > 0)
    entries.push(["results", shapeOf(name.text, results, ["object"], module)]);
  const keys = order.map((key) => {
    const column = results.findIndex((field) => field.name!.text === key.name.text);
    return array(key.descending ? [column, boolean(true)] : [column]);
  });
  if (keys.length > 0) entries.push(["order", array(keys)]);
  if (limit)
    entries.push(["limit", limit.kind === "number" ? Number(limit.value) : text(limit.name)]);
  if (reads) entries.push(["reads", array(reads.map(text))]);
  return object(entries);
}
