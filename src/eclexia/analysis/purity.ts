// Which code only computes a value, so that it is pointless unless the value is used.
import { stronglyConnected } from "../../datalog/components.js";
import { dispatch } from "../dispatch.js";
import type { FunctionDefinition } from "../program.js";
import { childrenOf, codeOf, descendants, type Expression, type Of, rootOf } from "../tree.js";
import { callsBack, changesCollection, isCalledForEffect } from "./library-effects.js";

const ACTING_INTRINSICS = ["print", "println", "assert", "panic"];
const JUMPS: readonly Expression["kind"][] = ["return", "break", "continue", "try"];

export class Purity {
  private readonly acting = new Set<FunctionDefinition>();

  constructor(functions: readonly FunctionDefinition[]) {
    const calleesOf = (definition: FunctionDefinition): FunctionDefinition[] =>
      descendants(...codeOf(definition)).flatMap((node) =>
        node.kind === "call" ? [dispatch(node.callee, node.types).callee] : [],
      );
    // Each group comes after those that it calls.
    for (const group of stronglyConnected(functions, calleesOf))
      if (group.some((each) => this.bodyActs(each)))
        for (const each of group) this.acting.add(each);
  }

  isPure(node: Expression): boolean {
    if (node.kind === "closure") return true;
    if (node.kind === "assign" || JUMPS.includes(node.kind) || this.acts(node)) return false;
    if (node.kind === "call" && callsBack(node.callee)) {
      const work = node.items.at(-1)!;
      if (work.kind !== "closure" || !this.isPure(work.body)) return false;
    }
    return childrenOf(node).every((child) => this.isPure(child));
  }

  /** A function may assign its own variables, and jump as it likes. */
  private bodyActs(definition: FunctionDefinition): boolean {
    const hasContract = Object.values(definition.contract).some((list) => list.length > 0);
    return (
      hasContract ||
      descendants(...codeOf(definition)).some((node) => {
        if (node.kind === "assign") return !assignsLocal(node);
        const passesUnknown = node.kind === "call" && callsBack(node.callee);
        return this.acts(node) || (passesUnknown && node.items.at(-1)!.kind !== "closure");
      })
    );
  }

  /** Whether the node itself has an effect, whatever its parts have. */
  private acts(node: Expression): boolean {
    if (node.kind === "intrinsic") return ACTING_INTRINSICS.includes(node.name);
    if (node.kind !== "call") return ["apply", "adaptive", "lend"].includes(node.kind);
    const { callee, through } = dispatch(node.callee, node.types);
    return (
      through !== undefined ||
      this.acting.has(callee) ||
      changesCollection(callee) ||
      isCalledForEffect(callee)
    );
  }
}

function assignsLocal({ target }: Of<"assign">): boolean {
  const root = rootOf(target);
  return root.kind === "variable" && !root.variable.lent;
}
