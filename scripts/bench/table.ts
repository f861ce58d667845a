import type { Measurement } from "./measure.js";

/** Prints a Markdown table row by row, as results come in. */
export function startTable(...headings: readonly string[]): (...cells: readonly string[]) => void {
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, column === 0 ? 24 : 15),
  );
  const row = (...cells: readonly string[]): void =>
    console.log(
      `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`,
    );
  row(...headings);
  row(...widths.map((width) => "-".repeat(width)));
  return row;
}

export function timeAndMemory({ seconds, megabytes }: Measurement): string {
  return `${seconds.toFixed(2)} s${Number.isNaN(megabytes) ? "" : `, ${megabytes.toFixed(0)} MB`}`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 2 ? 2 : 1)}x`;
}
