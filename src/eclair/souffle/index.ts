import { omittedQuery, untranslatable } from "../../diagnostics/catalogue/eclair-extensions.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Translation } from "../../language.js";
import { bestOf, definitionsOf, externsOf, isMarked, type Program, typeNamed } from "../program.js";
import type { Definition } from "../syntax.js";
import { souffleName } from "./names.js";
import { type Refuse, souffleType, translateRule } from "./rules.js";

/** The program for Soufflé, which then reads `RELATION.facts` and writes `RELATION.csv`. */
export function translate(program: Program): Translation {
  const refusals = new Map<string, Diagnostic>();
  // One error for each feature says all that there is to say.
  const refuse: Refuse = (span, details) =>
    refusals.has(details.feature) ||
    refusals.set(details.feature, untranslatable.at(span, { ...details, target: "Soufflé" }));
  for (const { name } of externsOf(program))
    refuse(name.span, { feature: "an extern", reason: "Soufflé cannot call JavaScript" });
  const declarations = definitionsOf(program).flatMap((definition) => declare(definition, refuse));
  const rules = program.rules.flatMap((rule) => translateRule(rule, refuse));
  const omissions = program.queries.map(({ query: { name } }) =>
    omittedQuery.at(name.span, name.text),
  );
  const diagnostics = [...refusals.values(), ...omissions];
  return refusals.size > 0
    ? { diagnostics }
    : { code: `${[...declarations, "", ...rules].join("\n")}\n`, diagnostics };
}

function declare(definition: Definition, refuse: Refuse): string[] {
  const written = definition.name.text;
  const name = souffleName(written);
  const fields = definition.fields.map((field, column) => {
    const type = souffleType(typeNamed(field.type)!, field.type.span, refuse);
    return `${field.name ? souffleName(field.name.text) : `__${column}`}: ${type}`;
  });
  const file = (extension: string): string =>
    name === written ? "" : `(filename="${written}.${extension}")`;
  const best = bestOf(definition);
  return [
    `.decl ${name}(${fields.join(", ")})${best ? " btree_delete" : ""}`,
    ...(isMarked(definition, "input") ? [`.input ${name}${file("facts")}`] : []),
    ...(isMarked(definition, "output") ? [`.output ${name}${file("csv")}`] : []),
    ...(best ? [subsumption(name, fields.length - 1, best)] : []),
  ];
}

/** Deletes a row when another with the same key is better. */
function subsumption(name: string, keyWidth: number, best: "min" | "max"): string {
  const atom = (value: string): string =>
    `${name}(${[...Array.from({ length: keyWidth }, (_, i) => `key${i}`), value].join(", ")})`;
  return `${atom("worse")} <= ${atom("better")} :- better ${best === "min" ? "<" : ">"} worse.`;
}
