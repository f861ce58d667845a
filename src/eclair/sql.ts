// Hands a checked program to `datalog/sql/`, along with the names that its tables and functions get.
import { writeScript } from "../datalog/sql/index.js";
import { postgres } from "../datalog/sql/postgres/index.js";
import type { Declaration } from "../datalog/sql/program.js";
import { spark } from "../datalog/sql/spark/index.js";
import type { SqlEngine, Translation, TranslationOptions } from "../language.js";
import { lower, lowerWithQueries } from "./lower/index.js";
import { definitionsOf, isMarked, type Program, typeNamed } from "./program.js";
import type { Field, Name } from "./syntax.js";

export function translate(
  program: Program,
  engine: SqlEngine,
  options: TranslationOptions,
): Translation {
  const tables = (qualifier: "input" | "output"): Declaration[] =>
    definitionsOf(program)
      .filter((definition) => isMarked(definition, qualifier))
      .map(({ name, fields }) => declarationOf(name, fields));
  const { rules, queries } = lowerWithQueries(program);
  const handed = {
    ruleSet: lower(program),
    inputs: tables("input"),
    outputs: tables("output"),
    queries: queries.map((lowered, position) => {
      const { query, signature } = program.queries[position]!;
      return { ...lowered, ...declarationOf(query.name, signature.fields) };
    }),
    queryRules: rules,
  };
  return writeScript(handed, { postgres, spark }[engine], options);
}

function declarationOf({ text, span }: Name, fields: readonly Field[]): Declaration {
  const columns = fields.map((field, position) => ({
    name: field.name?.text ?? `column${position + 1}`,
    span: (field.name ?? field).span,
    type: typeNamed(field.type)!,
    members: field.type.meaning!.members,
  }));
  return { name: text, span, columns };
}
