import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Token, Tokenizer } from "./tokens.js";

/** What the trees of all three languages have in common. */
export interface SyntaxNode {
  readonly kind: string;
  readonly span: Span;
}

/** A file as it was written. Its tokens are found on first use, as only editors ask for them. */
export class ParsedFile<Node extends SyntaxNode = SyntaxNode> {
  private found?: { readonly all: readonly Token[]; readonly code: readonly Token[] };

  /** `tree` holds the declarations that parsed, in order. */
  constructor(
    readonly source: SourceFile,
    readonly tree: readonly Node[],
    private readonly tokenize: Tokenizer,
  ) {}

  get tokens(): readonly Token[] {
    return this.scan().all;
  }

  /** The tokens other than comments. */
  get code(): readonly Token[] {
    return this.scan().code;
  }

  get comments(): readonly Token[] {
    return this.tokens.filter(({ kind }) => kind === "comment");
  }

  spanOf({ start, end }: Pick<Token, "start" | "end">): Span {
    return { source: this.source, start, end };
  }

  private scan(): NonNullable<typeof this.found> {
    if (this.found) return this.found;
    const all = this.tokenize(this.source.text);
    return (this.found = { all, code: all.filter(({ kind }) => kind !== "comment") });
  }
}

/**
 * Calls `visit` for every node under `roots`, parents first. It finds children by looking at each
 * property, so a new kind of node needs no change here.
 */
export function eachNode<Node extends SyntaxNode>(
  roots: readonly object[],
  visit: (node: Node, parent: Node | undefined) => void,
): void {
  const pending = roots.map((root): [object, Node | undefined] => [root, undefined]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, parent] = next;
    const node = "kind" in value && "span" in value ? (value as Node) : undefined;
    if (node) visit(node, parent);
    for (const [key, child] of Object.entries(value) as [string, unknown][])
      if (key !== "span" && typeof child === "object" && child)
        pending.push([child, node ?? parent]);
  }
}
