// Code that becomes statements. Its value goes to a destination, so that few temporaries are needed.
import { binary, conditional, member, text } from "../../emit/expressions.js";
import {
  assignment,
  breaks,
  continues,
  returns,
  type Statements,
  throws,
} from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { breaksOut } from "../analysis/effects.js";
import type { Expression, Of } from "../tree.js";
import { definitionOf, isUnit } from "../types.js";
import { exactValue, keptValue, valueOf } from "./expressions.js";
import type { Destination, Frame, Lowered } from "./frame.js";
import { endsInJump } from "./inspection.js";
import { emitFor, emitLoop, emitWhile } from "./loops.js";
import { emitMatch } from "./matches.js";
import type { Tests } from "./narrowing.js";
import { ifElse } from "./nodes.js";
import { condition } from "./operators.js";
import { emitLet } from "./patterns.js";
import { emitAssignment } from "./places.js";
import { emitAdaptive } from "./resources.js";

export function deliver(frame: Frame, node: Expression, destination: Destination): void {
  const outer = frame.origin;
  frame.origin = node.span;
  deliverByKind(frame, node, destination);
  frame.origin = outer;
}

function deliverByKind(frame: Frame, node: Expression, destination: Destination): void {
  if (node.kind === "intrinsic" && node.name === "panic") {
    const error = frame.call("panic", [
      valueOf(frame, node.items[0]!),
      frame.module.site(node.span),
    ]);
    return frame.emit(throws(error));
  }
  switch (node.kind) {
    case "block":
      for (const each of node.statements) deliver(frame, each, "discard");
      return node.value && deliver(frame, node.value, destination);
    case "let":
      return emitLet(frame, node);
    case "assign":
      return emitAssignment(frame, node);
    case "if":
      return emitIf(frame, node, destination);
    case "match":
      return emitMatch(frame, node, destination);
    case "adaptive":
      return emitAdaptive(frame, node, destination);
    case "for":
      return emitFor(frame, node);
    case "while":
      return emitWhile(frame, node);
    case "loop":
      return emitLoop(frame, node, destination);
    case "return":
      return jump(frame, node.value, "return", returns());
    case "break":
      return jump(frame, node.value, frame.loop, breaks());
    case "continue":
      return frame.emit(continues());
    case "try":
      if (destination === "discard") return void emitTry(frame, node);
  }
  if (destination === "discard") frame.discard(valueOf(frame, node));
  else if (destination === "return") frame.emit(returns(valueOf(frame, node)));
  else frame.emit(assignment(destination, keptValue(frame, node, false)));
}

function jump(
  frame: Frame,
  value: Expression | undefined,
  destination: Destination,
  leave: ts.Statement,
): void {
  const hasValue = value !== undefined && !isUnit(value.type);
  if (value) deliver(frame, value, hasValue ? destination : "discard");
  if (!(hasValue && destination === "return")) frame.emit(leave);
}

/** Whether its value is better assigned by its own statements than computed first. */
export function needsStatements(node: Expression): boolean {
  if (node.kind === "block")
    return node.statements.length > 0 || !node.value || needsStatements(node.value);
  if (node.kind === "if") return [node.then, node.otherwise!].some(needsStatements);
  return node.diverges === true || ["match", "loop", "adaptive"].includes(node.kind);
}

function emitIf(frame: Frame, node: Of<"if">, destination: Destination): void {
  const { then, otherwise } = node;
  const before = frame.narrowing.tests;
  const test = condition(frame, node.condition);
  const yes = frame.block(() => deliver(frame, then, destination));
  leaveThen(frame, node, before);
  if (otherwise && endsInJump(yes)) {
    frame.emit(ifElse(test, yes));
    deliver(frame, otherwise, destination);
  } else {
    frame.emit(
      ifElse(test, yes, otherwise && frame.block(() => deliver(frame, otherwise, destination))),
    );
  }
}

/** What the condition showed still holds further on, if only that branch gets there. */
function leaveThen({ narrowing }: Frame, { then, otherwise }: Of<"if">, before: Tests): void {
  if (narrowing.tests === before) return;
  if (otherwise?.diverges || breaksOut(then)) narrowing.negateSince(before);
  else narrowing.forgetSince(before);
}

export function conditionalValue(frame: Frame, node: Of<"if">): ts.Expression {
  const branch = (code: Expression): Lowered<ts.Expression | undefined> =>
    frame.nested(() =>
      code.diverges ? void deliver(frame, code, "discard") : keptValue(frame, code, false),
    );
  const before = frame.narrowing.tests;
  const test = condition(frame, node.condition);
  const yes = branch(node.then);
  leaveThen(frame, node, before);
  const no = branch(node.otherwise!);
  if (yes.statements.length + no.statements.length === 0)
    return conditional(test, yes.result!, no.result!);

  const name = frame.variable("result", node.type);
  const assigning = ({ statements, result }: typeof yes): Statements =>
    frame.module.uses.close(result ? [...statements, assignment(name, result)] : statements);
  frame.emit(ifElse(test, assigning(yes), assigning(no)));
  frame.reassigned.delete(name);
  return name;
}

export function emitTry(frame: Frame, { target }: Of<"try">): ts.Expression {
  const { type } = target;
  const isOption = definitionOf(type)!.name === "Option";
  const wrapper = frame.stable(exactValue(frame, target), type, isOption ? "option" : "result");
  const failed = binary(member(wrapper, "type"), "===", text(isOption ? "None" : "Err"));
  frame.narrowing.note(wrapper, true);
  frame.emit(ifElse(failed, [returns(wrapper)]));
  return member(wrapper, "value");
}
