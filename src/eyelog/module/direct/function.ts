// A direct function: its clauses in order, inside a loop if one of them ends by calling it again.
import { NIL } from "#runtime/eyelog/terms/term.js";
import { commented, documented } from "../../../emit/comments.js";
import { declareConst, declareFunction, declareLet } from "../../../emit/declarations.js";
import {
  binary,
  boolean,
  construct,
  element,
  id,
  member,
  method,
  text,
} from "../../../emit/expressions.js";
import { Scope } from "../../../emit/names.js";
import { withOrigin } from "../../../emit/origin.js";
import {
  assignment,
  block,
  breaks,
  continues,
  ifThen,
  labelled,
  returns,
  statement,
  type Statements,
} from "../../../emit/statements.js";
import { keywordType } from "../../../emit/types.js";
import ts from "../../../emit/typescript.cjs";
import {
  type DirectClause,
  type DirectFunction,
  inputsOf,
  type Mode,
  outputsOf,
} from "../../plan/direct/function.js";
import { describeMode } from "../../plan/print.js";
import { type Pattern, variablesOfGoals } from "../../program.js";
import { DEPTH, DIRECT, type EyelogModule, M } from "../context.js";
import { excerpt } from "../excerpt.js";
import { argumentNames, parametersIn } from "../signatures.js";
import type { Failure } from "../terms.js";
import { StepCompiler } from "./steps.js";
import { patternsOf, type TailCall, tailCallsOf } from "./tail-call.js";

const { factory } = ts;

/** A call counts once more against the JavaScript stack for each this many variables. */
const VARIABLES_PER_DEPTH = 12;

/** An output that the loop adds items to. `start` is a spare cell in front of the list. */
interface GrowingList {
  readonly start: ts.Identifier;
  readonly end: ts.Identifier;
}

export function emitDirectFunction(own: DirectFunction, module: EyelogModule): ts.Statement {
  return new FunctionCompiler(own, module).emit();
}

class FunctionCompiler {
  private readonly scope: Scope;
  private readonly args: readonly ts.Identifier[];
  private readonly tailCalls: ReadonlyMap<DirectClause, TailCall>;
  private readonly lists: readonly (GrowingList | undefined)[];
  private readonly depth: ts.Expression;

  constructor(
    private readonly own: DirectFunction,
    private readonly module: EyelogModule,
  ) {
    const { predicate, clauses, outputs } = own;
    const scope = (this.scope = new Scope(module.scope));
    this.args = inputsOf(argumentNames(predicate, scope), own);
    // Calls that pile up a term have to count as depth.
    const isOwn = (mode: Mode): boolean =>
      !module.planOf(predicate).pilesUp && module.plan.direct.functionFor(mode) === own;
    this.tailCalls = tailCallsOf(own, clauses, isOwn);
    this.lists = outputs.map((position, at) =>
      [...this.tailCalls.values()].some(({ prefixes }) => prefixes[at]!.length > 0)
        ? { start: scope.fresh(`start${position + 1}`), end: scope.fresh(`end${position + 1}`) }
        : undefined,
    );
    const variables = Math.max(...clauses.map(({ clause }) => clause.variables.length), 1);
    this.depth = binary(DEPTH, "+", Math.ceil(variables / VARIABLES_PER_DEPTH));
  }

  emit(): ts.Statement {
    const { own, module } = this;
    const turn = [
      ifThen(method(DIRECT, "stops", DEPTH), this.fail()),
      ...own.clauses.flatMap((clause) => this.clause(clause)),
    ];
    if (ts.isContinueStatement(turn.at(-1)!)) turn.pop();
    const loop = factory.createForStatement(undefined, undefined, undefined, block(turn));
    const body =
      this.tailCalls.size > 0 ? [...this.lists.flatMap((list) => this.declare(list)), loop] : turn;
    const cell = module.runtime.type("Cell");
    const declaration = declareFunction({
      name: module.directName(own),
      parameters: parametersIn(body, [M, DEPTH, ...this.args], this.scope, module),
      result:
        own.outputs.length > 0
          ? factory.createUnionTypeNode([cell, keywordType("undefined")])
          : keywordType("boolean"),
      body,
    });
    const summary = `${describeMode(own)}, as a function${own.takesFirst ? " that gives the first answer" : ""}.`;
    return withOrigin(documented(declaration, summary), own.clauses[0]!.clause.span);
  }

  private readonly fail: Failure = () =>
    returns(this.own.outputs.length > 0 ? id("undefined") : boolean(false));

  private declare(list: GrowingList | undefined): Statements {
    if (!list) return [];
    const spare = construct(this.module.runtime.value("Cons"), [0, text(NIL)]);
    return [declareConst(list.start, spare), declareLet([list.end, list.start])];
  }

  private clause(each: DirectClause): Statements {
    const { own } = this;
    const { clause, commitsAfter, guardLength, rivals } = each;
    const tailCall = this.tailCalls.get(each);
    const scope = new Scope(this.scope);
    const label = scope.fresh("clause");
    const compiler = new StepCompiler(
      patternsOf(own, each, tailCall),
      each.steps,
      scope,
      this.module,
      this.depth,
    );
    // The head comes after no steps, and so on.
    const failAfter = (count: number): Failure =>
      count <= commitsAfter ? () => breaks(label) : this.fail;

    const code = [...this.head(each, compiler, failAfter(0))];
    const steps = tailCall ? each.steps.slice(0, -1) : each.steps;
    for (let at = 0; at <= steps.length; at++) {
      if (at === guardLength) code.push(...rivals.map((rival) => this.ruleOut(rival, scope)));
      if (at < steps.length) code.push(...compiler.step(steps[at]!, failAfter(at + 1)));
    }
    code.push(...(tailCall ? this.repeat(tailCall, compiler) : this.succeed(each, compiler)));
    const statements = commitsAfter < 0 ? code : [labelled(label, block(code))];
    withOrigin(commented(statements[0]!, excerpt(clause.span)), clause.span);
    return statements;
  }

  private head({ clause }: DirectClause, compiler: StepCompiler, fail: Failure): Statements {
    return inputsOf(clause.head, this.own).flatMap((arg, at) =>
      compiler.match(arg, this.args[at]!, fail),
    );
  }

  /** Gives the function up if the guard of a later clause passes too. */
  private ruleOut(rival: DirectClause, outer: Scope): ts.Statement {
    const scope = new Scope(outer);
    const label = scope.fresh("rival");
    const guard = rival.steps.slice(0, rival.guardLength);
    const patterns = [
      ...inputsOf(rival.clause.head, this.own),
      ...variablesOfGoals(guard.map(({ goal }) => goal)),
    ];
    const compiler = new StepCompiler(patterns, guard, scope, this.module, this.depth);
    const fail: Failure = () => breaks(label);
    const code = [
      ...this.head(rival, compiler, fail),
      ...guard.flatMap((step) => compiler.step(step, fail)),
      statement(method(DIRECT, "giveUp")),
    ];
    const number = this.own.predicate.clauses.indexOf(rival.clause) + 1;
    return commented(labelled(label, block(code)), `Clause ${number} could give a second answer.`);
  }

  private succeed({ clause }: DirectClause, { terms }: StepCompiler): Statements {
    const outputs = outputsOf(clause.head, this.own);
    const code = [...terms.prepare(outputs)];
    const [first, ...others] = terms.buildAll(outputs).map((value, at) => {
      const list = this.lists[at];
      // The last cell ends the list already.
      const isEmpty = ts.isStringLiteral(value) && value.text === NIL;
      if (list && !isEmpty) code.push(assignment(member(list.end, "tail"), value));
      return list ? member(list.start, "tail") : value;
    });
    return [
      ...code,
      ...others.map((value, at) => assignment(element(member(DIRECT, "more"), at), value)),
      returns(first ?? boolean(true)),
    ];
  }

  /** The new inputs mention only the clause's variables, so their order does not matter. */
  private repeat({ inputs, prefixes }: TailCall, { terms }: StepCompiler): Statements {
    const extend = ({ end }: GrowingList, item: Pattern): ts.Statement => {
      const cell = construct(this.module.runtime.value("Cons"), [terms.build(item), text(NIL)]);
      return assignment(end, binary(member(end, "tail"), "=", cell));
    };
    return [
      ...terms.prepare(prefixes.flat()),
      ...prefixes.flatMap((items, at) => items.map((item) => extend(this.lists[at]!, item))),
      ...inputs.flatMap((input, at) =>
        input ? [assignment(this.args[at]!, terms.build(input))] : [],
      ),
      continues(),
    ];
  }
}
