// The order in which constants are evaluated, and which functions can recurse.
import { stronglyConnected } from "../../datalog/components.js";
import { cyclicDefinition } from "../../diagnostics/catalogue/eclexia.js";
import { callsBack } from "../analysis/library-effects.js";
import { dispatch, evidenceFor } from "../dispatch.js";
import type { Constant, FunctionDefinition, Program } from "../program.js";
import { codeOf, descendants, type Expression } from "../tree.js";
import type { Type, TypeParameter } from "../types.js";
import type { Context } from "./context.js";

type Definition = Constant | FunctionDefinition;

export function orderDefinitions(
  context: Context,
): Pick<Program, "constants" | "recursive" | "unbounded"> {
  const uses = new Map<Definition, Set<Definition>>();
  const unbounded = new Set<Definition>();
  const usesOf = (definition: Definition): Set<Definition> => {
    const code = definition.kind === "function" ? codeOf(definition) : [definition.value!];
    const nodes = descendants(...code);
    if (nodes.some(mayCallItself)) unbounded.add(definition);
    uses.set(definition, new Set(nodes.flatMap(referencesOf)));
    return uses.get(definition)!;
  };
  const constants: Constant[] = [];
  const recursive = new Set<FunctionDefinition>();
  for (const component of stronglyConnected<Definition>(
    [...context.constants, ...context.functions],
    usesOf,
  )) {
    const isCycle = component.length > 1 || uses.get(component[0]!)!.has(component[0]!);
    if (isCycle || [...uses.get(component[0]!)!].some((used) => unbounded.has(used)))
      for (const each of component) unbounded.add(each);
    const inOrder = component.toSorted((a, b) => a.span.start - b.span.start);
    const constant = inOrder.find((definition) => definition.kind === "constant");
    if (!constant) {
      for (const each of isCycle ? inOrder : []) recursive.add(each as FunctionDefinition);
    } else if (isCycle) {
      const cycle = [...new Set([constant, ...inOrder])].slice(0, 8).map(({ name }) => name);
      context.report(cyclicDefinition, constant.span, { what: "constant", cycle });
    } else if (!constant.builtin) {
      constants.push(constant);
    }
  }
  return { constants, recursive, unbounded };
}

/** A closure that calls a value may be that value, or the last of a long chain of closures. */
function mayCallItself(node: Expression): boolean {
  const callsValue = (each: Expression): boolean =>
    each.kind === "apply" ||
    (each.kind === "call" && callsBack(each.callee) && each.items.at(-1)!.kind !== "closure");
  return node.kind === "closure" && descendants(node.body).some(callsValue);
}

function referencesOf(node: Expression): Definition[] {
  if (node.kind === "constant") return [node.constant];
  if (node.kind !== "call" && node.kind !== "function") return [];
  const { callee, types } = dispatch(node.callee, node.types);
  return [callee, ...methodsPassed(callee.generics, types)];
}

/** A generic function may call any method of the impls that its caller passes it. */
function methodsPassed(
  generics: readonly TypeParameter[],
  types: readonly Type[],
): FunctionDefinition[] {
  return generics.flatMap(({ bounds }, position) =>
    bounds.flatMap(({ trait }) => {
      const evidence = evidenceFor(types[position]!, trait);
      if (evidence?.kind !== "impl") return [];
      const { impl } = evidence;
      const methods = [...trait.methods].map(([name, method]) => impl.methods.get(name) ?? method);
      return [...methods, ...methodsPassed(impl.generics, evidence.types)];
    }),
  );
}
