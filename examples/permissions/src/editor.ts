import { element, keepDrawn } from "./dom.js";
import { type Kind, namesOf, type Relation, type Row, WORDING } from "./facts.js";
import type { Permissions } from "./model.js";

/** A card that lists the facts of one relation, with a form to add another. */
export function editor(permissions: Permissions, relation: Relation): HTMLElement {
  const { title, verb } = WORDING[relation];
  const line = (row: Row): HTMLElement => {
    const label = `Remove: ${row[0]} ${verb} ${row[1]}`;
    const remove = element("button", { class: "remove", "aria-label": label }, "×");
    remove.addEventListener("click", () => permissions.delete(relation, row));
    const link = element("span", { class: "verb" }, ` ${verb} `);
    return element("li", {}, element("span", {}, row[0], link, row[1]), remove);
  };
  const list = element("ul", {});
  keepDrawn(permissions, () => list.replaceChildren(...permissions.facts[relation].map(line)));
  return element(
    "section",
    { class: "card", "aria-label": title },
    element("h2", {}, title),
    list,
    form(permissions, relation),
  );
}

/** The names that fields of one kind offer. */
export function suggestions(permissions: Permissions, kind: Kind): HTMLElement {
  const list = element("datalist", { id: kind });
  keepDrawn(permissions, () =>
    list.replaceChildren(...namesOf(permissions.facts, kind).map((name) => new Option(name))),
  );
  return list;
}

function form(permissions: Permissions, relation: Relation): HTMLElement {
  const { kinds, fields = kinds } = WORDING[relation];
  const field = (column: 0 | 1): HTMLInputElement =>
    element("input", {
      list: kinds[column],
      placeholder: fields[column],
      "aria-label": fields[column],
      pattern: ".*\\S.*",
      required: "",
    });
  const [first, second] = [field(0), field(1)];
  const node = element(
    "form",
    { autocomplete: "off" },
    first,
    second,
    element("button", {}, "Add"),
  );
  node.addEventListener("submit", (event) => {
    event.preventDefault();
    permissions.add(relation, [first.value.trim(), second.value.trim()]);
    node.reset();
    first.focus();
  });
  return node;
}
