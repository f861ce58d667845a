import { textOf } from "../../diagnostics/source.js";
import { eachNode, type ParsedFile } from "../../syntax/file.js";
import type { Fix } from "../../syntax/names.js";
import type { Application, Declaration, Expression, Part } from "../syntax.js";
import { typeOf, type Variable } from "./rule-names.js";

/** Writes the `@def` or `@extern` that a use of an unknown name suggests, with the types it is given. */
export function declarationFor(
  offset: number,
  file: ParsedFile<Declaration>,
  variables: readonly Variable[],
): Fix | undefined {
  const owner = file.tree.find(({ span }) => span.start <= offset && offset < span.end);
  let use: Application | undefined;
  let isValue = false;
  eachNode<Part>(owner ? [owner] : [], (node, parent) => {
    if (node.kind !== "application" || node.name.span.start !== offset) return;
    use = node;
    const isAggregated = parent?.kind === "aggregate" && parent.value === node;
    isValue = isAggregated || /^(application|comparison|arithmetic|negative)$/.test(parent!.kind);
  });
  if (!owner || !use) return undefined;

  const name = use.name.text;
  const { labels = [] } = use;
  const names = use.args.map(
    (argument, index) =>
      labels[index]?.text ??
      (argument.kind === "variable" && !/^(true|false|null)$/.test(argument.name)
        ? argument.name
        : ""),
  );
  const isNamed = !names.includes("") && new Set(names).size === names.length;
  const fields = use.args.map(
    (argument, index) => (isNamed ? `${names[index]}: ` : "") + likelyType(argument, variables),
  );
  const isDerived = file.tree.some(
    (node) => node.kind === "rule" && node.heads.some((head) => head.name.text === name),
  );
  const declaration = isValue
    ? `@extern ${name}(${fields.join(", ")}) ${likelyType(use, variables)}.`
    : `@def ${name}(${fields.join(", ")})${isDerived ? "" : " input"}.`;
  return { title: `Add \`${declaration}\``, ...insertion(declaration, owner, file) };
}

function likelyType(value: Expression, variables: readonly Variable[]): string {
  const known =
    value.kind === "variable" ? variables.find(({ name }) => name === value.name) : undefined;
  if (/^(true|false)$/.test(textOf(value.span))) return "bool";
  if (value.kind === "number") return value.isFloat ? "f64" : value.value < 0 ? "i32" : "u32";
  return known?.type ?? typeOf(value) ?? (value.kind === "string" ? "string" : "u32");
}

/** On the line after the last declaration above `user`, or else just before it. */
function insertion(
  declaration: string,
  user: Declaration,
  file: ParsedFile<Declaration>,
): Omit<Fix, "title"> {
  const { text } = file.source;
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const above = file.tree
    .slice(0, file.tree.indexOf(user))
    .findLast(({ kind }) => kind !== "rule" && kind !== "query");
  const restOfLine = above && /^[ \t]*(\/\/.*)?/.exec(text.slice(above.span.end))![0];
  const start = above ? above.span.end + restOfLine!.length : user.span.start;
  return {
    span: file.spanOf({ start, end: start }),
    text: above ? lineBreak + declaration : declaration + lineBreak,
  };
}
