// A query is checked as the rule that it amounts to, in which its parameters count as grounded.
import {
  duplicateDefinition,
  invalidLimit,
  invalidOrder,
  unnamedQueryField,
  unusedParameter,
} from "../../diagnostics/catalogue/eclair.js";
import { syntax } from "../../diagnostics/catalogue/common.js";
import { didYouMean } from "../../diagnostics/phrases.js";
import type { ParsedProgram } from "../parse.js";
import type { QueryRule } from "../program.js";
import {
  type Application,
  type Definition,
  type Field,
  type Query,
  type Variable,
  variablesIn,
} from "../syntax.js";
import { spell } from "../types.js";
import type { CheckContext, Report } from "./context.js";
import { checkMeaning } from "./rule.js";
import { checkSignature } from "./signatures.js";
import { checkSuspicions } from "./suspicions.js";
import { checkSize } from "./usage.js";

const MAX_LIMIT = 2 ** 32 - 1;

/** Checks what each query declares, and keeps those whose bodies can then be checked. */
export function collectQueries(
  declarations: ParsedProgram["declarations"],
  report: Report,
): QueryRule[] {
  const queries = new Map<string, QueryRule>();
  for (const query of declarations.filter((declaration) => declaration.kind === "query")) {
    const { text: name, span } = query.name;
    const first = queries.get(name)?.query.name.span;
    if (first) report(duplicateDefinition.at(span, { name, first, isField: false }));
    if (first || !checkFields(query, report)) continue;
    const asRule = ruleOf(query);
    checkSignature(asRule.signature, report);
    if (checkSize(asRule.rule, report)) queries.set(name, asRule);
  }
  return [...queries.values()];
}

export function checkQuery({ query, signature, rule }: QueryRule, outer: CheckContext): void {
  let isSound = true;
  const context: CheckContext = {
    ...outer,
    signatures: new Map(outer.signatures).set(signature.name.text, signature),
    report(diagnostic) {
      isSound = false;
      outer.report(diagnostic);
    },
  };
  checkMeaning(rule, context, query.parameters);
  checkOrder(query, context.report);
  checkLimit(query, context.report);
  // In a query with an error, an unused name is usually that error's echo.
  if (!isSound) return;
  checkParametersAreUsed(query, context.report);
  // Naming the head twice keeps an unused parameter from being reported again.
  checkSuspicions({ ...rule, heads: [...rule.heads, ...rule.heads] }, context);
}

/** Returns whether all of them are fit to be variables. */
function checkFields({ parameters, results }: Query, report: Report): boolean {
  const faulty = [...parameters, ...results].filter(({ name, best }) => !name || best);
  for (const { best, type, span } of faulty) {
    const hint = "for the least or greatest answer, use `order by` with `limit 1`";
    report(
      best
        ? syntax.at(best.span, { message: `\`${best.text}\` cannot stand here`, hint })
        : unnamedQueryField.at(span, { type: spell(type) }),
    );
  }
  return faulty.length === 0;
}

function ruleOf(query: Query): QueryRule {
  const { parameters, results, body, span } = query;
  const fields = [...parameters, ...results];
  const name = { ...query.name, text: `@query ${query.name.text}` };
  const signature: Definition = { kind: "definition", name, fields, qualifiers: [], span };
  const args = fields.map(({ name: field }): Variable => {
    return { kind: "variable", name: field!.text, id: field!.text, span: field!.span };
  });
  const head: Application = { kind: "application", name, args, span: name.span };
  return { query, signature, rule: { kind: "rule", heads: [head], body, span } };
}

function checkOrder({ order, results }: Query, report: Report): void {
  const remaining = new Set(namesOf(results));
  for (const { name } of order) {
    if (!remaining.delete(name.text))
      report(invalidOrder.at(name.span, { name: name.text, results: namesOf(results) }));
  }
}

function checkLimit({ limit, parameters, results }: Query, report: Report): void {
  if (!limit) return;
  const refuse = (message: string, hint: string): void =>
    report(invalidLimit.at(limit.span, { message, hint }));
  if (results.length === 0)
    return refuse(
      "a query without `->` has no rows to limit",
      "it stops at its first proof anyway",
    );
  if (limit.kind === "number") {
    if (limit.value > MAX_LIMIT) refuse("this limit is too large", `the most is ${MAX_LIMIT}`);
    return;
  }
  const parameter = parameters.find(({ name }) => name!.text === limit.name);
  if (!parameter) {
    refuse(
      `\`${limit.name}\` is not a parameter of this query`,
      didYouMean(limit.name, namesOf(parameters)) ?? `add \`${limit.name}: u32\` to its parameters`,
    );
  } else if (spell(parameter.type) !== "u32") {
    refuse(`\`${limit.name}\` is not a \`u32\``, `declare it as \`${limit.name}: u32\``);
  }
}

function checkParametersAreUsed({ parameters, body, limit }: Query, report: Report): void {
  const used = new Set(variablesIn(limit ? [...body, limit] : body).map(({ name }) => name));
  for (const { name } of parameters) {
    if (!used.has(name!.text))
      report(unusedParameter.at(name!.span, { name: name!.text, others: used }));
  }
}

function namesOf(fields: readonly Field[]): string[] {
  return fields.map(({ name }) => name!.text);
}
