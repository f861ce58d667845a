// `phyllo run --query`.
import type { Instance } from "#runtime/eclair/instance.js";
import type { Column } from "#runtime/eclair/schema.js";
import type { Queries } from "#runtime/query/queries.js";
import { InputError, messageOf } from "../../diagnostics/failure.js";
import { didYouMean, list, plural, quoted } from "../../diagnostics/phrases.js";
import type { Value } from "../../facts/table.js";
import { fitted, parseFact } from "../explain/fact.js";
import { withinLimits } from "./evaluate.js";
import type { Job } from "./job.js";
import type { RunOptions } from "./options.js";

const WITHOUT_ARGUMENTS = /^\s*([\p{L}\p{M}\p{Nd}_]+)\s*(?:\(\s*\))?\s*\.?\s*$/u;

/** Refuses a faulty call at once, so that a mistake costs no wait for the facts. */
export function answeringQuery(program: Instance, call: string, options: RunOptions): Job {
  const { relation: name, row } = parseCall(call);
  const queries = (program as Partial<Queries>).query ?? {};
  if (!Object.hasOwn(queries, name)) throw unknownQuery(name, Object.keys(queries));
  const query = queries[name]!;
  const { parameters, results } = query.signature;
  const args = argumentsFor(name, parameters, row);
  if (options.relations)
    throw new InputError("--relation chooses an output, and --query prints none");
  if (!results && (options.outputDir !== undefined || options.count))
    throw new InputError(`\`${name}\` answers yes or no, so it has no rows to write or count`);
  try {
    query.watch(args);
  } catch (error) {
    throw new InputError(messageOf(error), { cause: error });
  }
  return {
    evaluate() {
      // Unlike a plain call, a watch sorts the answers of a query that asks for no order.
      const answer = withinLimits(program.store, options, (limits) =>
        query.watch(args, limits).getSnapshot(),
      );
      if (typeof answer === "boolean") return answer;
      const values = answer.map((each) => Object.values(each) as Value[]);
      return [{ schema: results!, values, size: values.length }];
    },
  };
}

/** As a fact, or a name alone for a query without parameters. */
export function parseCall(call: string): ReturnType<typeof parseFact> {
  const name = WITHOUT_ARGUMENTS.exec(call)?.[1];
  return name === undefined ? parseFact(call) : { relation: name, row: [] };
}

export function argumentsFor(
  name: string,
  fields: readonly Column[],
  row: readonly Value[],
): object {
  const names = fields.map((field) => field.name!);
  if (row.length === names.length)
    return Object.fromEntries(fitted(row, fields).map((value, i) => [names[i], value]));
  throw new InputError(
    `\`${name}(${names.join(", ")})\` takes ${plural(names.length, "argument")}, and was given ${row.length}`,
  );
}

function unknownQuery(name: string, known: readonly string[]): InputError {
  const hint =
    didYouMean(name, known) ??
    (known.length > 0 ? `it has ${list(quoted(known), "and")}` : "declare one with `@query`");
  return new InputError(`the program has no query \`${name}\`; ${hint}`);
}
