import type { ParsedFile, SyntaxNode } from "./file.js";
import type { Token } from "./tokens.js";

/** The tokens of one declaration or rule, which is also how far a rule's variables reach. */
export interface Stretch<Node> {
  readonly tokens: readonly Token[];
  /** Absent if it did not parse, as when it is still being typed. */
  readonly node?: Node;
}

/** Divides all the code of a file whose declarations end in a period. */
export function stretchesOf<Node extends SyntaxNode>({
  code,
  tree,
}: ParsedFile<Node>): Stretch<Node>[] {
  const stretches: { tokens: Token[]; node?: Node }[] = [];
  let next = 0;
  code.forEach((token, index) => {
    while (next < tree.length && tree[next]!.span.end <= token.start) next++;
    const node = tree[next] && tree[next]!.span.start <= token.start ? tree[next] : undefined;
    const current = stretches.at(-1);
    const beginsAnother = !node && (code[index - 1]?.text === "." || token.text.startsWith("@"));
    if (current && current.node === node && !beginsAnother) current.tokens.push(token);
    else stretches.push({ tokens: [token], node });
  });
  return stretches;
}

/** The stretch that a word at `offset` would continue, and the tokens of it that come before. */
export function stretchBefore<Each extends Stretch<unknown>>(
  stretches: readonly Each[],
  offset: number,
): { stretch?: Each; before: readonly Token[] } {
  const stretch = stretches.findLast(({ tokens }) => tokens[0]!.start < offset);
  const before = stretch?.tokens.filter(({ start }) => start < offset) ?? [];
  return before.at(-1)?.text === "." ? { before: [] } : { stretch, before };
}
