import type { Absence, Condition, Explanation, Proof } from "#runtime/live/proof-types.js";
import { printable } from "../../diagnostics/printable.js";
import {
  describeAttempt,
  describeCondition,
  describeFact,
  describeFailure,
  describeReason,
} from "./wording.js";

/** Deeper steps begin a tree of their own, so that the text grows linearly with the proof. */
const MAX_DEPTH = 20;

interface Branch {
  readonly node: Proof | Condition;
  /** The lines that lead to it, and those that pass by on the way to its children. */
  readonly stem: string;
  readonly indent: string;
  readonly depth: number;
}

export function* treeLines(explanation: Explanation): Generator<string> {
  const lines = explanation.kind === "absent" ? absenceLines(explanation) : proofLines(explanation);
  for (const line of lines) yield printable(line);
}

function* proofLines(proof: Proof): Generator<string> {
  const expanded = new Set<Proof>();
  const roots = new Set([proof]);
  for (const root of roots) {
    if (root !== proof) yield "";
    const pending: Branch[] = [{ node: root, stem: "", indent: "", depth: 0 }];
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      const { node, stem, depth } = branch;
      if ("clause" in node) {
        yield `${stem}${describeCondition(node)}`;
      } else if (expanded.has(node)) {
        yield `${stem}${describeFact(node)} as above`;
      } else if (node.kind === "rule" && depth > 0 && (depth === MAX_DEPTH || roots.has(node))) {
        roots.add(node);
        yield `${stem}${describeFact(node)} as below`;
      } else {
        yield `${stem}${describeFact(node)} ${describeReason(node)}`;
        if (node.kind !== "rule") continue;
        expanded.add(node);
        pending.push(...branchesOf(branch, [...node.premises, ...node.conditions]).reverse());
      }
    }
  }
}

function branchesOf({ indent, depth }: Branch, nodes: readonly Branch["node"][]): Branch[] {
  return nodes.map((node, position) => {
    const [stem, passing] = strokes(position, nodes);
    return { node, stem: indent + stem, indent: indent + passing, depth: depth + 1 };
  });
}

function* absenceLines(absence: Absence): Generator<string> {
  yield `${describeFact(absence)} ${describeReason(absence)}`;
  for (const [position, attempt] of absence.attempts.entries()) {
    const [stem, passing] = strokes(position, absence.attempts);
    yield `${stem}${describeAttempt(attempt)}`;
    yield `${passing}└─ ${describeFailure(attempt)}`;
  }
}

function strokes(position: number, siblings: readonly unknown[]): [stem: string, passing: string] {
  return position < siblings.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
}
