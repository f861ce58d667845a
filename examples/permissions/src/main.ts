import { keepDrawn } from "./dom.js";
import { editor, suggestions } from "./editor.js";
import { RELATIONS, SAMPLE } from "./facts.js";
import { drawMatrix } from "./matrix.js";
import { Permissions } from "./model.js";

const permissions = new Permissions(SAMPLE);
const byId = (id: string): HTMLElement => document.getElementById(id)!;

byId("editors").append(
  ...RELATIONS.map((relation) => editor(permissions, relation)),
  ...(["user", "team", "item"] as const).map((kind) => suggestions(permissions, kind)),
);

keepDrawn(permissions, () => {
  const { reads, blocked } = permissions.counts;
  byId("summary").textContent = `${reads} allowed, ${blocked} blocked by a ban`;
  drawMatrix(byId("matrix"), permissions);
});
