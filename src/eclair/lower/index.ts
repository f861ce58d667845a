import { copyRule, type Relation, type Rule, type RuleSet } from "../../datalog/rules.js";
import { bestOf, definitionsOf, isMarked, type Program, typeNamed } from "../program.js";
import { isPlainFact } from "../syntax.js";
import { lowerRule } from "./disjunctions.js";
import { lowerFact } from "./flatten.js";

/** Translates a checked program into language-neutral rules. */
export function lower(program: Program): RuleSet {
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
  return { rules: [...copies, ...rules], inputs, outputs };
}
