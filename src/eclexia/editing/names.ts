import type { SourceFile, Span } from "../../diagnostics/source.js";
import { eachNode, type ParsedFile, type SyntaxNode } from "../../syntax/file.js";
import { keywords, type Mention, type Names } from "../../syntax/names.js";
import { isWord } from "../../syntax/tokens.js";
import type { Context, Referent } from "../checks/context.js";
import type { Name } from "../syntax.js";
import { Entities } from "./entities.js";
import { Surroundings } from "./surroundings.js";

const KEYWORDS = keywords(
  "fn let mut if else match for in while loop break continue return struct enum type impl trait use pub const resource adaptive true false as",
);

/** `context` has checked `files`, or copies of them in which the half-typed lines are blank. */
export function namesIn(files: readonly ParsedFile[], context: Context): Names {
  const entities = new Entities();
  const read = files.map((file) => readFile(file, context, entities));
  const readOf = (source: SourceFile): FileNames =>
    read[files.findIndex((file) => file.source === source)]!;
  return {
    mentions: read.flatMap(({ mentions }) => mentions),
    candidatesAt(source, offset) {
      const { names, isMember } = readOf(source).surroundings.at(offset);
      const seen = new Set<string>();
      const visible = names.filter(([name]) => !seen.has(name) && seen.add(name));
      return [
        ...visible.flatMap(([name, referent]) => entities.of(referent, name) ?? []),
        ...(isMember ? [] : KEYWORDS),
      ];
    },
  };
}

interface FileNames {
  readonly mentions: readonly Mention[];
  readonly surroundings: Surroundings;
}

function readFile(file: ParsedFile, context: Context, entities: Entities): FileNames {
  const { name: fileName, text } = file.source;
  const tree = context.files.parsed.find(({ source }) => source.name === fileName)?.tree ?? [];
  const declarations = declarationsIn(tree);
  const referents = new Map<number, Referent>();
  const mentions = new Map<string, Mention>();
  const add = ({ text: name, span: { start, end } }: Name, referent: Referent): void => {
    const entity = entities.of(referent, name);
    if (!entity) return;
    const span = file.spanOf({ start, end });
    const isVariable = "kind" in referent && referent.kind === "variable";
    const whole = isVariable ? referent.span.start === start && span : declarations.get(start);
    // In `Point { x }`, one word is both a field and a variable.
    mentions.set(`${start} ${entity.kind}`, {
      span,
      entity,
      declaration: whole ? file.spanOf(whole) : undefined,
    });
    if (isVariable || !referents.has(start)) referents.set(start, referent);
  };
  // The checker also resolves names of its own making, such as the `next` behind a `for`.
  for (const [name, referent] of context.resolved)
    if (
      name.span.source.name === fileName &&
      text.slice(name.span.start, name.span.end) === name.text
    )
      add(name, referent);

  const surroundings = new Surroundings(file, tree, referents, context);
  const checkedText = tree[0]?.span.source.text ?? "";
  let item = 0;
  for (const token of file.code.filter(isWord)) {
    while (item < tree.length && tree[item]!.span.end <= token.start) item++;
    const wasChecked =
      (tree[item]?.span.start ?? Infinity) <= token.start && checkedText[token.start] !== " ";
    if (wasChecked || referents.has(token.start)) continue;
    const referent = surroundings.at(token.start).names.find(([name]) => name === token.text)?.[1];
    if (referent) add({ text: token.text, span: file.spanOf(token) }, referent);
  }
  return { mentions: [...mentions.values()], surroundings };
}

/** By the offset of its name, the extent of each item, field, variant and type parameter. */
function declarationsIn(tree: readonly SyntaxNode[]): Map<number, Span> {
  const found = new Map<number, Span>();
  type Declaring = SyntaxNode & { name?: Name } & Partial<
      Record<"fields" | "variants" | "generics", { name: Name }[]>
    >;
  eachNode<Declaring>(tree, (node) => {
    if (!("public" in node)) return;
    const { name, span, fields = [], variants = [], generics = [] } = node;
    if (name) found.set(name.span.start, span);
    for (const part of [...fields, ...variants, ...generics])
      found.set(part.name.span.start, part.name.span);
  });
  return found;
}
