import { element } from "./dom.js";
import { type Facts, namesOf, type Row } from "./facts.js";
import type { Access, Permissions } from "./model.js";

const MARKS: Record<Access, { sign: string; phrase: string }> = {
  reads: { sign: "✓", phrase: "can read" },
  blocked: { sign: "✕", phrase: "is banned from" },
  none: { sign: "·", phrase: "cannot read" },
};

/** A row for each item and a column for each user. An edit repaints only the marks that it changes. */
export class Matrix {
  private readonly marks = new Map<string, HTMLElement>();
  private headings = "";

  constructor(
    private readonly table: HTMLElement,
    private readonly permissions: Permissions,
    public selected: Row,
    private readonly onSelect: (row: Row) => void,
  ) {}

  /** Builds the table anew if a user or an item has come, gone or moved. */
  layOut(): void {
    const users = namesOf(this.permissions.facts, "user");
    const items = [...outline(this.permissions.facts)];
    const headings = JSON.stringify([users, items]);
    if (headings === this.headings) return;
    this.headings = headings;
    this.marks.clear();

    const rows = items.map(([item, depth]) => {
      const heading = element("th", { scope: "row", class: depth === 0 ? "root" : "" }, item);
      heading.style.setProperty("--depth", String(depth));
      return element("tr", {}, heading, ...users.map((user) => this.cell([user, item])));
    });
    const columns = users.map((user) => element("th", { scope: "col" }, user));
    this.table.replaceChildren(
      element("thead", {}, element("tr", {}, element("td", {}), ...columns)),
      element("tbody", {}, ...rows),
    );
  }

  highlight(changed: readonly Row[]): void {
    for (const row of changed) this.paint(row)?.animate({ scale: [1.5, 1] }, 400);
  }

  private cell(row: Row): HTMLElement {
    const mark = element("button", {});
    mark.addEventListener("click", () => this.select(row));
    this.marks.set(keyOf(row), mark);
    this.paint(row);
    return element("td", {}, mark);
  }

  private select(row: Row): void {
    const previous = this.selected;
    this.selected = row;
    for (const each of [previous, row]) this.paint(each);
    this.onSelect(row);
  }

  private paint(row: Row): HTMLElement | undefined {
    const mark = this.marks.get(keyOf(row));
    if (!mark) return undefined;
    const access = this.permissions.accessOf(row);
    const { sign, phrase } = MARKS[access];
    mark.className = `mark ${access}`;
    mark.textContent = sign;
    mark.title = mark.ariaLabel = `${row[0]} ${phrase} ${row[1]}`;
    mark.ariaPressed = String(keyOf(row) === keyOf(this.selected));
    return mark;
  }
}

function keyOf(row: Row): string {
  return JSON.stringify(row);
}

/** Each item once, with its depth, below the first folder that holds it. Folders may form a loop. */
function outline(facts: Facts): Map<string, number> {
  const depths = new Map<string, number>();
  const visit = (item: string, depth: number): void => {
    if (depths.has(item)) return;
    depths.set(item, depth);
    for (const [folder, child] of facts.contains) if (folder === item) visit(child, depth + 1);
  };
  const items = namesOf(facts, "item");
  const roots = items.filter((item) => !facts.contains.some(([, child]) => child === item));
  for (const item of [...roots, ...items]) visit(item, 0);
  return depths;
}
