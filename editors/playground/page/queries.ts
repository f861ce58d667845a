import { messageOf } from "../../../src/diagnostics/failure.js";
import type { Answer, Parameter, Query } from "../messages.js";
import { Stopped } from "../remote.js";
import { type Child, element, fill, prose } from "./dom.js";
import { proofView } from "./proof.js";
import { card, type Explain, sizeOf, tableView } from "./tables.js";

/** Eyelog declares no queries, and takes any goal. */
export const GOAL: Query = {
  name: "?-",
  parameters: [{ name: "goal", type: "such as member(X, [1, 2])", base: "string" }],
  results: [],
};

export interface Asking {
  /** What is filled in, by `query.parameter`. It outlasts the forms, which each run replaces. */
  readonly values: Map<string, string>;
  ask(query: string, values: readonly string[]): Promise<Answer>;
  readonly explain: Explain;
  goToLine(line: number): void;
}

export function queryForm(query: Query, asking: Asking): HTMLElement {
  const { values, ask } = asking;
  const keys = query.parameters.map(({ name }) => `${query.name}.${name}`);
  const controls = query.parameters.map((parameter, index) =>
    controlFor(parameter, values.get(keys[index]!)),
  );
  const answer = element("div", { className: "answer", ariaLive: "polite" });
  const submit = async (): Promise<void> => {
    controls.forEach(({ value }, index) => values.set(keys[index]!, value));
    try {
      fill(
        answer,
        ...answerView(
          await ask(
            query.name,
            controls.map(({ value }) => value),
          ),
          asking,
        ),
      );
    } catch (error) {
      fill(
        answer,
        element(
          "p",
          { className: "failure" },
          ...prose(error instanceof Stopped ? "Stopped." : messageOf(error)),
        ),
      );
    }
  };
  const labels = query.parameters.map(({ name }, index) =>
    element("label", {}, element("span", {}, name), controls[index]),
  );
  const form = element("form", {}, ...labels, element("button", {}, "Ask"));
  form.onsubmit = (event) => {
    event.preventDefault();
    void submit();
  };
  if (keys.every((key) => values.has(key))) void submit();
  return card(query.name, query.doc?.replaceAll("`", "") ?? "", form, answer);
}

function controlFor(
  { type, base, choices }: Parameter,
  value: string | undefined,
): HTMLInputElement | HTMLSelectElement {
  const options = base === "bool" ? ["true", "false"] : choices;
  if (!options)
    return element("input", {
      value: value ?? "",
      placeholder: type,
      spellcheck: false,
      autocapitalize: "off",
      autocomplete: "off",
    });
  const all = type.endsWith("?") ? ["", ...options] : options;
  return element(
    "select",
    {},
    ...all.map((each) =>
      element("option", { value: each, selected: each === value }, each || "null"),
    ),
  );
}

function answerView({ result, proof }: Answer, { explain, goToLine }: Asking): Child[] {
  if (typeof result !== "boolean")
    return [
      tableView(result, explain),
      result.size > result.rows.length &&
        element("p", { className: "empty" }, `Showing ${sizeOf(result)}.`),
    ];
  const verdict = element("span", { className: `verdict ${result}` }, String(result));
  if (!proof) return [element("p", {}, verdict)];
  return [
    element(
      "details",
      {},
      element("summary", {}, verdict, element("span", { className: "why" }, "Why?")),
      proofView(proof, goToLine),
    ),
  ];
}
