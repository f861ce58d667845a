// With no borrow checker, a callee can reach a lent place a second way: through a shared array, or
// through a closure. If it may replace the value there, it has to be lent the place, not the value.
import { stronglyConnected } from "../../datalog/components.js";
import { dispatch } from "../dispatch.js";
import type { FunctionDefinition } from "../program.js";
import {
  codeOf,
  descendants,
  type Expression,
  loansOfOneVariable,
  rootOf,
  type Variable,
} from "../tree.js";
import { definitionOf, kindOf, partsOf, type Type } from "../types.js";
import { callsBack, movesElements } from "./library-effects.js";

/** A struct's definition, or else the kind of a type. */
type Sort = unknown;

/** Stands for whatever a closure, a function value or a dictionary may run. */
const UNKNOWN_CODE = "unknown code";

/** The `&mut` parameters whose place may get a new value from elsewhere while their function runs. */
export function aliasedParameters(
  functions: readonly FunctionDefinition[],
  nodes: readonly Expression[],
): Set<Variable> {
  const captured = capturedIn(nodes);
  const isShared = (place: Expression): boolean => {
    const root = rootOf(place);
    return root.kind === "index" || (root.kind === "variable" && captured.has(root.variable));
  };
  const replaced = replacedBy(functions, nodes, isShared);

  const aliased = new Set<Variable>();
  const passedOn = new Map<Variable, Variable[]>();
  for (const node of nodes) {
    if (node.kind !== "call") continue;
    const { callee } = dispatch(node.callee, node.types);
    node.items.forEach((item, position) => {
      const sorts = replaced.get(callee);
      if (
        item.kind !== "lend" ||
        !(sorts?.has(sortOf(item.target.type)) || sorts?.has("parameter"))
      )
        return;
      const [borrower, root] = [callee.parameters[position]!, rootOf(item.target)];
      if (isShared(item.target)) aliased.add(borrower);
      else if (root.kind === "variable")
        passedOn.set(root.variable, [...(passedOn.get(root.variable) ?? []), borrower]);
    });
  }
  for (const lender of aliased)
    for (const borrower of passedOn.get(lender) ?? []) aliased.add(borrower);
  return new Set([...aliased, ...lentSideBySide(functions, nodes)]);
}

/**
 * In `f(&mut s.a, &mut s.b)`, a write to one field may replace `s` with a copy, and the other field
 * with it. Such loans can be passed on, so this gives the parameters of any function that takes two.
 */
function lentSideBySide(
  functions: readonly FunctionDefinition[],
  nodes: readonly Expression[],
): Variable[] {
  const calls = nodes.filter((node) => node.kind === "call" || node.kind === "apply");
  if (calls.every(({ items }) => [...loansOfOneVariable(items)].length === 0)) return [];
  return functions
    .map(({ parameters }) => parameters.filter(({ lent }) => lent))
    .flatMap((lent) => (lent.length > 1 ? lent : []));
}

function capturedIn(nodes: readonly Expression[]): Set<Variable> {
  const captured = new Set<Variable>();
  for (const closure of nodes.filter((node) => node.kind === "closure"))
    for (const node of descendants(closure.body))
      if (node.kind === "variable") captured.add(node.variable);
  return captured;
}

/** The sorts of value that each function, or any that it calls, may replace in a shared place. */
function replacedBy(
  functions: readonly FunctionDefinition[],
  everything: readonly Expression[],
  isShared: (place: Expression) => boolean,
): Map<unknown, Set<Sort>> {
  type Code = FunctionDefinition | typeof UNKNOWN_CODE;
  const nodesOf = (code: Code): readonly Expression[] =>
    code === UNKNOWN_CODE ? everything : descendants(...codeOf(code));
  const calleesOf = (code: Code): Code[] =>
    code === UNKNOWN_CODE
      ? []
      : nodesOf(code).flatMap((node): Code[] => {
          if (node.kind !== "call") return node.kind === "apply" ? [UNKNOWN_CODE] : [];
          const { callee, through } = dispatch(node.callee, node.types);
          if (through || callsBack(callee)) return [UNKNOWN_CODE];
          return callee.builtin ? [] : [callee];
        });
  const replacedAt = (node: Expression): Type[] => {
    // A borrower may replace what it is lent.
    if ((node.kind === "assign" || node.kind === "lend") && isShared(node.target))
      return [node.target.type];
    const moves = node.kind === "call" && movesElements(node.callee);
    return moves ? [...partsOf(node.items[0]!.type)] : [];
  };

  const replaced = new Map<unknown, Set<Sort>>();
  for (const group of stronglyConnected<Code>(functions, calleesOf)) {
    const own = group.flatMap(nodesOf).flatMap(replacedAt);
    const inherited = group
      .flatMap(calleesOf)
      .flatMap((callee) => [...(replaced.get(callee) ?? [])]);
    const sorts = new Set([...sortsWithin(own), ...inherited]);
    for (const code of group) replaced.set(code, sorts);
  }
  return replaced;
}

/** Replacing a struct or a tuple also replaces its fields. */
function sortsWithin(types: readonly Type[]): Sort[] {
  const all = new Set(types);
  for (const type of all) {
    const parts = ["tuple", "named"].includes(kindOf(type)) ? partsOf(type) : [];
    for (const part of [...parts, ...(definitionOf(type)?.fields ?? []).map((field) => field.type)])
      all.add(part);
  }
  return [...all].map(sortOf);
}

function sortOf(type: Type): Sort {
  return definitionOf(type) ?? kindOf(type);
}
