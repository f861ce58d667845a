import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { positionAt, type SourceFile, type Span } from "../diagnostics/source.js";
import { lineOffsets } from "./marks.js";
import type { GeneratedModule } from "./print.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/**
 * Maps every line, as tools look a position up within its line. Code that no one construct gave
 * rise to maps to the start of `main`: left unmapped, Node would blame the rule printed before it.
 */
export function sourceMapOf(
  module: GeneratedModule,
  main: SourceFile,
  nameOf: (source: SourceFile) => string,
): SourceMap {
  const map = new GenMapping();
  const names = new Map<SourceFile, string>();
  const add = (line: number, column: number, origin: Span | undefined): void => {
    const source = origin?.source ?? main;
    if (!names.has(source)) {
      names.set(source, nameOf(source));
      setSourceContent(map, names.get(source)!, source.text);
    }
    const from = positionAt(source, origin?.start ?? 0);
    addSegment(map, line, column, names.get(source)!, from.line - 1, from.column - 1);
  };

  const marks = module.marks();
  let next = 0;
  lineOffsets(module.code).forEach((start, line, starts) => {
    const end = starts[line + 1] ?? module.code.length;
    for (let at = start; at < end; at = marks[next]?.offset ?? end) {
      while (next < marks.length && marks[next]!.offset <= at) next++;
      add(line, at - start, marks[next - 1]?.origin);
    }
  });
  const { sources, sourcesContent, mappings } = toEncodedMap(map);
  return {
    version: 3,
    sources: sources as string[],
    sourcesContent: sourcesContent as string[],
    names: [],
    mappings,
  };
}
