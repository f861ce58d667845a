import { variables } from "../../emit/declarations.js";
import { binary, boolean, method, not } from "../../emit/expressions.js";
import { block, breaks, forLoop, type Statements, whileLoop } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { counterRange, type Range } from "../analysis/ranges.js";
import type { Of } from "../tree.js";
import { INT, kindOf } from "../types.js";
import { deliver } from "./control.js";
import { copied } from "./copies.js";
import { exactValue, valueOf, valuesOf } from "./expressions.js";
import type { Destination, Frame } from "./frame.js";
import { hasCall } from "./inspection.js";
import { ifElse } from "./nodes.js";
import { destructure, isFixed } from "./patterns.js";
import { rangeOf, within } from "./ranges.js";
import { typeNode } from "./types.js";

const { factory } = ts;

function loopBody(frame: Frame, destination: Destination, work: () => void): Statements {
  const outer = frame.loop;
  frame.loop = destination;
  const statements = frame.block(work);
  frame.loop = outer;
  return statements;
}

export function emitLoop(frame: Frame, { body }: Of<"loop">, destination: Destination): void {
  const statements = loopBody(frame, destination, () => deliver(frame, body, "discard"));
  frame.emit(whileLoop(boolean(true), statements));
}

export function emitWhile(frame: Frame, { condition, body }: Of<"while">): void {
  let test = boolean(true);
  const statements = loopBody(frame, "discard", () => {
    const { statements, result } = frame.capture(() => valueOf(frame, condition));
    frame.emitAll(statements);
    if (statements.length === 0) test = result;
    else frame.emit(ifElse(not(result), [breaks()]));
    deliver(frame, body, "discard");
  });
  frame.emit(whileLoop(test, statements));
}

export function emitFor(frame: Frame, node: Of<"for">): void {
  const { source } = node;
  if (source.kind === "range") return emitCounting(frame, node, source);
  const collection = exactValue(frame, source);
  const kind = kindOf(source.type);
  const items =
    kind === "array" ? collection : method(collection, kind === "map" ? "entries" : "values");
  const copies = kind === "array" && frame.module.mutation.elementsOwn(node.pattern.type);
  const { result: loop } = frame.nested(() => {
    const [name, body] = eachTurn(frame, node, { wanted: "item", copies });
    const shown = frame.module.uses.isMentioned(name) ? name : frame.local("_");
    return factory.createForOfStatement(
      undefined,
      variables("const", [[shown]]),
      items,
      block(body),
    );
  });
  frame.emit(loop);
}

function emitCounting(frame: Frame, node: Of<"for">, source: Of<"range">): void {
  const [first, last] = valuesOf(frame, [source.start, source.end]) as [
    ts.Expression,
    ts.Expression,
  ];
  const range = counterRange(rangeOf(first), rangeOf(last));
  // Past the greatest Int a counter wraps, and being below its start then ends the loop.
  const mayWrap = source.inclusive && !range && !rangeOf(last);
  const start =
    mayWrap || hasCall(first) || hasCall(last) ? frame.stable(first, INT, "start") : first;
  const end = frame.stable(last, INT, "end");
  const { result: loop } = frame.nested(() => {
    const [counter, body] = eachTurn(frame, node, { wanted: "i", range });
    const inRange = binary(counter, source.inclusive ? "<=" : "<", end);
    return forLoop(
      [[counter, start, range ? undefined : typeNode(frame, INT)]],
      mayWrap ? binary(inRange, "&&", binary(counter, ">=", start)) : inRange,
      range
        ? factory.createPostfixIncrement(counter)
        : binary(counter, "=", frame.call("addInt", [counter, 1])),
      body,
    );
  });
  frame.emit(loop);
}

/** The loop's variable and its body. The variable is the pattern's own if that never changes. */
function eachTurn(
  frame: Frame,
  { pattern, body }: Of<"for">,
  { wanted, range, copies }: { wanted: string; range?: Range; copies?: boolean },
): [ts.Identifier, Statements] {
  const isOwn = pattern.kind === "binding" && !copies && isFixed(frame, pattern.variable);
  const name = within(range, frame.local(isOwn ? pattern.variable.name : wanted));
  const statements = loopBody(frame, "discard", () => {
    if (isOwn) frame.variables.set(pattern.variable, name);
    else destructure(frame, pattern, copies ? copied(frame, name, pattern.type) : name);
    deliver(frame, body, "discard");
  });
  return [name, statements];
}
