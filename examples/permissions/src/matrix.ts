import { element } from "./dom.js";
import { type Facts, namesOf } from "./facts.js";
import type { Access, Permissions } from "./model.js";

const MARKS: Record<Access, { sign: string; phrase: string }> = {
  reads: { sign: "✓", phrase: "can read" },
  blocked: { sign: "✕", phrase: "is banned from" },
  none: { sign: "·", phrase: "cannot read" },
};

/** Fills `table` with a row for each item and a column for each user. */
export function drawMatrix(table: HTMLElement, permissions: Permissions): void {
  const users = namesOf(permissions.facts, "user");
  const cell = (user: string, item: string): HTMLElement => {
    const access = permissions.accessOf(user, item);
    const { sign, phrase } = MARKS[access];
    const label = `${user} ${phrase} ${item}`;
    const mark = element("span", { class: `mark ${access}`, role: "img", title: label }, sign);
    return element("td", {}, mark);
  };
  const rows = [...outline(permissions.facts)].map(([item, depth]) => {
    const heading = element("th", { scope: "row", class: depth === 0 ? "root" : "" }, item);
    heading.style.setProperty("--depth", String(depth));
    return element("tr", {}, heading, ...users.map((user) => cell(user, item)));
  });
  const headings = users.map((user) => element("th", { scope: "col" }, user));
  table.replaceChildren(
    element("thead", {}, element("tr", {}, element("td", {}), ...headings)),
    element("tbody", {}, ...rows),
  );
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
