// The statements for the head and the steps of one clause of a direct function.
import { declareConst } from "../../../emit/declarations.js";
import {
  array,
  binary,
  call,
  id,
  knownElement,
  member,
  method,
  not,
  text,
} from "../../../emit/expressions.js";
import type { Scope } from "../../../emit/names.js";
import { withOrigin } from "../../../emit/origin.js";
import { block, breaks, ifThen, labelled, type Statements } from "../../../emit/statements.js";
import ts from "../../../emit/typescript.cjs";
import { type DirectStep, inputsOf, outputsOf, stepsIn } from "../../plan/direct/function.js";
import { type Pattern, type Variable, variablesIn } from "../../program.js";
import { DIRECT, type EyelogModule, M } from "../context.js";
import { ClauseTerms, type Failure, isLiteral, partsIn } from "../terms.js";

type StepOf<Kind> = DirectStep & { readonly kind: Kind };

/** How much of each input a built-in looks at, where that is less than all of it. */
const LOOKS_AT: Readonly<Record<string, readonly ("read" | "spine" | "ground" | undefined)[]>> = {
  length: ["spine"],
  isList: ["spine"],
  reverse: ["spine"],
  rest: ["read"],
  append: ["spine", undefined],
  joined: ["spine", undefined],
  nth0: ["ground", "spine"],
  setNth0: ["ground", "spine", undefined],
};

/** The runtime's functions that return what these generators would bind. */
const COMPUTED_BY = { append: "joined", nth0: "itemAt", setNth0: "withItemAt" } as const;

export class StepCompiler {
  readonly terms: ClauseTerms;
  /** The variables that are known by now to hold no unbound variable. */
  private ground = new Set<Pattern>();
  /** The inputs of built-ins, which are quickest if they are dereferenced once, at the start. */
  private readonly operands: ReadonlySet<Pattern>;

  /** `patterns` has every occurrence of a variable that the code will have. */
  constructor(
    patterns: readonly Pattern[],
    steps: readonly DirectStep[],
    private readonly scope: Scope,
    private readonly module: EyelogModule,
    /** The depth to pass to the functions that it calls. */
    private readonly depth: ts.Expression,
  ) {
    this.terms = new ClauseTerms(withoutIdleEquations(patterns, steps), scope, module, []);
    this.operands = new Set(
      stepsIn(steps).flatMap((step) => (step.kind === "builtin" ? step.inputs : [])),
    );
  }

  /** Takes a value apart as the pattern says, without binding anything. */
  match(pattern: Pattern, value: ts.Expression, fail: Failure): Statements {
    const { terms, module } = this;
    if (terms.isAnonymous(pattern)) return [];
    if (terms.isNew(pattern)) {
      const own = this.operands.has(pattern) ? call(module.runtime.value("deref"), [value]) : value;
      return [declareConst(terms.claim(pattern), own, module.runtime.type("Cell"))];
    }
    if (pattern.kind === "variable" || pattern.kind === "constant")
      return [ifThen(not(this.same(value, pattern)), fail())];
    const term = this.scope.fresh(pattern.kind === "list" ? "cell" : "term");
    const read =
      pattern.kind === "list"
        ? method(DIRECT, "cell", value)
        : method(DIRECT, "struct", value, text(pattern.name), pattern.args.length);
    return [
      declareConst(term, read),
      ifThen(not(term), fail()),
      ...partsIn(pattern, term).flatMap(([part, at]) => this.match(part, at, fail)),
    ];
  }

  step(step: DirectStep, fail: Failure): Statements {
    return this.code(step, fail).map((each) => withOrigin(each, step.goal.span));
  }

  private code(step: DirectStep, fail: Failure): Statements {
    const holds = this.test(step);
    if (holds) return [ifThen(opposite(holds), fail())];
    if (step.kind === "match") return this.equation(step, fail);
    if (step.kind === "not") return this.negation(step, fail);
    if (step.kind === "builtin") return this.computation(step, fail);
    return step.kind === "fact" ? this.lookUp(step, fail) : this.call(step as StepOf<"call">, fail);
  }

  /** The condition under which a step succeeds, if it gives no variable a value. */
  private test(step: DirectStep): ts.Expression | undefined {
    const { terms } = this;
    const { args } = step.goal;
    switch (step.kind) {
      case "match":
        return undefined;
      case "not": {
        const inner = step.steps.length === 1 ? this.test(step.steps[0]!) : undefined;
        return inner && opposite(inner);
      }
      case "member":
        return method(DIRECT, step.takesFirst ? "isAmong" : "isOnceAmong", ...terms.buildAll(args));
      case "builtin":
        if (step.goal.builtin.name === "neq")
          return not(this.same(terms.build(args[0]!), args[1]!));
        if (step.goal.builtin.name === "notMember")
          return method(DIRECT, "isNotAmong", ...terms.buildAll(args));
        return step.output ? undefined : this.builtin(step);
      default:
        return step.mode.outputs.length === 0 ? this.invoke(step) : undefined;
    }
  }

  private equation({ pattern, value }: StepOf<"match">, fail: Failure): Statements {
    const { terms } = this;
    return terms.isAnonymous(pattern) ? [] : this.match(pattern, terms.build(value), fail);
  }

  private negation({ steps }: StepOf<"not">, fail: Failure): Statements {
    const label = this.scope.fresh("negation");
    const ground = new Set(this.ground);
    const inner = steps.flatMap((step) => this.step(step, () => breaks(label)));
    this.ground = ground;
    return [labelled(label, block([...inner, fail()]))];
  }

  private computation(step: StepOf<"builtin">, fail: Failure): Statements {
    const code = this.result(step.output!, this.builtin(step), fail);
    const { name } = step.goal.builtin;
    if (!(name in LOOKS_AT) || name === "length") this.ground.add(step.output!);
    return code;
  }

  private call(step: StepOf<"call">, fail: Failure): Statements {
    const [first, ...others] = outputsOf(step.goal.args, step.mode);
    return [
      ...this.result(first!, this.invoke(step), fail),
      ...others.flatMap((output, at) =>
        this.match(output, knownElement(member(DIRECT, "more"), at), fail),
      ),
    ];
  }

  private lookUp(step: StepOf<"fact">, fail: Failure): Statements {
    const fact = this.scope.fresh("fact");
    const found = [declareConst(fact, this.invoke(step)), ifThen(not(fact), fail())];
    const { args } = step.goal;
    return [
      ...found,
      ...step.mode.outputs.flatMap((at) => this.match(args[at]!, knownElement(fact, at), fail)),
    ];
  }

  /** Matches `output` against a value that is `undefined` on failure. */
  private result(output: Pattern, value: ts.Expression, fail: Failure): Statements {
    const { terms } = this;
    const isAbsent = (result: ts.Expression): ts.Expression =>
      binary(result, "===", id("undefined"));
    if (terms.isAnonymous(output)) return [ifThen(isAbsent(value), fail())];
    const isNew = terms.isNew(output);
    const result = isNew ? terms.claim(output) : this.scope.fresh("result");
    return [
      declareConst(result, value),
      ifThen(isAbsent(result), fail()),
      ...(isNew ? [] : this.match(output, result, fail)),
    ];
  }

  private invoke({ kind, goal, mode }: StepOf<"call" | "fact">): ts.Expression {
    const { module, terms } = this;
    if (kind === "call")
      return call(module.directName(mode), [
        M,
        this.depth,
        ...terms.buildAll(inputsOf(goal.args, mode)),
      ]);
    const known = goal.args.map((arg, at) =>
      mode.outputs.includes(at) ? id("undefined") : terms.build(arg),
    );
    const find = module.runtime.value(mode.takesFirst ? "firstFact" : "onlyFact");
    return call(find, [M, module.namesOf(mode.predicate).descriptor, array(known)]);
  }

  private builtin({ goal, inputs }: StepOf<"builtin">): ts.Expression {
    const { name } = goal.builtin;
    const operands = inputs.map((input, at) => {
      const value = this.terms.build(input);
      const check = LOOKS_AT[name] ? LOOKS_AT[name][at] : "ground";
      if (!check || input.kind === "constant" || this.ground.has(input)) return value;
      if (check === "ground") this.ground.add(input);
      return method(DIRECT, check, value);
    });
    const callee = name in COMPUTED_BY ? COMPUTED_BY[name as keyof typeof COMPUTED_BY] : name;
    return call(this.module.runtime.value(callee), inputs.length > 0 ? [M, ...operands] : []);
  }

  private same(value: ts.Expression, pattern: Pattern): ts.Expression {
    return method(DIRECT, isLiteral(pattern) ? "is" : "same", value, this.terms.build(pattern));
  }
}

function opposite(condition: ts.Expression): ts.Expression {
  return ts.isPrefixUnaryExpression(condition) ? condition.operand : not(condition);
}

/** `eq(_, X)` always holds and needs no code, so it does not count as a use of `X`. */
function withoutIdleEquations(
  patterns: readonly Pattern[],
  steps: readonly DirectStep[],
): Variable[] {
  const uses = variablesIn(patterns);
  // Going backwards, `eq(Y, X), eq(_, Y)` loses both.
  for (const step of [...stepsIn(steps)].reverse()) {
    if (step.kind !== "match" || step.pattern.kind !== "variable") continue;
    if (uses.indexOf(step.pattern) !== uses.lastIndexOf(step.pattern)) continue;
    for (const variable of variablesIn([step.value])) uses.splice(uses.lastIndexOf(variable), 1);
  }
  return uses;
}
