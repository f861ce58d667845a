// The things that a program's declarations give names to.
import type { Span } from "../../diagnostics/source.js";
import type { ParsedFile } from "../../syntax/file.js";
import type { Entity, Mention } from "../../syntax/names.js";
import { countBefore } from "../../syntax/tokens.js";
import type {
  Declaration,
  Definition,
  Extern,
  Field,
  Query,
  TypeDeclaration,
  TypeName,
} from "../syntax.js";
import { BUILT_IN_FUNCTIONS, BUILT_IN_TYPES } from "./builtins.js";

export interface Column {
  readonly type: TypeName;
  /** Absent if the field has no name. */
  readonly entity?: Entity;
}

export interface Callable extends Entity {
  readonly columns: readonly Column[];
}

export class Entities {
  /** Relations and externs. */
  readonly callables = new Map<string, Callable>();
  readonly types = new Map(BUILT_IN_TYPES.map((type) => [type.name, type]));
  /** The names in declarations, apart from a query's fields, which are variables of its body. */
  readonly mentions: Mention[] = [];

  constructor(files: readonly ParsedFile<Declaration>[]) {
    // A type may be used before its declaration, or in another file.
    for (const file of files)
      for (const node of file.tree) if (node.kind === "type") this.declareType(node, file);
    for (const file of files) {
      for (const node of file.tree) {
        if (node.kind === "type") this.mentionType(node.base);
        else if (node.kind !== "import" && node.kind !== "rule") this.declare(node, file);
      }
    }
  }

  /** What a name before `(` means. A program's own declaration hides a built-in. */
  called(name: string): Entity | undefined {
    return this.callables.get(name) ?? this.types.get(name) ?? BUILT_IN_FUNCTIONS.get(name);
  }

  private declareType({ name, span, comment }: TypeDeclaration, file: ParsedFile): void {
    const signature = onOneLine({ ...span, end: span.end - 1 }, file);
    const entity: Entity = { kind: "type", name: name.text, signature, doc: comment };
    if (!this.types.has(name.text)) this.types.set(name.text, entity);
    this.mentions.push({ span: name.span, entity, declaration: span });
  }

  private mentionType(name: TypeName | undefined): void {
    const entity = name && this.types.get(name.text);
    if (entity) this.mentions.push({ span: name.span, entity });
  }

  private declare(node: Definition | Extern | Query, file: ParsedFile): void {
    const isQuery = node.kind === "query";
    const fields = isQuery ? node.parameters : node.fields;
    const heading = isQuery ? headingOf(node, file) : { ...node.span, end: node.span.end - 1 };
    const entity: Callable = {
      kind: isQuery ? "query" : node.kind === "extern" ? "function" : "relation",
      name: node.name.text,
      signature: onOneLine(heading, file),
      parameters: fields.map(({ span }) => onOneLine(span, file)),
      doc: node.comment,
      columns: isQuery ? [] : fields.map((field) => this.column(field, node, file)),
    };
    if (!isQuery && !this.callables.has(entity.name)) this.callables.set(entity.name, entity);
    this.mentions.push({ span: node.name.span, entity, declaration: node.span });
    for (const { type } of [...fields, ...(isQuery ? node.results : [])]) this.mentionType(type);
    if (node.kind === "extern") this.mentionType(node.result);
  }

  private column(field: Field, owner: Definition | Extern, file: ParsedFile): Column {
    const { type } = field;
    if (!field.name) return { type };
    const { text: name, span } = field.name;
    const signature = onOneLine(field.span, file);
    const entity: Entity = {
      kind: "field",
      name,
      signature,
      doc: `A field of \`${owner.name.text}\`.`,
    };
    this.mentions.push({ span, entity, declaration: field.span });
    return { type, entity };
  }
}

function headingOf({ span }: Query, { code }: ParsedFile): Span {
  let index = countBefore(code, span.start);
  while (code[index]!.text !== ":-") index++;
  return { ...span, end: code[index]!.start };
}

/** The code in `span` without its comments and line breaks. */
function onOneLine({ start, end }: Span, { code }: ParsedFile): string {
  const tokens = code.slice(countBefore(code, start), countBefore(code, end));
  return tokens
    .map((token, index) => {
      const before = tokens[index - 1];
      const touches =
        !before || before.end === token.start || before.text === "(" || /^[),]$/.test(token.text);
      return (touches ? "" : " ") + token.text;
    })
    .join("");
}
