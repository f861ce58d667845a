// A rule becomes one function, and one more for each clause at which it has to wait for answers.
import { documented } from "../../../emit/comments.js";
import { declareConst, declareFunction, parameter } from "../../../emit/declarations.js";
import { construct, method, operand, text } from "../../../emit/expressions.js";
import { camelCase } from "../../../emit/names.js";
import { withOrigin } from "../../../emit/origin.js";
import { block, breaks, returns, statement, type Statements } from "../../../emit/statements.js";
import { keywordType } from "../../../emit/types.js";
import ts from "../../../emit/typescript.cjs";
import { describeLiteral, describeRule, oneLine } from "../../describe.js";
import { relationName } from "../../loops/context.js";
import { useColumns } from "../../loops/loops.js";
import { emitValue, emitVariable } from "../../loops/values.js";
import type { Columns, Step } from "../../plan/plan.js";
import { isPositiveAtom } from "../../rules.js";
import { isVariableNamed } from "../../variables.js";
import {
  findsEachAnswerOnce,
  isAwaited,
  type Procedure,
  type ProcedureRule,
  type ReadingStep,
} from "../plan.js";
import { describeAdapted } from "../print.js";
import type { Choices } from "./choices.js";
import type { SharedNames } from "./names.js";
import { GoalFrame, GoalNest } from "./nest.js";
import { answerValue, GoalSteps, type Role, spill, usesOfAnswer } from "./steps.js";

const ATOMS_IN_A_NAME = 2;

/** Such as `grantedByUserViaInside`: the procedure, and the relations that set this rule apart. */
function functionName(
  { kind, source }: ProcedureRule,
  { relation }: Procedure,
  goals: ts.Identifier,
): string {
  if (relation.part === "query")
    return camelCase(kind === "attempt" ? "attempt" : "answer", relation.name);
  const others = source.body
    .filter(isPositiveAtom)
    .filter((atom) => atom.relation.name !== relation.name || atom.relation.source.kind !== "rules")
    .slice(0, ATOMS_IN_A_NAME)
    .map((atom) => relationName(atom.relation));
  return camelCase(goals.text, ...(others.length > 0 ? ["via", ...others] : [kind]));
}

/** The parameters of a function. Each is declared only if the body has used it. */
class Parameters {
  private readonly names: ts.Identifier[];
  private count = 0;

  constructor(frame: GoalFrame, words: readonly string[]) {
    this.names = words.map((word) => frame.scope.fresh(word));
  }

  use(position: number): ts.Identifier {
    this.count = Math.max(this.count, position + 1);
    return this.names[position]!;
  }

  declarations(): ts.ParameterDeclaration[] {
    return this.names.slice(0, this.count).map((name) => parameter(name, keywordType("number")));
  }
}

/** Quoted as code, the `@` of a query does not start a JSDoc tag. */
function asCode(line: string): string {
  return line.startsWith("@") ? `\`${line}\`` : line;
}

export class RuleEmitter {
  readonly name: ts.Identifier;
  /** The declarations of the places where it waits. */
  readonly waitings: ts.Statement[] = [];
  private readonly continuations: ts.Statement[] = [];
  private readonly goals: ts.Identifier;

  constructor(
    private readonly rule: ProcedureRule,
    private readonly procedure: Procedure,
    private readonly shared: SharedNames,
    private readonly choices: Choices,
    /** The columns of the goal that its recursion never changes. */
    private readonly carried: Columns,
  ) {
    this.goals = shared.goalsOf(procedure);
    this.name = shared.fresh(functionName(rule, procedure, this.goals));
  }

  emit(): Statements {
    const { rule, procedure, goals, shared } = this;
    const { version, source } = rule;
    const frame = new GoalFrame(version, shared, goals);
    const parameters = new Parameters(frame, rule.kind === "extend" ? ["goal", "found"] : ["goal"]);
    const goal = (): ts.Identifier => parameters.use(0);
    const stored = (column: number): ts.Expression =>
      procedure.known.includes(column)
        ? method(goals, "key", goal(), procedure.known.indexOf(column))
        : answerValue(goals, procedure, parameters.use(1), column);
    const bodies = version.orders.map(({ steps }) => {
      const nest = new GoalNest(frame, shared);
      const enter: Role["enter"] = ({ atom, uses }, flow) =>
        useColumns(atom, uses, stored, flow.giveUp, nest, flow.rest);
      return this.loops(steps, nest, goal, enter);
    });
    const body = bodies.length === 1 ? bodies[0]! : [this.chosen(bodies, frame)];
    const declaration = this.declare(this.name, parameters, body);
    return [
      withOrigin(
        documented(declaration, describeAdapted(rule).map(asCode).join("\n")),
        source.origin,
      ),
      ...this.continuations,
    ];
  }

  private chosen(bodies: readonly Statements[], frame: GoalFrame): ts.Statement {
    const choice = this.choices.orderOf(this.rule, this.procedure, this.name, frame.scope);
    const cases = bodies.map((body, position) => {
      const ends = ts.isReturnStatement(body.at(-1)!);
      return ts.factory.createCaseClause(operand(position), [
        block(ends ? body : [...body, breaks()]),
      ]);
    });
    return ts.factory.createSwitchStatement(choice, ts.factory.createCaseBlock(cases));
  }

  private declare(name: ts.Identifier, parameters: Parameters, body: Statements): ts.Statement {
    const { source } = this.rule;
    const written = source.origin && text(oneLine(describeRule(source)));
    const begin = written ? [statement(method(this.shared.store, "begin", written))] : [];
    const needed = ts.isReturnStatement(body.at(-1)!) ? body.slice(0, -1) : body;
    return declareFunction({
      name,
      parameters: parameters.declarations(),
      result: keywordType("void"),
      body: [...begin, ...needed],
    });
  }

  private loops(
    steps: readonly Step[],
    nest: GoalNest,
    goal: () => ts.Expression,
    enter: Role["enter"],
  ): Statements {
    const { rule, procedure, choices } = this;
    const { delta } = rule.version;
    return new GoalSteps(nest, this.shared, {
      accesses: rule.accesses,
      goals: this.goals,
      enter,
      wait: (step, awaited) =>
        isAwaited(rule.accesses.get(step), procedure)
          ? this.wait(step, steps.slice(steps.indexOf(step) + 1), nest, [awaited(), goal()])
          : undefined,
      conclude: () => (rule.kind === "attempt" ? [returns()] : this.conclude(nest, goal())),
      afterStep: (step) => {
        const position = rule.reported?.indexOf(step) ?? -1;
        return position < 0 ? [] : [statement(method(this.shared.notes, "meet", position + 1))];
      },
      steadiness: (term) => {
        if (term.kind !== "variable") return 0;
        const column = delta!.terms.findIndex((own) => isVariableNamed(own, term.name));
        return Number(procedure.known.includes(column)) + Number(this.carried.includes(column));
      },
      checkerOf: (checked) => choices.checkerOf(checked, nest.scope),
    }).emit(steps);
  }

  private conclude(nest: GoalNest, goal: ts.Expression): Statements {
    const { relation, wanted } = this.procedure;
    const { version, guide } = this.rule;
    const values = version.rule.head.args.map((argument) => emitValue(argument, nest));
    const answer = values.slice(0, wanted.length);
    const add = relation.best
      ? method(this.goals, "offer", answer.at(-1)!, ...spill([goal, ...answer.slice(0, -1)], 3))
      : method(
          this.goals,
          findsEachAnswerOnce(this.procedure) ? "append" : "add",
          ...spill([goal, ...answer], 3),
        );
    return [
      ...(guide === undefined
        ? []
        : [statement(method(this.shared.notes, "add", guide, ...values.slice(wanted.length)))]),
      statement(add),
      ...(wanted.length === 0 ? [returns()] : []),
    ];
  }

  /** Emits the rest of the rule as a function of its own, and gives the statement that signs it up. */
  private wait(
    step: ReadingStep,
    later: readonly Step[],
    outer: GoalNest,
    goals: readonly ts.Expression[],
  ): Statements {
    const { shared, rule } = this;
    const access = rule.accesses.get(step)!;
    if (access.kind !== "goal") throw new Error("Only a goal can be waited for");
    const awaited = shared.goalsOf(access.procedure);
    const waiting = shared.fresh(camelCase(this.name.text, "waiting"), outer.scope);
    const name = shared.fresh(camelCase("resume", this.name.text));

    const frame = new GoalFrame(rule.version, shared, this.goals);
    const nest = new GoalNest(frame, shared);
    const parameters = new Parameters(frame, ["waiter", "found"]);
    const goal = (): ts.Expression => method(waiting, "goal", parameters.use(0));
    const stored = (column: number): ts.Expression =>
      answerValue(awaited, access.procedure, parameters.use(1), column);
    const entry: Step = {
      kind: "scan",
      atom: step.atom,
      isDelta: true,
      uses: usesOfAnswer(step, access.procedure),
    };
    const enter: Role["enter"] = ({ atom, uses }, flow) =>
      useColumns(atom, uses, stored, flow.giveUp, nest, flow.rest);
    const loops = this.loops([entry, ...later], nest, goal, enter);

    // What the rest reads and does not bind itself has to be saved for it.
    const saved = [...nest.read].filter((variable) => !nest.bound.has(variable));
    const restored = saved.map((variable, position) =>
      declareConst(frame.variable(variable), method(waiting, "saved", parameters.use(0), position)),
    );
    const description = `The rest of that rule, for each answer to \`${describeLiteral(step.atom)}\`.`;
    const declaration = documented(
      this.declare(name, parameters, [...restored, ...loops]),
      description,
    );
    this.continuations.unshift(withOrigin(declaration, rule.source.origin));
    this.waitings.push(
      declareConst(
        waiting,
        construct(shared.module.runtime.value("Waiting"), [awaited, saved.length, name]),
      ),
    );
    const values = saved.map((variable) => emitVariable(variable, outer));
    return [statement(method(waiting, "add", ...spill([...goals, ...values], 3)))];
  }
}
