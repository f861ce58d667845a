// What a formatter cannot tell from Eclexia's tokens, and reads from the tree instead: whether `<`
// compares or opens type arguments, and where a statement without a semicolon ends.
import type { Span } from "../../diagnostics/source.js";
import { eachNode, type ParsedFile, type SyntaxNode } from "../../syntax/file.js";
import { countBefore, isClosing, isOpening, type Token } from "../../syntax/tokens.js";
import type { Annotation, Item, Pattern, Statement, TypeSyntax } from "../syntax.js";

type Node = Annotation | Item | Pattern | Statement | TypeSyntax;

/** Each set holds offsets in the text. */
export class Roles {
  /** The starts of the characters of operators that have an operand on each side. */
  readonly infix = new Set<number>();
  /** The starts of tokens that touch the one before, as in `9.81m/s^2` and `1..=5`. */
  readonly glued = new Set<number>();
  /** The starts of the `|` that opens each closure. */
  readonly closures = new Set<number>();
  /** The starts of the commas in annotations, such as `@provides: energy: 2J, latency: 1s`. */
  readonly annotationCommas = new Set<number>();
  /** The ends of statements, arms and items. */
  readonly ends = new Set<number>();
  /** The starts of items, after any attributes and annotations. */
  readonly items = new Set<number>();
  /** By the end of its `}`, the start of the `if`, `fn` or the like that a pair of braces belongs to. */
  readonly owners = new Map<number, number>();
  /** The ends of braces that hold arms, options or methods, each of which needs a line. */
  readonly tables = new Set<number>();

  constructor(private readonly file: ParsedFile) {
    this.endAt(file.tree);
    eachNode<Node>(file.tree, (node, parent) => {
      const isOwned =
        parent?.kind === "function" || (node.kind === "block" && parent?.kind !== "block");
      this.owners.set(node.span.end, (isOwned ? parent! : node).span.start);
      if (/^(match|adaptive|impl|trait)$/.test(node.kind)) this.tables.add(node.span.end);
      if ("public" in node) this.items.add(node.span.start);
      this.note(node);
    });
  }

  private note(node: Node): void {
    const { start, end } = node.span;
    switch (node.kind) {
      case "binary":
      case "algebra":
        return this.operator(node.left, node.right);
      case "assign":
        return this.operator(node.target, node.value);
      case "or":
        return node.choices.slice(1).forEach((right, i) => this.operator(node.choices[i]!, right));
      case "range":
        return this.glue(node.start.span.end, node.end.span.start + 1);
      case "power":
        return this.glue(node.base.span.end, end);
      case "number":
        return this.glue(this.firstToken(node.span).end, end);
      case "closure":
        return void this.closures.add(this.firstToken(node.span).start);
      case "block":
        return this.endAt([...node.items, ...node.statements, ...node.annotations, node.value]);
      case "match":
        return this.endAt(node.arms.map(({ body }) => body));
      case "adaptive":
        return this.endAt(node.choices.map(({ body }) => body));
      case "trait":
      case "impl":
        return this.endAt(node.members);
      case "limits":
        for (const { resource, value } of node.amounts) this.operator(resource, value);
        return this.noteCommas(start, end);
      case "provides":
      case "optimize":
        return this.noteCommas(start, end);
    }
  }

  private operator(left: { span: Span }, right: { span: Span }): void {
    // The spans of types and patterns leave out their parentheses.
    const signs = this.between(left.span.end, right.span.start).filter(
      (token) => !isOpening(token) && !isClosing(token),
    );
    for (const { start } of signs) this.infix.add(start);
    for (const { start } of signs.slice(1)) this.glued.add(start);
  }

  private glue(from: number, to: number): void {
    for (const { start } of this.between(from, to)) this.glued.add(start);
  }

  private noteCommas(from: number, to: number): void {
    for (const { text, start } of this.between(from, to))
      if (text === ",") this.annotationCommas.add(start);
  }

  private endAt(nodes: readonly (SyntaxNode | undefined)[]): void {
    for (const node of nodes) if (node) this.ends.add(node.span.end);
  }

  /** The spans of expressions take in their parentheses, which this passes over. */
  private firstToken({ start }: Span): Token {
    const { code } = this.file;
    let index = countBefore(code, start);
    while (code[index]!.text === "(") index++;
    return code[index]!;
  }

  private between(from: number, to: number): readonly Token[] {
    const { code } = this.file;
    return code.slice(countBefore(code, from), countBefore(code, to));
  }
}
