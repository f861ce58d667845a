import type { Span } from "../diagnostics/source.js";
import type { ParsedFile } from "../syntax/file.js";
import type { Entity } from "../syntax/names.js";
import type { Program } from "./program.js";

export interface Heading {
  readonly entity: Entity;
  readonly name: Span;
  readonly declaration: Span;
  /** What is declared within it, such as its fields. */
  readonly children: Heading[];
}

/** What a file declares, other than variables. A predicate is listed at its first clause. */
export function outlineOf(file: ParsedFile, program: Program): Heading[] {
  const top: Heading[] = [];
  const around: Heading[] = [];
  const predicates = new Set<Entity>();
  for (const { span: name, entity, declaration } of program.mentionsIn(file)) {
    if (!declaration || entity.kind === "variable" || predicates.has(entity)) continue;
    if (entity.kind === "relation") predicates.add(entity);
    while (around.length > 0 && around.at(-1)!.declaration.end <= name.start) around.pop();
    const heading = { entity, name, declaration, children: [] };
    (around.at(-1)?.children ?? top).push(heading);
    around.push(heading);
  }
  return top;
}
