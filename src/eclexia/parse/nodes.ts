// What the grammar's actions do to assemble nodes.
import type { Span } from "../../diagnostics/source.js";
import { checkLimit } from "../limits.js";
import type {
  Annotation,
  BlockParts,
  Expression,
  Item,
  Name,
  Prefix,
  Statement,
} from "../syntax.js";
import type { Layout } from "./layout.js";

type Entry =
  Statement | Item | { kind: "semicolon" } | { kind: "annotations"; prefixes: Annotation[] };

type Suffix = { span: Span } & (
  | { kind: "call"; arguments: Expression[] }
  | { kind: "index"; index: Expression }
  | { kind: "field"; name: Name }
  | { kind: "try" }
);

/** Records a node's height in it, and refuses one that later phases could not walk. */
export function measured<const Node extends { span: Span }>(node: Node): Node {
  const height = 1 + tallestIn(node);
  checkLimit("height", height, node.span);
  return Object.assign(node, { height });
}

function tallestIn(parts: object): number {
  let tallest = 0;
  // This runs for every node, and `Object.entries` would allocate for each of its parts.
  for (const key in parts) {
    const part: unknown = parts[key as keyof object];
    if (key === "span" || typeof part !== "object" || part === null) continue;
    tallest = Math.max(tallest, (part as { height?: number }).height ?? tallestIn(part));
  }
  return tallest;
}

export function joined(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export function withSuffixes(operand: Expression, suffixes: readonly Suffix[]): Expression {
  return suffixes.reduce<Expression>(
    (target, suffix) => measured({ ...suffix, target, span: joined(target.span, suffix.span) }),
    operand,
  );
}

export function withPrefixes(item: Item, prefixes: readonly Prefix[], layout: Layout): Item {
  const leading = prefixes
    .filter((prefix) => prefix.kind !== "pub" && prefix.kind !== "attribute")
    .map((annotation) => ({ ...annotation, beforeFunction: true }));
  const docs = [...prefixes, item].flatMap(({ span }) => layout.docAt(span.start) ?? []);
  return Object.assign(item, {
    public: prefixes.some(({ kind }) => kind === "pub"),
    doc: docs.length > 0 ? docs.join("\n") : undefined,
    annotations: [...leading, ...(item.kind === "function" ? item.annotations : [])],
  });
}

export function blockOf(entries: readonly Entry[]): BlockParts {
  const parts: BlockParts = { items: [], statements: [], annotations: [] };
  let endsInValue = false;
  let followsItem = false;
  for (const entry of entries) {
    if (entry.kind === "semicolon") {
      endsInValue &&= followsItem;
    } else if (entry.kind === "annotations") {
      parts.annotations.push(...entry.prefixes);
    } else if ("public" in entry) {
      parts.items.push(entry);
      followsItem = true;
    } else {
      parts.statements.push(entry);
      endsInValue = entry.kind !== "let";
      followsItem = false;
    }
  }
  return endsInValue ? { ...parts, value: parts.statements.pop() as Expression } : parts;
}
