// Compiles one clause. Goals that succeed at most once run in line. Any other goal is passed the
// rest of the clause as a step, which a function of its own makes from the variables still needed.
import { commented } from "../../emit/comments.js";
import { declareConst, declareFunction } from "../../emit/declarations.js";
import { array, arrow, binary, call, id, not } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import { withOrigin } from "../../emit/origin.js";
import {
  assignment,
  block,
  continues,
  ifThen,
  returns,
  type Statements,
} from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { PredicatePlan } from "../plan/index.js";
import {
  type Clause,
  type Goal,
  type GoalOf,
  type Pattern,
  type Specialization,
  type Variable,
  variablesOfGoals,
} from "../program.js";
import { DEPTH, type EyelogModule, M, NEXT } from "./context.js";
import { excerpt } from "./excerpt.js";
import { backtracks, identifiersIn, parametersOf } from "./signatures.js";
import { ClauseTerms, type Failure } from "./terms.js";

/** Where some goals lead when they succeed. */
interface Exit {
  readonly step: ts.Identifier;
  /** Whether the last goal's call takes the place of the clause's own, and so is no deeper. */
  readonly isTail: boolean;
}

export class ClauseCompiler {
  /** The functions that make the clause's steps. */
  readonly continuations: ts.Statement[] = [];
  readonly terms: ClauseTerms;
  readonly scope: Scope;
  /** The last goal, if it is a turn of the procedure's loop. */
  private readonly tailCall: Goal | undefined;

  constructor(
    private readonly plan: PredicatePlan,
    private readonly clause: Clause,
    outer: Scope,
    private readonly module: EyelogModule,
    given: readonly Variable[] = [],
    /** The copy that the clause belongs to, if it is not one of the predicate's own. */
    within?: Specialization,
  ) {
    this.scope = new Scope(outer);
    const { head, body } = clause;
    const [last, other] = splitInline(body)[1];
    const isOwn =
      last?.kind === "call" &&
      last.predicate === plan.predicate &&
      !last.only &&
      last.specialization === within;
    this.tailCall =
      isOwn && !other && !plan.pilesUp && plan.layout.kind === "code" ? last : undefined;
    const goals = body.filter((goal) => goal !== this.tailCall);
    const changed = this.changedArguments().map(([, arg]) => arg);
    this.terms = new ClauseTerms(
      [...head, ...variablesOfGoals(goals), ...changed],
      this.scope,
      module,
      given,
    );
  }

  /**
   * The head and the goals in line after it, which can fail without a choice to return to. The
   * argument at `dereferenced` has just been, and stays so until something is bound.
   */
  neck(args: readonly ts.Identifier[], fail: Failure, dereferenced?: number): Statements {
    const { head, body } = this.clause;
    const firstToBind = head.findIndex(
      (pattern, at) => pattern.kind !== "variable" || head.indexOf(pattern) < at,
    );
    return [
      ...head.flatMap((pattern, at) =>
        this.terms.unify(pattern, args[at]!, fail, at === dereferenced && at === firstToBind),
      ),
      ...splitInline(body)[0].flatMap((goal) => this.inline(goal, fail)),
    ];
  }

  get repeats(): boolean {
    return this.tailCall !== undefined;
  }

  /** What follows the neck. It ends by returning, or by giving `args` their next values. */
  rest(args: readonly ts.Identifier[]): Statements {
    const { terms } = this;
    if (!this.tailCall)
      return this.goals(splitInline(this.clause.body)[1], {
        step: NEXT,
        isTail: !this.plan.pilesUp,
      });
    // The new arguments mention only the clause's variables, so their order does not matter.
    const changed = this.changedArguments();
    return [
      ...terms.prepare(changed.map(([, arg]) => arg)),
      ...changed.map(([at, arg]) => assignment(args[at]!, terms.build(arg))),
      continues(),
    ];
  }

  private changedArguments(): [position: number, arg: Pattern][] {
    return [...(this.tailCall?.args.entries() ?? [])].filter(
      ([at, arg]) => arg !== this.clause.head[at],
    );
  }

  private goals(goals: readonly Goal[], exit: Exit): Statements {
    const [leading, [goal, ...later]] = splitInline(goals);
    const code = leading.flatMap((each) => this.inline(each, backtracks));
    if (!goal) return [...code, returns(exit.step)];
    code.push(...this.terms.prepare(goal.args));
    const args = this.terms.buildAll(goal.args);
    if (!("body" in goal)) {
      this.terms.passed(goal.args);
      const depth = exit.isTail && later.length === 0 ? DEPTH : binary(DEPTH, "+", 1);
      const solve = this.solve(goal, depth, args, this.continuation(later, exit));
      return [...code, withOrigin(returns(solve), goal.span)];
    }

    const outliving = new Set(variablesOfGoals(later));
    code.push(...this.terms.prepare(variablesOfGoals(goal.body).filter((v) => outliving.has(v))));
    const found = this.scope.fresh("found");
    const begin = call(this.module.runtime.value(goal.kind), [
      M,
      ...args,
      this.continuation(later, exit),
    ]);
    return [
      ...code,
      withOrigin(declareConst(found, begin), goal.span),
      ...this.goals(goal.body, { step: found, isTail: false }),
    ];
  }

  private solve(
    goal: Goal,
    depth: ts.Expression,
    args: readonly ts.Expression[],
    next: ts.Expression,
  ): ts.Expression {
    const { runtime } = this.module;
    if (goal.kind === "builtin") return call(runtime.value(goal.builtin.name), [M, ...args, next]);
    if (goal.kind !== "call") return call(runtime.value("callTerm"), [M, depth, ...args, next]);
    if (goal.specialization)
      return call(this.module.procedureOf(goal.specialization), [M, depth, ...args, next]);
    const { descriptor, procedure } = this.module.namesOf(goal.predicate);
    const clauses = typeof goal.only === "number" ? [2 ** goal.only - 1] : [];
    return procedure && goal.only !== "added"
      ? call(procedure, [M, depth, ...args, next, ...clauses])
      : call(runtime.value("solveRows"), [M, descriptor, depth, array(args), next]);
  }

  /** The step that solves `goals` and then takes `exit`. */
  private continuation(goals: readonly Goal[], exit: Exit): ts.Expression {
    const [first] = goals;
    if (!first) return exit.step;
    const { module, continuations } = this;
    const name = module.scope.fresh(`${module.namesOf(this.plan.predicate).descriptor.text}Then`);
    const position = continuations.length;
    const available = [M, DEPTH, ...this.terms.locals()];
    const body = this.goals(goals, { ...exit, step: NEXT });
    const used = identifiersIn(body);
    const captured = available.filter((local) => used.has(local));
    const [only] = body;
    const step = arrow([], only && ts.isReturnStatement(only) ? only.expression! : block(body));
    const declaration = declareFunction({
      name,
      parameters: parametersOf([...captured, NEXT], module),
      result: module.runtime.type("Step"),
      body: [returns(step)],
    });
    const [leading, [last]] = splitInline(goals);
    const span = { ...first.span, end: (last ?? leading.at(-1)!).span.end };
    continuations.splice(
      position,
      0,
      withOrigin(commented(declaration, `... ${excerpt(span)}`), span),
    );
    return call(name, [...captured, exit.step]);
  }

  private inline(goal: Goal, fail: Failure): Statements {
    return this.inlineCode(goal, fail).map((each) => withOrigin(each, goal.span));
  }

  private inlineCode(goal: Goal, fail: Failure): Statements {
    const { terms, module } = this;
    if (goal.kind === "not") {
      const test = goal.body[0] as GoalOf<"builtin">;
      return [...terms.prepare(test.args), ifThen(this.invoke(test, test.args), fail())];
    }
    if (goal.kind !== "builtin") return [ifThen(not(call(module.runtime.value("fail"))), fail())];
    if (goal.builtin.name === "eq") return this.equation(goal.args[0]!, goal.args[1]!, fail);
    if (goal.builtin.kind === "computation") return this.computation(goal, fail);
    return [...terms.prepare(goal.args), ifThen(not(this.invoke(goal, goal.args)), fail())];
  }

  /** One side is built, and the other is matched against it. */
  private equation(left: Pattern, right: Pattern, fail: Failure): Statements {
    const { terms } = this;
    const matchesLeft = terms.isNew(left) || (left.kind !== "variable" && !terms.isNew(right));
    const [built, matched] = matchesLeft ? [right, left] : [left, right];
    const cells = terms.prepare([built]);
    const value = terms.build(built);
    return terms.isAnonymous(matched)
      ? [...cells, terms.unifyWhole(matched, value, fail)]
      : [...cells, ...terms.unify(matched, value, fail)];
  }

  private computation(goal: GoalOf<"builtin">, fail: Failure): Statements {
    const { terms } = this;
    const [inputs, output] = [goal.args.slice(0, -1), goal.args.at(-1)!];
    const cells = terms.prepare(inputs);
    const computed = this.invoke(goal, inputs);
    const isNew = terms.isNew(output);
    const result = isNew ? terms.claim(output) : this.scope.fresh("result");
    return [
      ...cells,
      declareConst(result, computed),
      ifThen(binary(result, "===", id("undefined")), fail()),
      ...(isNew ? [] : terms.unify(output, result, fail)),
    ];
  }

  private invoke({ builtin }: GoalOf<"builtin">, args: readonly Pattern[]): ts.Expression {
    const operands = args.length > 0 ? [M, ...this.terms.buildAll(args)] : [];
    return call(this.module.runtime.value(builtin.name), operands);
  }
}

/** The leading goals that run in line, and the others. */
function splitInline(goals: readonly Goal[]): [Goal[], Goal[]] {
  const end = goals.findIndex((goal) => !isInline(goal));
  return end < 0 ? [[...goals], []] : [goals.slice(0, end), goals.slice(end)];
}

function isInline(goal: Goal): boolean {
  if (goal.kind === "builtin") return goal.builtin.kind !== "generator";
  if (goal.kind !== "not") return goal.kind === "uncallable";
  const [inner, other] = goal.body;
  return !other && inner?.kind === "builtin" && inner.builtin.kind === "test";
}
