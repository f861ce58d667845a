// The names in one rule or query. A rule that parsed is read from its tree, which knows scopes and
// types. One that is still being typed is read from its tokens.
import { isOptional } from "../../datalog/types.js";
import type { Span } from "../../diagnostics/source.js";
import { callAround } from "../../syntax/calls.js";
import { eachNode, type ParsedFile } from "../../syntax/file.js";
import type { Entity, Mention } from "../../syntax/names.js";
import type { Stretch } from "../../syntax/stretches.js";
import { countBefore, isWord, type Token } from "../../syntax/tokens.js";
import type { Application, Declaration, Expression, Name, Part, Query, Rule } from "../syntax.js";
import { spell } from "../types.js";
import { BUILT_IN_FUNCTIONS } from "./builtins.js";
import type { Column, Entities } from "./entities.js";

export interface Variable extends Entity {
  readonly type: string | undefined;
}

interface Use {
  readonly name: Name;
  readonly type?: string;
}

export class RuleNames {
  readonly mentions: Mention[] = [];
  readonly variables: Variable[] = [];
  /** By variable id. Variables of one name in two aggregates have different ids. */
  private readonly uses = new Map<string, Use[]>();

  constructor(
    { node, tokens }: Stretch<Declaration>,
    private readonly file: ParsedFile,
    private readonly entities: Entities,
  ) {
    if (node?.kind === "rule" || node?.kind === "query") this.readTree(node);
    else if (!node && !/^@(?!query)/.test(tokens[0]!.text)) this.readTokens(tokens);
    for (const uses of this.uses.values()) this.addVariable(uses);
  }

  private readTree(root: Rule | Query): void {
    if (root.kind === "query") {
      for (const field of [...root.parameters, ...root.results])
        if (field.name) this.use(field.name.text, field.name, spell(field.type));
      for (const { name } of root.order) this.use(name.text, name);
    }
    eachNode<Part>([root], (node) => {
      if (node.kind === "application") this.application(node);
      if (node.kind === "variable")
        this.use(
          node.id,
          { text: node.name, span: this.withoutParentheses(node.span) },
          typeOf(node),
        );
    });
  }

  private readTokens(tokens: readonly Token[]): void {
    tokens.forEach((token, index) => {
      if (!isWord(token) || token.text === "_") return;
      const name = { text: token.text, span: this.file.spanOf(token) };
      const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
      if (after === "(") return this.mention(name, this.entities.called(name.text));
      if (before === ":" && this.entities.types.has(token.text)) return;
      const field = after === ":" ? this.columnAt(token.end + 1)?.entity : undefined;
      const writtenType = this.entities.types.get(tokens[index + 2]?.text ?? "")?.name;
      if (field?.name === token.text) this.mention(name, field);
      else if (token.kind === "name")
        this.use(name.text, name, after === ":" ? writtenType : undefined);
    });
  }

  private application({ name, labels = [], builtin, convertsTo }: Application): void {
    const { entities } = this;
    const known = builtin
      ? BUILT_IN_FUNCTIONS.get(builtin)
      : convertsTo && entities.types.get(name.text);
    this.mention(name, known ?? entities.called(name.text));
    const columns = entities.callables.get(name.text)?.columns ?? [];
    for (const label of labels)
      if (label)
        this.mention(label, columns.find(({ entity }) => entity?.name === label.text)?.entity);
  }

  private mention({ span }: Name, entity: Entity | undefined): void {
    if (entity) this.mentions.push({ span, entity });
  }

  private use(id: string, name: Name, type?: string): void {
    const uses = this.uses.get(id) ?? this.uses.set(id, []).get(id)!;
    uses.push({ name, type });
  }

  private addVariable(found: readonly Use[]): void {
    const uses = found.toSorted((a, b) => a.name.span.start - b.name.span.start);
    let type = uses.find((use) => use.type !== undefined)?.type;
    for (const { name } of uses) {
      const column = type === undefined ? this.columnAt(name.span.start) : undefined;
      if (column) type = spell(column.type);
    }
    const { text: name } = uses[0]!.name;
    const entity: Variable = {
      kind: "variable",
      name,
      signature: type ? `${name}: ${type}` : name,
      type,
    };
    this.variables.push(entity);
    uses.forEach(({ name: { span } }, index) =>
      this.mentions.push({ span, entity, declaration: index === 0 ? span : undefined }),
    );
  }

  private columnAt(offset: number): Column | undefined {
    return columnAt(this.file, offset, this.entities);
  }

  private withoutParentheses(span: Span): Span {
    const { code } = this.file;
    let index = countBefore(code, span.start);
    while (code[index]!.text === "(") index++;
    return this.file.spanOf(code[index]!);
  }
}

/** As a declaration would write it, if the checks have found it. */
export function typeOf({ type, typeName }: Expression): string | undefined {
  return type && typeName ? `${typeName}${isOptional(type) ? "?" : ""}` : type;
}

/** The column whose argument `offset` is in. */
export function columnAt(
  { code }: ParsedFile,
  offset: number,
  { callables }: Entities,
): Column | undefined {
  const call = callAround(code, offset);
  if (!call) return undefined;
  const columns = callables.get(call.name.text)?.columns ?? [];
  return (
    columns.find(({ entity }) => entity && entity.name === call.label) ?? columns[call.position]
  );
}
