import picocolors from "picocolors";
import stringWidth from "string-width";
import type { Diagnostic, Location } from "./diagnostic.js";
import { printable } from "./printable.js";

type Paint = (text: string) => string;

interface Mark {
  readonly at: Location;
  readonly underline: string;
  readonly text: string;
  readonly paint: Paint;
}

/** Shows a diagnostic with its source lines, as the command line does. */
export function renderDiagnostic(
  diagnostic: Diagnostic,
  options: { color?: boolean } = {},
): string {
  const { bold, blue, red, yellow } = picocolors.createColors(options.color ?? false);
  const { severity, code, message, label = "", hint, notes } = diagnostic;
  const paint = severity === "error" ? red : yellow;
  const marks: Mark[] = [
    { at: diagnostic, underline: "^", text: label, paint },
    ...notes.map((note) => ({ at: note, underline: "-", text: note.message, paint: blue })),
  ];
  const margin = Math.max(...marks.map(({ at }) => String(at.line).length));
  const gutter = (line: number | ""): string => blue(`${String(line).padStart(margin)} |`);
  const indent = " ".repeat(margin);

  const lines = [`${bold(paint(`${severity}[${code}]`))}${bold(`: ${printable(message)}`)}`];
  for (const file of new Set(marks.map(({ at }) => at.file))) {
    const inFile = marks.filter(({ at }) => at.file === file);
    const first = inFile[0]!.at;
    lines.push(
      `${indent}${blue("-->")} ${printable(file)}:${first.line}:${first.column}`,
      gutter(""),
    );
    let previous: Location | undefined;
    for (const mark of inFile.toSorted((a, b) => a.at.line - b.at.line)) {
      const { line, excerpt } = mark.at;
      if (previous && line > previous.line + 1) lines.push(blue("..."));
      if (line !== previous?.line || excerpt.column !== previous.excerpt.column) {
        lines.push(`${gutter(line)} ${displayed(excerpt.text)}`.trimEnd());
      }
      lines.push(`${gutter("")} ${underlineOf(mark)}`);
      previous = mark.at;
    }
  }
  if (hint) lines.push(gutter(""), `${indent} ${blue("=")} ${bold("hint")}: ${printable(hint)}`);
  return lines.join("\n");
}

function underlineOf({ at, underline, text, paint }: Mark): string {
  const { excerpt } = at;
  const start = at.column - excerpt.column;
  const end = at.endLine === at.line ? at.endColumn - excerpt.column : excerpt.text.length;
  const before = stringWidth(displayed(excerpt.text.slice(0, start)));
  const width = Math.max(stringWidth(displayed(excerpt.text.slice(start, end))), 1);
  return " ".repeat(before) + paint(`${underline.repeat(width)} ${printable(text)}`.trimEnd());
}

function displayed(text: string): string {
  return printable(text.replaceAll("\t", "    "));
}
