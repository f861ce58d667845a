import type { Entity, Mention } from "../syntax/names.js";
import type { Cursor, Program } from "./program.js";

/** An entity as one program knows it. */
export interface Uses {
  readonly program: Program;
  readonly entity: Entity;
  readonly mentions: readonly Mention[];
}

/**
 * The uses of the name at the cursor, in every program that shares a file in which it occurs. So a
 * relation of a library is found in all that import the library.
 */
export function usesAt(
  { program, file, offset }: Cursor,
  programsOf: (file: string) => readonly Program[],
): Uses[] {
  const first = program.mentionAt(file, offset);
  if (!first) return [];
  const found: Uses[] = [
    { program, entity: first.entity, mentions: program.mentionsOf(first.entity) },
  ];
  const searched = new Set<string>();
  for (const { mentions } of found) {
    for (const { span, entity } of mentions) {
      if (searched.has(span.source.name)) continue;
      searched.add(span.source.name);
      for (const other of programsOf(span.source.name)) {
        if (found.some((uses) => uses.program.root.name === other.root.name)) continue;
        const twin = other
          .mentionsIn(other.file(span.source.name)!)
          .find(
            (mention) => mention.span.start === span.start && mention.entity.kind === entity.kind,
          );
        if (twin)
          found.push({
            program: other,
            entity: twin.entity,
            mentions: other.mentionsOf(twin.entity),
          });
      }
    }
  }
  return found;
}

/** Each place once, though several programs may share it. */
export function distinctMentions(uses: readonly Uses[]): Mention[] {
  const byPlace = new Map<string, Mention>();
  for (const { program, mentions } of uses) {
    const identities = new Map(
      program.analysis.files.map(({ source }) => [source, program.host.identify(source.name)]),
    );
    for (const mention of mentions)
      byPlace.set(`${mention.span.start} ${identities.get(mention.span.source)}`, mention);
  }
  return [...byPlace.values()];
}
