// The things that Eclair's declarations and the language itself give names to.
import type { Span } from "../../diagnostics/source.js";
import type { ParsedFile } from "../../syntax/file.js";
import type { Entity, Mention } from "../../syntax/names.js";
import { countBefore } from "../../syntax/tokens.js";
import { TYPES } from "../program.js";
import type { Declaration, Definition, Extern, Field, Query } from "../syntax.js";

export interface Column {
  readonly type: string;
  /** Absent if the field has no name. */
  readonly entity?: Entity;
}

export interface Callable extends Entity {
  readonly columns: readonly Column[];
}

const BUILT_IN_TYPES: Readonly<Record<string, string>> = {
  u32: "A whole number from 0 to 4,294,967,295. Arithmetic wraps around.",
  i32: "A whole number from -2,147,483,648 to 2,147,483,647. Arithmetic wraps around.",
  f64: "A floating-point number, as in JavaScript.",
  string: "Text.",
};

export class Entities {
  /** Relations and externs, and then the built-ins that none of them hides. */
  readonly callables = new Map<string, Callable>();
  readonly types = new Map<string, Entity>();
  /** The names in declarations, apart from a query's fields, which are variables of its body. */
  readonly mentions: Mention[] = [];

  constructor(files: readonly ParsedFile<Declaration>[]) {
    for (const name of TYPES)
      this.types.set(name, {
        kind: "type",
        name,
        signature: name,
        doc: BUILT_IN_TYPES[name],
        isBuiltIn: true,
      });
    for (const file of files) {
      for (const node of file.tree)
        if (node.kind === "definition" || node.kind === "extern" || node.kind === "query")
          this.declare(node, file);
    }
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
    const written = [...fields, ...(isQuery ? node.results : [])].map(({ type }) => type);
    for (const { text, span } of node.kind === "extern" && node.result
      ? [...written, node.result]
      : written) {
      const type = this.types.get(text);
      if (type) this.mentions.push({ span, entity: type });
    }
  }

  private column(field: Field, owner: Definition | Extern, file: ParsedFile): Column {
    const type = typeOfField(field, file);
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

/** As written, so with its `?`. */
export function typeOfField({ type, span }: Field, file: ParsedFile): string {
  return onOneLine({ ...span, start: type.span.start }, file);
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
