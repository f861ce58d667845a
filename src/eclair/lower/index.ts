import type { Query } from "../../datalog/query/plan.js";
import { copyRule, type Relation, type Rule, type RuleSet } from "../../datalog/rules.js";
import { bestOf, definitionsOf, isMarked, type Program, typeNamed } from "../program.js";
import { isPlainFact } from "../syntax.js";
import { lowerRule } from "./disjunctions.js";
import { lowerFact, type Symbols } from "./flatten.js";

/** Translates a checked program into language-neutral rules. */
export function lower(program: Program): RuleSet {
  return lowerRules(program).ruleSet;
}

/** The same rules, and those of the queries. */
export function lowerWithQueries(program: Program): { rules: Rule[]; queries: Query[] } {
  const { ruleSet, relations, symbols } = lowerRules(program);
  const rules = [...ruleSet.rules];
  const queries = program.queries.map(({ query, signature, rule }): Query => {
    const name = query.name.text;
    const fields = signature.fields.map((field) => field.name!.text);
    const types = signature.fields.map(({ type }) => typeNamed(type)!);
    const relation: Relation = { name, part: "query", fields, types, source: { kind: "rules" } };
    const parameterCount = query.parameters.length;
    relations.set(signature.name.text, relation);
    rules.push(...lowerRule(rule, symbols, fields.slice(0, parameterCount)));
    const order = query.order.map((key) => ({
      column: fields.indexOf(key.name.text),
      descending: key.descending,
    }));
    const { limit } = query;
    return {
      name,
      relation,
      parameterCount,
      order,
      limit:
        limit &&
        (limit.kind === "number"
          ? { rows: Number(limit.value) }
          : { parameter: fields.indexOf(limit.name) }),
    };
  });
  return { rules, queries };
}

function lowerRules(program: Program): {
  ruleSet: RuleSet;
  relations: Map<string, Relation>;
  symbols: Symbols;
} {
  const derived = new Set(program.rules.flatMap(({ heads }) => heads.map(({ name }) => name.text)));
  const relations = new Map<string, Relation>();
  const copies: Rule[] = [];
  const inputs: Relation[] = [];
  const outputs: Relation[] = [];
  for (const definition of definitionsOf(program)) {
    const name = definition.name.text;
    const fields = definition.fields.map((field) => field.name?.text);
    const types = definition.fields.map(({ type }) => typeNamed(type)!);
    const [isInput, isOutput, best] = [
      isMarked(definition, "input"),
      isMarked(definition, "output"),
      bestOf(definition),
    ];
    // Supplied rows stay apart from derived rows and from results, as they can change between runs.
    const isOnlySupplied = isInput && !isOutput && !best && !derived.has(name);
    const relation: Relation = {
      name,
      fields,
      types,
      best,
      source: { kind: isOnlySupplied ? "input" : "rules" },
    };
    const supplied: Relation = isOnlySupplied
      ? relation
      : { name, fields, types, part: "supplied", source: { kind: "input" } };
    if (isInput) inputs.push(supplied);
    if (isInput && !isOnlySupplied) copies.push(copyRule(relation, supplied));
    relations.set(name, relation);
    if (isOutput) outputs.push(relation);
  }
  const symbols = { relations, signatures: program.signatures };
  const rules = program.rules.flatMap((rule) =>
    isPlainFact(rule) ? lowerFact(rule, symbols) : lowerRule(rule, symbols),
  );
  return { ruleSet: { rules: [...copies, ...rules], inputs, outputs }, relations, symbols };
}
