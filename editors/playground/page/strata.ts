// Draws which relation is derived from which, with a box around each stratum.
import dagre from "@dagrejs/dagre";
import type { Graph } from "../messages.js";
import { type Child, element } from "./dom.js";

/** Laying out more would hold up the page, and nobody could read the result. */
const [MAX_NODES, MAX_EDGES] = [100, 300];
const CHARACTER_WIDTH = 7.9;
const NODE_HEIGHT = 30;
const MARGIN = 24;

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

export function drawStrata({ nodes, edges, strata }: Graph): Child[] {
  if (nodes.length > MAX_NODES || edges.length > MAX_EDGES)
    return [element("p", { className: "empty" }, "This program is too large to draw.")];
  // Relations go by their numbers, as a name such as `constructor` would confuse the library.
  const ids = new Map(nodes.map(({ name }, index) => [name, `n${index}`]));
  const layout = new dagre.graphlib.Graph({ compound: true });
  layout.setGraph({ nodesep: 26, ranksep: 44, marginx: MARGIN, marginy: MARGIN });
  for (const { name } of nodes)
    layout.setNode(ids.get(name)!, {
      width: Math.max(name.length * CHARACTER_WIDTH + 28, 84),
      height: NODE_HEIGHT,
    });
  strata.forEach(({ names }, index) => {
    layout.setNode(`s${index}`, {});
    for (const name of names) layout.setParent(ids.get(name)!, `s${index}`);
  });
  // A stratum's title says that it is recursive, which is clearer than a loop on one of its nodes.
  const drawn = edges.filter(({ from, to }) => from !== to);
  for (const { from, to } of drawn) layout.setEdge(ids.get(from)!, ids.get(to)!, {});
  dagre.layout(layout);

  const rectangle = ({ x, y, width, height }: Box, rx: number): SVGElement =>
    shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx });
  const boxes = strata.map((_, index) =>
    shape("g", { class: "stratum" }, rectangle(layout.node(`s${index}`) as Box, 10)),
  );
  const titles = strata.map(({ isRecursive }, index) => {
    const { x, y, width, height } = layout.node(`s${index}`) as Box;
    return shape(
      "text",
      { class: "title", x: x - width / 2 + 8, y: y + height / 2 - 11 },
      `${index + 1}${isRecursive ? " · recursive" : ""}`,
    );
  });
  const arrows = drawn.map(({ from, to, label }) => {
    const { points } = layout.edge(ids.get(from)!, ids.get(to)!) as {
      points: { x: number; y: number }[];
    };
    const { x, y } = points[points.length >> 1]!;
    const path = shape("path", { d: curveThrough(points), "marker-end": "url(#head)" });
    return shape(
      "g",
      { class: `edge ${label ?? ""}` },
      path,
      label ? shape("text", { x, y }, label) : "",
    );
  });
  const relations = nodes.map(({ name, role }) => {
    const box = layout.node(ids.get(name)!) as Box;
    return shape(
      "g",
      { class: `node ${role}` },
      rectangle(box, role === "query" ? NODE_HEIGHT / 2 : 6),
      shape("text", { x: box.x, y: box.y }, name),
    );
  });

  const { width = 0, height = 0 } = layout.graph() as Partial<Box>;
  const head = shape(
    "marker",
    {
      id: "head",
      viewBox: "0 0 8 8",
      refX: 7.5,
      refY: 4,
      markerWidth: 6,
      markerHeight: 6,
      orient: "auto",
    },
    shape("path", { d: "M0 0L8 4L0 8z" }),
  );
  const summary = strata
    .map(({ names }, index) => `Stratum ${index + 1}: ${names.join(", ")}.`)
    .join(" ");
  const svg = shape(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, role: "img", "aria-label": summary },
    head,
    ...boxes,
    ...arrows,
    ...titles,
    ...relations,
  );
  const keys = ["input", "derived", "output", "query"].map((role) =>
    element("span", { className: `key ${role}` }, role),
  );
  return [
    element("p", { className: "legend" }, ...keys),
    svg,
    element(
      "p",
      { className: "caption" },
      "Each box is a stratum: it is finished before any later one reads it.",
    ),
  ];
}

/** Rounds each corner, from the middle of one segment to the middle of the next. */
function curveThrough(points: readonly { x: number; y: number }[]): string {
  const steps = points.slice(1, -1).map(({ x, y }, index) => {
    const next = points[index + 2]!;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return `M${points[0]!.x} ${points[0]!.y}${steps.join("")}L${points.at(-1)!.x} ${points.at(-1)!.y}`;
}
