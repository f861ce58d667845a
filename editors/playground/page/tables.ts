import { messageOf } from "../../../src/diagnostics/failure.js";
import type { Table } from "../messages.js";
import { counted, written } from "../values.js";
import { type Child, element, fill } from "./dom.js";

export type Explain = (table: Table, row: readonly unknown[]) => Promise<HTMLElement>;

export function card(name: string, note: string, ...content: readonly Child[]): HTMLElement {
  const heading = element(
    "div",
    { className: "heading" },
    element("h3", {}, name),
    element("span", { className: "aside" }, note),
  );
  return element("section", { className: "card", ariaLabel: name }, heading, ...content);
}

export function sizeOf({ rows, size }: Table): string {
  if (size === Infinity) return `the first ${counted(rows.length, "row")}`;
  return `${size > rows.length ? `${rows.length} of ` : ""}${counted(size, "row")}`;
}

/** A click on a row opens its proof beneath it, if the table has proofs. */
export function tableView(source: Table, explain: Explain): HTMLElement {
  const { columns, rows, proofs } = source;
  if (rows.length === 0) return element("p", { className: "empty" }, "No rows.");
  const classes = columns.map((_, index) =>
    rows.some((row) => /number|bigint/.test(typeof row[index])) ? "number" : "",
  );
  const headings = columns.map((name, index) =>
    element("th", { scope: "col", className: classes[index] }, name),
  );
  const lines = rows.map((row) => {
    const cells = row.map((value, index) =>
      element("td", { className: value === null ? "null" : classes[index] }, String(value)),
    );
    return proofs
      ? withProof(cells, row, () => explain(source, row))
      : element("tr", {}, ...cells, element("td"));
  });
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings, element("td"))),
    element("tbody", {}, ...lines),
  );
  return element("div", { className: "scroller" }, table);
}

function withProof(
  cells: readonly HTMLElement[],
  row: readonly unknown[],
  explain: () => Promise<HTMLElement>,
): HTMLElement {
  const why = element(
    "button",
    { className: "why", ariaExpanded: "false", ariaLabel: `Why ${row.map(written).join(", ")}?` },
    "Why?",
  );
  const proof = element("td", { colSpan: cells.length + 1 });
  const below = element("tr", { className: "proof-row" }, proof);
  const line = element("tr", { className: "explainable" }, ...cells, element("td", {}, why));
  line.onclick = async () => {
    why.ariaExpanded = String(!below.isConnected);
    if (below.isConnected) return below.remove();
    line.after(below);
    fill(
      proof,
      await explain().catch((error) => element("p", { className: "failure" }, messageOf(error))),
    );
  };
  return line;
}
