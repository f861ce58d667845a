// The function that tries a predicate's clauses in order. It leaves a choice only when a clause's
// neck has succeeded and another clause may still match.
import { commented } from "../../emit/comments.js";
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import { array, arrow, binary, call, id, method } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import { withOrigin } from "../../emit/origin.js";
import {
  assignment,
  block,
  breaks,
  ifThen,
  labelled,
  returns,
  statement,
  type Statements,
} from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { PredicatePlan } from "../plan/index.js";
import type { Clause, Predicate, Specialization } from "../program.js";
import { emitArrival } from "./arrival.js";
import { type CallArgument, callArguments, rebuiltArguments, valuesOf } from "./call-arguments.js";
import { ClauseCompiler } from "./clause.js";
import { CLAUSES, DEPTH, type EyelogModule, M, MARK, NEXT } from "./context.js";
import { emitDirectEntry } from "./direct/entry.js";
import { excerpt } from "./excerpt.js";
import { clauseSet, emitSelection, type Selection } from "./selection.js";
import { argumentNames, backtracks, outcomeType, parametersOf } from "./signatures.js";
import type { Failure } from "./terms.js";

const { factory } = ts;

const ATTEMPT = id("attempt");
/** A call counts once more against the JavaScript stack for each this many locals. */
const LOCALS_PER_WEIGHT = 64;

export function emitProcedure(
  plan: PredicatePlan,
  clauses: readonly Clause[],
  module: EyelogModule,
  specialization?: Specialization,
): Statements {
  return new Procedure(plan, clauses, module, specialization).emit();
}

class Procedure {
  private readonly predicate: Predicate;
  private readonly name: ts.Identifier;
  private readonly scope: Scope;
  private readonly args: readonly ts.Identifier[];
  private readonly callArguments: readonly CallArgument[];
  /** Makes the step that tries the remaining clauses. A closure in place would slow every call. */
  private readonly retry: ts.Identifier | undefined;
  private readonly continuations: ts.Statement[] = [];
  private readonly selection: Selection | undefined;
  private isLoop = false;

  constructor(
    private readonly plan: PredicatePlan,
    private readonly clauses: readonly Clause[],
    private readonly module: EyelogModule,
    private readonly specialization: Specialization | undefined,
  ) {
    const { procedure } = module.namesOf((this.predicate = plan.predicate));
    this.name = specialization ? module.procedureOf(specialization) : procedure!;
    if (clauses.length > 1)
      this.retry = module.scope.fresh(this.name.text.replace("solve", "retry"));
    this.scope = new Scope(module.scope);
    this.args = argumentNames({ arity: clauses[0]!.head.length }, this.scope);
    this.callArguments = specialization
      ? rebuiltArguments(specialization, this.args, this.scope, module)
      : callArguments(this.args, module);
    if (this.retry) this.selection = emitSelection(clauses, this.args, this.scope, module);
  }

  emit(): Statements {
    const { module, args, clauses } = this;
    const newCall = module.runtime.value("NEW_CALL");
    const body = [
      this.entry(binary(CLAUSES, "===", newCall)),
      ...(this.selection?.code ?? []),
      ...clauses.flatMap((clause, position) => this.tryClause(clause, position)),
      ...(this.isLastCertain ? [] : [backtracks()]),
    ];
    if (ts.isContinueStatement(body.at(-1)!)) body.pop();
    const restart = binary(CLAUSES, "=", newCall);
    const declaration = declareFunction({
      name: this.name,
      parameters: [
        ...parametersOf([M, DEPTH, ...args, NEXT], module),
        parameter(CLAUSES, keywordType("number"), newCall),
      ],
      result: outcomeType(module),
      body: this.isLoop
        ? [factory.createForStatement(undefined, undefined, restart, block(body))]
        : body,
    });
    if (this.specialization) commented(declaration, `For calls like ${this.specialization.text}`);
    return [
      withOrigin(declaration, clauses[0]!.span),
      ...this.declareRetry(),
      ...this.continuations,
    ];
  }

  /** Whether nothing can rule out the last clause. A Datalog call may be given only some clauses. */
  private get isLastCertain(): boolean {
    return !this.selection || (this.selection.code.length === 0 && !this.plan.tabling?.isDatalog);
  }

  private entry(isNew: ts.Expression): ts.Statement {
    const { module, callArguments: args, predicate } = this;
    const { descriptor } = module.namesOf(predicate);
    const locals = Math.max(...this.clauses.map(({ variables }) => variables.length));
    // An unfolded clause does the work of two calls.
    const calls = this.clauses.some(({ entry }) => entry) ? 2 : 1;
    const weight = Math.max(calls, Math.ceil(locals / LOCALS_PER_WEIGHT));
    const arrival = emitArrival(this.plan, args, module);
    if (arrival.some(ts.isReturnStatement)) return ifThen(isNew, block(arrival));
    const deferred = call(module.runtime.value("deferCall"), [
      M,
      descriptor,
      DEPTH,
      array(valuesOf(args)),
      NEXT,
    ]);
    const code = [
      ...arrival,
      ...emitDirectEntry(predicate, args, this.scope, module),
      ifThen(method(M, "enter", descriptor, ...(weight > 1 ? [weight] : [])), returns(deferred)),
      ...(this.retry
        ? [
            assignment(
              CLAUSES,
              clauseSet(this.clauses, () => true),
            ),
          ]
        : []),
    ];
    return ifThen(isNew, block(code));
  }

  private tryClause(clause: Clause, position: number): Statements {
    const { clauses } = this;
    const compiler = new ClauseCompiler(
      this.plan,
      clause,
      this.scope,
      this.module,
      [],
      this.specialization,
    );
    this.isLoop ||= compiler.repeats;
    const bit = clauseSet(clauses, (at) => at === position);
    const isLast = position === clauses.length - 1;
    const code = isLast
      ? [...this.neck(compiler, backtracks), ...compiler.rest(this.args)]
      : [statement(binary(CLAUSES, "-=", bit)), ...this.withAlternatives(compiler)];
    this.continuations.push(...compiler.continuations);
    const statements =
      isLast && this.isLastCertain ? code : [ifThen(binary(CLAUSES, "&", bit), block(code))];
    const entry = clause.entry ? `\nfor ${excerpt(clause.entry)}` : "";
    withOrigin(commented(statements[0]!, excerpt(clause.span) + entry), clause.span);
    return statements;
  }

  private neck(compiler: ClauseCompiler, fail: Failure): Statements {
    return compiler.neck(this.args, fail, this.selection?.dereferenced);
  }

  private withAlternatives(compiler: ClauseCompiler): Statements {
    let mayFail = false;
    const neck = this.neck(compiler, () => {
      mayFail = true;
      return breaks(ATTEMPT);
    });
    const retry = call(this.retry!, [M, DEPTH, ...this.args, NEXT, CLAUSES]);
    const choice = mayFail ? method(M, "settle", MARK, retry) : method(M, "offer", retry);
    const code = [...neck, ifThen(CLAUSES, statement(choice)), ...compiler.rest(this.args)];
    if (!mayFail) return code;
    return [
      declareConst(MARK, method(M, "attempt", CLAUSES)),
      labelled(ATTEMPT, block(code)),
      statement(method(M, "undo", MARK)),
    ];
  }

  private declareRetry(): Statements {
    if (!this.retry) return [];
    const state = [M, DEPTH, ...this.args, NEXT, CLAUSES];
    return [
      declareFunction({
        name: this.retry,
        parameters: parametersOf(state, this.module),
        result: this.module.runtime.type("Step"),
        body: [returns(arrow([], call(this.name, state)))],
      }),
    ];
  }
}
