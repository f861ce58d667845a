import type { Step } from "../messages.js";
import { written } from "../values.js";
import { element, fill } from "./dom.js";
import { highlighted } from "./highlight.js";

/** Deeper steps are drawn when they are opened, as a proof can be any size. */
const OPEN_STEPS = 12;

export function proofView(steps: readonly Step[], goToLine: (line: number) => void): HTMLElement {
  let opened = 0;
  const view = ({ fact, reason, line, rule, premises, conditions }: Step): HTMLElement => {
    const source =
      line === undefined
        ? element("span", { className: "tag" }, "given")
        : element(
            "button",
            { className: "tag", title: rule ?? "Show the line", onclick: () => goToLine(line) },
            `${reason === "rule" ? "rule" : "stated"} on line ${line}`,
          );
    if (reason !== "rule")
      return element(
        "li",
        {},
        element("div", { className: "leaf" }, highlighted(fact, "eclair"), source),
      );
    const parts = element("ul");
    const draw = (): void => {
      if (parts.childElementCount > 0) return;
      const held = conditions.map(({ clause, values }) => {
        const given = element(
          "span",
          { className: "tag" },
          `holds for ${values.map((value) => (value === null ? "_" : written(value))).join(", ")}`,
        );
        return element(
          "li",
          {},
          element("div", { className: "leaf" }, highlighted(clause, "eclair"), given),
        );
      });
      fill(parts, ...premises.map((premise) => view(steps[premise]!)), ...held);
    };
    const open = opened++ < OPEN_STEPS;
    if (open) draw();
    return element(
      "li",
      {},
      element(
        "details",
        { open, ontoggle: draw },
        element("summary", {}, highlighted(fact, "eclair"), source),
        parts,
      ),
    );
  };
  return element("ul", { className: "proof", ariaLabel: "Proof" }, steps[0] && view(steps[0]));
}
