import type { Span } from "../diagnostics/source.js";
import type ts from "./typescript.cjs";

const origins = new WeakMap<ts.Node, Span>();

/** Records the source text that a node was generated from, for source maps. */
export function withOrigin<Node extends ts.Node>(node: Node, span: Span | undefined): Node {
  if (span) origins.set(node, span);
  return node;
}

export function originOf(node: ts.Node): Span | undefined {
  return origins.get(node);
}
