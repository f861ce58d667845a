// Blocks, branches, loops and jumps.
import { invalidOperation, misplaced } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { checkLimit } from "../limits.js";
import type * as written from "../syntax.js";
import type { Arm, Expression, Of, Pattern } from "../tree.js";
import {
  BOOL,
  compound,
  definitionOf,
  describeType,
  ERROR,
  kindOf,
  named,
  partsOf,
  type Type,
  UNIT,
} from "../types.js";
import { unify } from "../unify.js";
import {
  type Body,
  discarded,
  expect,
  failed,
  hasFailed,
  inner,
  type Loop,
  variable,
} from "./body.js";
import { callMethod, mention } from "./calls.js";
import { checkClosure } from "./closures.js";
import { checkCoverage } from "./coverage.js";
import { check, infer } from "./expressions.js";
import { declareItems } from "./items.js";
import { plain } from "./operators.js";
import { findMethod } from "./paths.js";
import { checkIrrefutable, checkPattern } from "./patterns.js";
import { noteLineStarts } from "./statements.js";
import { resolveType } from "./written-types.js";

export function checkBlock(outer: Body, syntax: written.Block, type: Type): Expression {
  const { span } = syntax;
  for (const annotation of syntax.annotations) {
    const where = "on a function or an adaptive option";
    outer.context.report(misplaced, annotation.span, { what: "an annotation", where });
  }
  const withItems = syntax.items.length > 0 ? inner(outer) : outer;
  if (syntax.items.length > 0) declareItems(withItems, syntax.items, false);
  const body = inner(withItems);
  const statements = syntax.statements.map((statement) =>
    statement.kind === "let" ? checkLet(body, statement) : infer(body, statement),
  );
  const value = syntax.value && check(body, syntax.value, type);
  if (value)
    noteLineStarts(body.context, [...syntax.statements, syntax.value!], [...statements, value]);
  else noteLineStarts(body.context, syntax.statements, statements);
  const diverges = value?.diverges || statements.some((statement) => statement.diverges);
  if (!value && !diverges) expect(body, UNIT, type, syntax.statements.at(-1)?.span ?? span);
  return { kind: "block", statements, value, type, span, diverges };
}

function checkLet(body: Body, syntax: Extract<written.Statement, { kind: "let" }>): Expression {
  const declared = syntax.type && resolveType(body, syntax.type);
  const isFixed = syntax.pattern.kind === "name" && !syntax.pattern.mutable;
  const value = declared
    ? check(body, syntax.value, declared)
    : syntax.value.kind === "closure"
      ? checkClosure(body, syntax.value, undefined, isFixed)
      : infer(body, syntax.value);
  const pattern = checkIrrefutable(body, syntax.pattern, declared ?? plain(value.type));
  return { kind: "let", pattern, value, type: UNIT, span: syntax.span, diverges: value.diverges };
}

export function checkIf(body: Body, syntax: written.Of<"if">, type: Type): Expression {
  const { span } = syntax;
  const condition = check(body, syntax.condition, BOOL);
  if (!syntax.otherwise)
    return { kind: "if", condition, then: discarded(infer(body, syntax.then)), type: UNIT, span };
  const [then, otherwise] = [check(body, syntax.then, type), check(body, syntax.otherwise, type)];
  return {
    kind: "if",
    condition,
    then,
    otherwise,
    type,
    span,
    diverges: then.diverges && otherwise.diverges,
  };
}

export function checkMatch(outer: Body, syntax: written.Of<"match">, type: Type): Expression {
  const { span } = syntax;
  checkLimit("arms", syntax.arms.length, syntax.subject.span);
  const subject = infer(outer, syntax.subject);
  const arms = syntax.arms.map((arm): Arm => {
    const body = inner(outer);
    const pattern = checkPattern(body, arm.pattern, subject.type);
    const guard = arm.guard ? check(body, arm.guard, BOOL) : undefined;
    return { pattern, guard, body: check(body, arm.body, type) };
  });
  const reachable = checkCoverage(outer, arms, subject);
  const diverges = reachable.every((arm) => arm.body.diverges);
  return { kind: "match", subject, arms: reachable, type, span, diverges };
}

export function checkTry(body: Body, { target: syntax, span }: written.Of<"try">): Expression {
  const { context, inference, result } = body;
  const target = infer(body, syntax);
  if (!result)
    return (
      context.report(misplaced, span, { what: "`?`", where: "in a function's body" }) ??
      failed(span)
    );
  return inference.after(target.type, span, () => {
    if (hasFailed(target.type)) return failed(span);
    const definition = definitionOf(target.type);
    const [type, ...error] = partsOf(target.type);
    const found = describeType(target.type);
    if (
      definition !== context.preludeEnum("Option") &&
      definition !== context.preludeEnum("Result")
    ) {
      context.report(invalidOperation, span, {
        action: `use \`?\` on ${found}`,
        hint: "it takes an Option or a Result",
      });
      return failed(span);
    }
    const returned = named(definition, [inference.fresh(), ...error]);
    if (!unify(result, returned)) {
      const action = `use \`?\` on ${found} in a function that returns ${describeType(result)}`;
      context.report(invalidOperation, span, {
        action,
        hint: `it would return ${describeType(returned)}`,
      });
    }
    return { kind: "try", target, type: type!, span };
  });
}

export function checkWhile(body: Body, syntax: written.Of<"while">): Expression {
  const condition = check({ ...body, loop: undefined }, syntax.condition, BOOL);
  const loop: Loop = {};
  const code = discarded(infer({ ...body, loop }, syntax.body));
  const diverges = condition.kind === "literal" && condition.value === true && !loop.broken;
  return { kind: "while", condition, body: code, type: UNIT, span: syntax.span, diverges };
}

export function checkLoop(body: Body, syntax: written.Of<"loop">, type: Type): Expression {
  const loop: Loop = { result: type };
  const code = discarded(infer({ ...body, loop }, syntax.body));
  return { kind: "loop", body: code, type, span: syntax.span, diverges: !loop.broken };
}

export function checkFor(outer: Body, syntax: written.Of<"for">): Expression {
  const { inference } = outer;
  const { span } = syntax;
  const source = infer(outer, syntax.source);
  const element = inference.fresh();
  let iteration: Iteration | undefined;
  inference.when(
    source.type,
    () => (iteration = iterate(outer, source, element)),
    compound("array", element),
  );

  const body = inner(outer, { loop: {} });
  const pattern = checkIrrefutable(body, syntax.pattern, element);
  const code = discarded(infer(body, syntax.body));
  const node = inference.after(source.type, span, () =>
    iteration
      ? iteratorLoop(iteration, pattern, code, span)
      : { kind: "for", pattern, source, body: code, type: UNIT, span },
  );
  unify(node.type, UNIT);
  return node;
}

interface Iteration {
  readonly start: Of<"let">;
  readonly next: Expression;
}

/** Settles the element's type, and gives the code that drives the source if it is an iterator. */
function iterate(body: Body, source: Expression, element: Type): Iteration | undefined {
  const { context } = body;
  const { type, span } = source;
  const parts = partsOf(type);
  if (["array", "set", "map"].includes(kindOf(type)))
    return void expect(
      body,
      kindOf(type) === "map" ? compound("tuple", ...parts) : parts[0]!,
      element,
      span,
    );
  const name = { text: "next", span };
  if (hasFailed(type) || !(findMethod(body, type, name) ?? body.scope.function("next"))) {
    const hint = "`for` takes an array, a range, a set, a map, or a value with a `next` method";
    if (!hasFailed(type))
      context.report(invalidOperation, span, { action: `loop over ${describeType(type)}`, hint });
    return void unify(element, ERROR);
  }
  const iterator = variable({ text: "iterator", span }, type, true, body.depth);
  const next = callMethod(body, mention(body, iterator, span), { name, arguments: [], span });
  expect(body, next.type, named(context.preludeEnum("Option"), [element]), span);
  const pattern: Pattern = { kind: "binding", variable: iterator, type, span };
  return { start: { kind: "let", pattern, value: source, type: UNIT, span }, next };
}

/** `let iterator = source; loop { match iterator.next() { None => break, Some(pattern) => code } }` */
function iteratorLoop(
  { start, next }: Iteration,
  pattern: Pattern,
  code: Expression,
  span: Span,
): Expression {
  const [none, some] = definitionOf(next.type)?.variants ?? [];
  if (!some || !none) return failed(span);
  const unit = { type: UNIT, span };
  const option = { kind: "variant", type: next.type, span } as const;
  const arms: Arm[] = [
    {
      pattern: { ...option, variant: none, items: [] },
      body: { kind: "break", ...unit, diverges: true },
    },
    { pattern: { ...option, variant: some, items: [pattern] }, body: code },
  ];
  const loop: Expression = {
    kind: "loop",
    body: { kind: "match", subject: next, arms, ...unit },
    ...unit,
  };
  return { kind: "block", statements: [start, loop], ...unit };
}

export function checkJump(
  body: Body,
  syntax: written.Of<"return" | "break" | "continue">,
  type: Type,
): Expression {
  const { context, loop } = body;
  const { kind, span } = syntax;
  const given = kind === "continue" ? null : syntax.value;
  const expected = kind === "return" ? body.result : loop?.result;
  if (kind === "return" ? !expected : !loop)
    context.report(misplaced, span, {
      what: `\`${kind}\``,
      where: `in a ${kind === "return" ? "function" : "loop"}'s body`,
    });
  else if (given && !expected)
    context.report(misplaced, span, { what: "`break` with a value", where: "in a `loop`" });
  if (kind === "break" && loop) loop.broken = true;
  if (kind !== "continue" && !given && expected) expect(body, UNIT, expected, span);
  const value = given ? check(body, given, expected ?? ERROR) : undefined;
  return { kind, value, type, span, diverges: true } as Expression;
}
