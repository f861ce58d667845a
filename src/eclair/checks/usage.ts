import { BUILTIN_NAMES } from "../../datalog/builtins.js";
import { limitExceeded, syntax } from "../../diagnostics/catalogue/common.js";
import {
  arityMismatch,
  misplacedWildcard,
  type Misuse,
  misusedExtern,
  unknownRelation,
} from "../../diagnostics/catalogue/eclair.js";
import { textOf } from "../../diagnostics/source.js";
import { countAlternatives } from "../alternatives.js";
import { MAX_AGGREGATE_ALTERNATIVES, MAX_CLAUSES } from "../limits.js";
import type { Signature } from "../program.js";
import {
  type Aggregate,
  type Application,
  type Body,
  type Comparison,
  type Expression,
  isExtreme,
  isPlainFact,
  partsOf,
  type Part,
  type Rule,
  simpleClausesOf,
  walk,
} from "../syntax.js";
import { aggregateHint, checkBuiltin, checkManyValued } from "./builtins.js";
import type { CheckContext, Report } from "./context.js";

type Role = "fact" | "head" | "clause" | "value";

const AGGREGATES: Readonly<Record<string, string>> = {
  count: "count",
  sum: "sum",
  mean: "mean",
  avg: "mean",
  average: "mean",
};

const PLACES: Readonly<Record<Role, string>> = {
  fact: "a fact",
  head: "a rule's head",
  clause: "a call to an extern",
  value: "a call",
};

/** Returns whether the rule is small enough to be checked and compiled. */
export function checkSize({ heads, body }: Rule, report: Report): boolean {
  const aggregates = walk([...heads, ...body]).filter((node) => node.kind === "aggregate");
  const hint = "move some of them into a relation of their own";
  const clauses = [body, ...aggregates.map((aggregate) => aggregate.body)].flatMap(simpleClausesOf);
  const excess = clauses[MAX_CLAUSES] ?? heads[MAX_CLAUSES];
  if (excess) report(limitExceeded.at(excess.span, { what: "clauses", limit: MAX_CLAUSES, hint }));
  const branching = aggregates.find(
    (aggregate) => countAlternatives(aggregate.body) > MAX_AGGREGATE_ALTERNATIVES,
  );
  if (branching) {
    report(
      limitExceeded.at(branching.span, {
        what: "alternatives in an aggregate",
        limit: MAX_AGGREGATE_ALTERNATIVES,
        hint,
      }),
    );
  }
  return !excess && !branching;
}

/** Checks that names and wildcards are used as their kind allows. */
export function checkUsage(rule: Rule, context: CheckContext): void {
  const { heads, body } = rule;
  for (const head of heads) checkApplication(head, body.length === 0 ? "fact" : "head", context);
  if (!isPlainFact(rule)) checkManyValued(heads, body, context);
  checkBody(body, context);
}

function checkBody(body: Body, context: CheckContext): void {
  for (const clause of simpleClausesOf(body)) {
    if (clause.kind === "comparison")
      for (const side of sidesNeedingValues(clause)) checkValue(side, "a comparison", context);
    else checkApplication(clause.kind === "negation" ? clause.atom : clause, "clause", context);
  }
}

/** In `_ = min c : price(shop, c)` only the witnesses are wanted. */
function sidesNeedingValues({ operator, left, right }: Comparison): Expression[] {
  const isIgnored = operator === "=" && left.kind === "wildcard" && isExtreme(right);
  return isIgnored ? [right] : [left, right];
}

function checkApplication(application: Application, role: Role, context: CheckContext): void {
  const { name, args, span } = application;
  const signature = context.signatures.get(name.text);
  const mayIgnore = role === "clause" && signature?.kind !== "extern" && !application.builtin;
  if (application.builtin) {
    checkBuiltin(application, role === "clause", context);
  } else if (application.convertsTo) {
    const wording = {
      message: "a conversion takes one argument",
      hint: `write \`${name.text}(x)\``,
    };
    if (args.length > 1) context.report(syntax.at(span, wording));
  } else if (signature) {
    const details = { name: name.text, definition: signature.name.span };
    const misuse = misuseOf(signature, role);
    const expected = signature.fields.length;
    if (misuse) context.report(misusedExtern.at(span, { ...details, misuse }));
    else if (args.length !== expected) {
      context.report(
        arityMismatch.at(span, { ...details, expected, found: args.length, mayIgnore }),
      );
    }
  } else if (!context.isExcused(name.text)) {
    const asFunction = role === "value";
    const known = [
      ...context.signatures.keys(),
      ...(asFunction ? context.types.keys() : []),
      ...(asFunction || role === "clause" ? BUILTIN_NAMES : []),
    ];
    const hint = habitBehind(application, role);
    context.report(unknownRelation.at(name.span, { name: name.text, known, asFunction, hint }));
    // The clause in `not(p(x))` is no value, and should not be blamed for that.
    if (hint && role === "clause") return;
  }
  for (const argument of args) {
    if (argument.kind !== "wildcard" || !mayIgnore)
      checkValue(argument, application.builtin ? "a call" : PLACES[role], context);
  }
}

/** What was probably meant by a name that other languages have. */
function habitBehind(
  { name: { text }, args: [first] }: Application,
  role: Role,
): string | undefined {
  const argument = textOf(first!.span);
  if (role === "clause" && /^not$/i.test(text))
    return `negation is written \`!\`, as in \`!${first!.kind === "application" ? argument : "p(x)"}\``;
  const word = text.toLowerCase();
  const aggregate = role === "value" && Object.hasOwn(AGGREGATES, word) && AGGREGATES[word];
  return aggregate ? aggregateHint(aggregate, first!) : undefined;
}

function misuseOf(signature: Signature, role: Role): Misuse | undefined {
  if (signature.kind === "definition") return role === "value" ? "relation as value" : undefined;
  if (role === "value") return signature.result ? undefined : "constraint as value";
  if (role === "clause") return signature.result ? "function as clause" : undefined;
  return "extern as head";
}

function checkValue(value: Part, place: string, context: CheckContext): void {
  if (value.kind === "wildcard") context.report(misplacedWildcard.at(value.span, { place }));
  else if (value.kind === "application") checkApplication(value, "value", context);
  else if (value.kind === "aggregate") checkAggregate(value, context);
  else for (const operand of partsOf(value)) checkValue(operand, "arithmetic", context);
}

function checkAggregate({ value, body }: Aggregate, context: CheckContext): void {
  if (value) checkValue(value, "an aggregate's value", context);
  checkBody(body, context);
}
