// Reading, assigning and lending variables, fields and elements.
import { declareConst, parameter } from "../../emit/declarations.js";
import {
  array,
  arrow,
  binary,
  conditional,
  element,
  knownElement,
  member,
  operand,
} from "../../emit/expressions.js";
import { assignment, statement } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { isQuiet } from "../analysis/effects.js";
import { isStructField } from "../analysis/mutation.js";
import { type Expression, type Of, rootOf, type Variable } from "../tree.js";
import { INT, isUnit, kindOf, partsOf } from "../types.js";
import { copied } from "./copies.js";
import { exactValue, inOrder, keptValue, ownedValue, valueOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import { isArithmetic, isLiteral } from "./inspection.js";
import { lambda } from "./nodes.js";
import { arithmetic } from "./operators.js";
import { rangeOf } from "./ranges.js";

const { SyntaxKind } = ts;

/** Its array and index have been evaluated, so it may be used any number of times. */
interface Place {
  read(): ts.Expression;
  write(value: ts.Expression): void;
  /** The struct that it holds, made safe to change. */
  open(): ts.Expression;
}

/** An index is checked where it is used if that is one place, or if code runs between the uses. */
type Checking = "at the only use" | "once" | "each time";

/** What a place holds, without the copy that keeping it would need. */
export function peek(frame: Frame, node: Expression): ts.Expression {
  switch (node.kind) {
    case "variable":
      return variableIn(frame, node.variable);
    case "field":
      return partOf(node, peek(frame, node.target));
    case "index":
      return readElement(frame, node);
    default:
      return exactValue(frame, node);
  }
}

function readElement(frame: Frame, node: Of<"index">): ts.Expression {
  const [items, index] = indexParts(frame, node);
  // `??` shares the engine's own check of the index, but would box a Float and mistake a Unit.
  const suitsFallback = !isUnit(node.type) && !["float", "parameter"].includes(kindOf(node.type));
  const value =
    suitsFallback && rangeOf(index) && isArithmetic(index)
      ? binary(element(items, index), "??", outOfBounds(frame, node, items, index))
      : knownElement(items, checkedIndex(frame, node, items, index));
  return isFlag(frame, node) ? binary(value, "===", 1) : value;
}

function isFlag({ module }: Frame, { target }: Of<"index">): boolean {
  return target.kind === "variable" && module.flagArrays.has(target.variable);
}

export function byteOf(flag: ts.Expression): ts.Expression {
  if (!isLiteral(flag)) return conditional(flag, 1, 0);
  return operand(flag.kind === SyntaxKind.TrueKeyword ? 1 : 0);
}

function variableIn(frame: Frame, variable: Variable): ts.Expression {
  const name = frame.variables.get(variable)!;
  return frame.module.mutation.isRef(variable) ? member(name, "value") : name;
}

function partOf(node: Of<"field">, target: ts.Expression): ts.Expression {
  return isStructField(node) ? member(target, node.name) : element(target, Number(node.name));
}

function indexParts(frame: Frame, { target, index }: Of<"index">): [ts.Expression, ts.Expression] {
  const items = peek(frame, target);
  const wanted = target.kind === "index" ? "row" : "items";
  const kept = isQuiet(index)
    ? frame.repeatable(items, target.type, wanted)
    : frame.stable(items, target.type, wanted);
  return [kept, valueOf(frame, index)];
}

/** The access itself stays at its site, where the engine learns what kind of array it is. */
function checkedIndex(
  frame: Frame,
  node: Of<"index">,
  items: ts.Expression,
  index: ts.Expression,
): ts.Expression {
  const length = member(items, "length");
  const [least = -1] = rangeOf(index) ?? [];
  if (least < 0 || !ts.isIdentifier(index))
    return frame.call("checkedIndex", [index, length, frame.module.site(node.span)]);
  // On bytes, the engine merges `in` with its own check, where `<` doubles the cost of a write.
  const isInside = isFlag(frame, node) ? binary(index, "in", items) : binary(index, "<", length);
  return conditional(isInside, index, outOfBounds(frame, node, items, index));
}

function outOfBounds(
  frame: Frame,
  { span }: Expression,
  items: ts.Expression,
  index: ts.Expression,
): ts.Expression {
  return frame.call("outOfBounds", [index, member(items, "length"), frame.module.site(span)]);
}

function placeOf(frame: Frame, node: Expression, checking: Checking): Place {
  if (node.kind === "index") return elementPlace(frame, node, checking);
  if (node.kind === "field") return fieldPlace(frame, node, placeOf(frame, node.target, checking));
  if (node.kind !== "variable") return temporaryPlace(frame, node);
  const read = (): ts.Expression => variableIn(frame, node.variable);
  const write = (value: ts.Expression): void => frame.emit(assignment(read(), value));
  const isRef = frame.module.mutation.isRef(node.variable);
  return { read, write, open: isRef ? opening(frame, node, read, write) : read };
}

/** What a tuple or a `Ref` holds may be shared, so it is replaced by a copy before it changes. */
function opening(
  frame: Frame,
  { type }: Expression,
  read: Place["read"],
  write: Place["write"],
): Place["open"] {
  return () => {
    if (frame.module.mutation.isChanged(type)) write(copied(frame, read(), type));
    return read();
  };
}

function elementPlace(frame: Frame, node: Of<"index">, checking: Checking): Place {
  let [items, index] = indexParts(frame, node);
  if (checking === "once") {
    const name = frame.unique("index");
    frame.emit(declareConst(name, checkedIndex(frame, node, items, index)));
    index = name;
  } else if (checking === "each time") {
    items = frame.stable(items, node.target.type, "items");
    index = frame.stable(index, INT, "index");
  }
  const at = (): ts.Expression =>
    checking === "once" ? index : checkedIndex(frame, node, items, index);
  const read = (): ts.Expression => knownElement(items, at());
  const write = (value: ts.Expression): void =>
    frame.emit(assignment(element(items, at()), isFlag(frame, node) ? byteOf(value) : value));
  return { read, write, open: read };
}

function fieldPlace(frame: Frame, node: Of<"field">, holder: Place): Place {
  const read = (): ts.Expression => partOf(node, holder.read());
  if (kindOf(node.target.type) === "named") {
    const open = (): ts.Expression => member(holder.open(), node.name);
    return { read, open, write: (value) => frame.emit(assignment(open(), value)) };
  }
  const write = (value: ts.Expression): void => {
    const items = partsOf(node.target.type).map((_, position) =>
      String(position) === node.name ? value : element(holder.read(), position),
    );
    holder.write(array(items));
  };
  return { read, write, open: opening(frame, node, read, write) };
}

/** A receiver may be a value that no place holds, and its changes are then lost. */
function temporaryPlace(frame: Frame, node: Expression): Place {
  const name = frame.variable("receiver", node.type, ownedValue(frame, node));
  return {
    read: () => name,
    open: () => name,
    write: (value) => frame.emit(assignment(name, value)),
  };
}

export function emitAssignment(frame: Frame, node: Of<"assign">): void {
  const { target, operator, value } = node;
  // JavaScript finds the holder first, and code that runs after that could replace or shrink it.
  const isDirect = isQuiet(value) || target.kind === "variable";
  const updatesInPlace = !operator || kindOf(target.type) === "float";
  const isUsedOnce = updatesInPlace && isQuiet(target) && !isInTuple(target);
  const place = placeOf(
    frame,
    target,
    !isDirect ? "each time" : isUsedOnce ? "at the only use" : "once",
  );
  const settled = (result: ts.Expression): ts.Expression =>
    isDirect ? result : frame.stable(result, target.type);
  if (!operator) return place.write(settled(valueFor(frame, target, value)));

  const old = place.read();
  const steps = [
    { node: target, lower: () => old },
    { node: value, lower: () => valueOf(frame, value) },
  ];
  const [left, right] = (
    isQuiet(value) ? steps.map((step) => step.lower()) : inOrder(frame, steps)
  ) as [ts.Expression, ts.Expression];
  const result = arithmetic(frame, { ...node, operator, left: target, right: value }, left, right);
  const isInPlace = target.kind !== "field" || isStructField(target);
  if (!(isDirect && isInPlace && left === old && ts.isBinaryExpression(result)))
    return place.write(settled(result));
  const holder = target.kind === "field" ? place.open() : old;
  frame.emit(statement(binary(holder, `${operator}=`, result.right)));
}

function isInTuple(place: Expression): boolean {
  return place.kind === "field" && (!isStructField(place) || isInTuple(place.target));
}

function valueFor(frame: Frame, place: Expression, value: Expression): ts.Expression {
  return keptValue(frame, value, frame.module.mutation.owns(place));
}

/** The struct or collection itself, for a `&mut` parameter that is no `Ref`. */
export function bareLoan(frame: Frame, { target }: Of<"lend">): ts.Expression {
  const { mutation } = frame.module;
  if (!mutation.isChanged(target.type)) return peek(frame, target);
  if (!["variable", "field", "index"].includes(target.kind)) return ownedValue(frame, target);
  const root = rootOf(target);
  const isInRef = root.kind === "variable" && mutation.isRef(root.variable);
  return mutation.owns(target) && !isInRef
    ? peek(frame, target)
    : placeOf(frame, target, "once").open();
}

/** Finds the place now, and what it holds later, as the arguments in between may replace that. */
export function delayedLoan(frame: Frame, { target }: Of<"lend">): () => ts.Expression {
  const place = placeOf(frame, target, "each time");
  return frame.module.mutation.isChanged(target.type) ? place.open : place.read;
}

export function refTo(frame: Frame, { target }: Of<"lend">): ts.Expression {
  const { mutation } = frame.module;
  if (target.kind === "variable" && mutation.isRef(target.variable))
    return frame.variables.get(target.variable)!;

  const place = placeOf(frame, target, "each time");
  if (rootOf(target).kind === "index") frame.discard(place.read());
  const read = arrow([], place.read());
  const { statements, result: given } = frame.nested(() => {
    const name = frame.local("value");
    place.write(mutation.owns(target) ? copied(frame, name, target.type) : name);
    return name;
  });
  const write = lambda({ parameters: [parameter(given)] }, statements);
  return frame.call("lend", [read, write], [target.type]);
}
