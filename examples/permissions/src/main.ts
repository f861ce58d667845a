import { keepDrawn } from "./dom.js";
import { editor, suggestions } from "./editor.js";
import { RELATIONS, type Row, SAMPLE } from "./facts.js";
import { Matrix } from "./matrix.js";
import { Permissions } from "./model.js";
import { reasons } from "./why.js";

const permissions = new Permissions(SAMPLE);
const byId = (id: string): HTMLElement => document.getElementById(id)!;

byId("editors").append(
  ...RELATIONS.map((relation) => editor(permissions, relation)),
  ...(["user", "team", "item"] as const).map((kind) => suggestions(permissions, kind)),
);

const matrix = new Matrix(byId("matrix"), permissions, ["developer", "holidays"], drawReasons);
permissions.subscribe((rows) => matrix.highlight(rows));

keepDrawn(permissions, () => {
  const { reads, blocked } = permissions.counts;
  byId("summary").textContent = `${reads} allowed, ${blocked} blocked by a ban`;
  matrix.layOut();
  drawReasons(matrix.selected);
});

function drawReasons(row: Row): void {
  byId("reasons").replaceChildren(reasons(permissions.explain(row)));
}
