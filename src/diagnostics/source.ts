/** The text of a program, and the name that messages call it by. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
  /** The path by which imports lead to it from the main file's folder, the same on every machine. */
  readonly importPath?: string;
}

/** Offsets count UTF-16 units from 0, and `end` is exclusive. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. Columns are in UTF-16 units, as editors expect. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsBySource = new WeakMap<SourceFile, number[]>();

/** Drops a byte-order mark, which editors do not count as a column. */
export function sourceFile(name: string, text: string): SourceFile {
  return { name, text: text.replace(/^\uFEFF/, "") };
}

/** Its name without the folders, which differ from one machine to the next. */
export function baseName({ name }: SourceFile): string {
  return /[^\\/]*$/.exec(name)![0];
}

/** What generated code calls it: the same on every machine, and distinct within a program. */
export function portableName(source: SourceFile): string {
  return source.importPath ?? baseName(source);
}

/** `source`, as the file that `importer` reaches by the relative `path`. */
export function importedAs(source: SourceFile, path: string, importer: SourceFile): SourceFile {
  return { ...source, importPath: joinPath(portableName(importer), "..", path) };
}

/** Joins paths with `/` by their text alone: `a/b.ecl`, `..` and `./c.ecl` give `a/c.ecl`. */
export function joinPath(...paths: readonly string[]): string {
  const steps: string[] = [];
  for (const step of paths.join("/").split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return (paths[0]?.startsWith("/") ? "/" : "") + steps.join("/");
}

export function textOf({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

export function positionAt(source: SourceFile, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  for (let high = starts.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low]! + 1 };
}

export function offsetAt(source: SourceFile, { line, column }: Position): number {
  return lineStarts(source)[line - 1]! + column - 1;
}

/** A line's text, without its line break. */
export function lineText(source: SourceFile, line: number): string {
  const starts = lineStarts(source);
  let end = starts[line] ?? source.text.length;
  while (end > starts[line - 1]! && "\r\n".includes(source.text[end - 1]!)) end--;
  return source.text.slice(starts[line - 1], end);
}

function lineStarts(source: SourceFile): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0];
    for (const match of source.text.matchAll(/\r\n?|\n/g))
      starts.push(match.index + match[0].length);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}
