import { member, text } from "../../emit/expressions.js";
import { block, breaks, labelled, type Statements, throws } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { breaksOut, isQuiet } from "../analysis/effects.js";
import { type Arm, bindingsOf, descendants, type Of, type Pattern } from "../tree.js";
import { isScalar } from "../types.js";
import { deliver } from "./control.js";
import { literal, valueOf } from "./expressions.js";
import type { Destination, Frame } from "./frame.js";
import { endsInJump } from "./inspection.js";
import { ifElse } from "./nodes.js";
import { condition } from "./operators.js";
import { bindPattern, isFixed, joined, subjectOf, testOf } from "./patterns.js";

const { factory } = ts;

export interface Branch {
  readonly test?: ts.Expression;
  readonly body: Statements;
  /** Whether the body holds a guard, and goes on to the next branch if that fails. */
  readonly guarded?: boolean;
}

/** With fewer arms, `if` reads better. */
const LEAST_FOR_SWITCH = 3;

export function emitMatch(frame: Frame, node: Of<"match">, destination: Destination): void {
  const { arms } = node;
  const mayChange = arms.some(({ guard }) => guard && !isQuiet(guard));
  const subject = subjectOf(frame, valueOf(frame, node.subject), node.subject.type, mayChange);
  const match = new Match(frame, subject, destination);
  const suitsSwitch = (arm: Arm): boolean => isCase(arm) && !breaksOut(arm.body);
  if (arms.length >= LEAST_FOR_SWITCH && arms.every(suitsSwitch)) match.emitSwitch(arms);
  else match.emitTests(arms);
}

/** Emits the first branch whose test holds, or else `last`. */
export function emitBranches(frame: Frame, branches: readonly Branch[], last: () => void): void {
  const alone = ({ test, body }: Branch): ts.Statement => (test ? ifElse(test, body) : block(body));
  if (branches.every(({ body, guarded }) => guarded || endsInJump(body))) {
    frame.emitAll(branches.map(alone));
    return last();
  }
  const chain = branches.reduceRight<Statements>(
    (rest, branch) =>
      branch.guarded ? [alone(branch), ...rest] : [ifElse(branch.test!, branch.body, rest)],
    frame.block(last),
  );
  frame.emitAll(chain);
}

class Match {
  /** Of the block that a guarded arm leaves once it has run. */
  private label: ts.Identifier | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly subject: ts.Expression,
    private readonly destination: Destination,
  ) {}

  emitSwitch(arms: readonly Arm[]): void {
    const { frame, subject } = this;
    frame.narrowing.note(subject, true);
    const clauses = arms.flatMap((arm) => {
      const statements = frame.block(() => this.run(arm));
      const body = endsInJump(statements) ? statements : [...statements, breaks()];
      const code = body.some(ts.isVariableStatement) ? [block(body)] : body;
      if (isIrrefutable(arm.pattern)) return [factory.createDefaultClause(code)];
      return alternatives(arm.pattern).map((pattern, position, all): ts.CaseOrDefaultClause =>
        factory.createCaseClause(this.labelOf(pattern), position === all.length - 1 ? code : []),
      );
    });
    const tested = isScalar(arms[0]!.pattern.type) ? subject : member(subject, "type");
    frame.emit(factory.createSwitchStatement(tested, factory.createCaseBlock(clauses)));
  }

  emitTests(arms: readonly Arm[]): void {
    const { frame } = this;
    const last = arms.at(-1)!;
    const isLastTested = !isEvident(last, arms);
    const branches = (isLastTested ? arms : arms.slice(0, -1)).map((arm) => this.branch(arm));
    const emit = (): void =>
      emitBranches(frame, branches, () =>
        isLastTested ? frame.emit(throws(frame.call("unreachable", []))) : this.run(last),
      );
    if (this.label) frame.emit(labelled(this.label, block(frame.block(emit))));
    else emit();
  }

  private labelOf(pattern: Pattern): ts.Expression {
    if (pattern.kind === "literal") return literal(this.frame, pattern.value);
    return text((pattern as Pattern & { kind: "variant" }).variant.name);
  }

  private run({ pattern, body }: Arm): void {
    this.bind(pattern);
    deliver(this.frame, body, this.destination);
  }

  /** A name for the whole of a subject that has one already needs no declaration. */
  private bind(pattern: Pattern): void {
    const { frame, subject } = this;
    const isAlias =
      pattern.kind === "binding" &&
      isScalar(pattern.type) &&
      isFixed(frame, pattern.variable) &&
      ts.isIdentifier(subject) &&
      !frame.reassigned.has(subject);
    if (isAlias) frame.variables.set(pattern.variable, subject);
    else bindPattern(frame, pattern, subject);
  }

  private branch(arm: Arm): Branch {
    const { frame } = this;
    const { pattern, guard } = arm;
    const { uses } = frame.module;
    const test = testOf(frame, pattern, this.subject);
    if (!guard) return { test, body: frame.block(() => this.run(arm)) };

    return frame.nested((): Branch => {
      const bindings = frame.capture(() => this.bind(pattern)).statements;
      const { statements, result: holds } = frame.capture(() => condition(frame, guard));
      const body = frame.capture(() => deliver(frame, arm.body, this.destination)).statements;
      const bound = bindingsOf(pattern);
      const needsBindings =
        bindings.length > 0 &&
        descendants(guard).some(
          (node) => node.kind === "variable" && bound.includes(node.variable),
        );
      if (!needsBindings && statements.length === 0)
        return { test: joined("&&", [test, holds]), body: uses.close([...bindings, ...body]) };
      const leave = endsInJump(body) ? [] : [breaks((this.label ??= frame.unique("matched")))];
      const taken = ifElse(holds, uses.close([...body, ...leave]));
      return { test, body: uses.close([...bindings, ...statements, taken]), guarded: true };
    }).result;
  }
}

function alternatives(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === "or" ? pattern.items : [pattern];
}

function isIrrefutable(pattern: Pattern): boolean {
  if (pattern.kind === "product") return pattern.items.every(isIrrefutable);
  return pattern.kind === "wildcard" || pattern.kind === "binding";
}

/** Whether the arm is chosen by one tag or literal alone. */
function isCase({ pattern, guard }: Arm): boolean {
  if (guard || pattern.kind === "product") return false;
  if (pattern.kind === "or" && bindingsOf(pattern).length > 0) return false;
  const isLabel = (each: Pattern): boolean =>
    each.kind === "literal" || (each.kind === "variant" && each.items.every(isIrrefutable));
  return isIrrefutable(pattern) || alternatives(pattern).every(isLabel);
}

/** Whether TypeScript can tell enough of what is left for the last arm to read its variables. */
function isEvident(last: Arm, arms: readonly Arm[]): boolean {
  const { pattern } = last;
  if (!testsTag(pattern) || !bindingsOf(pattern).some(({ mentioned }) => mentioned)) return true;
  if (pattern.kind !== "variant" || pattern.items.some(testsTag)) return false;
  const isSibling = (arm: Arm): boolean =>
    arm.pattern.kind === "variant" && arm.pattern.variant === pattern.variant;
  return arms.every((arm) => arm.guard || isSibling(arm) || isCase(arm));
}

function testsTag(pattern: Pattern): boolean {
  if (pattern.kind === "variant" && pattern.variant.owner.variants.length > 1) return true;
  return "items" in pattern && pattern.items.some(testsTag);
}
