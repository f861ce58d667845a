// The Results tab: problems, a form for each query, and the outputs.
import type { Compiled, Outcome, Problem } from "../messages.js";
import { counted } from "../values.js";
import { byId, element, fill, prose } from "./dom.js";
import type { Editor } from "./editor.js";
import { type Asking, GOAL, queryForm } from "./queries.js";
import { card, sizeOf, tableView } from "./tables.js";

export function showProblems(problems: readonly Problem[], editor: Editor): void {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const counts = [
    errors > 0 && counted(errors, "error"),
    problems.length > errors && counted(problems.length - errors, "warning"),
  ];
  fill(byId("problems"), counts.filter(Boolean).join(", ")).className =
    errors > 0 ? "aside failure" : "aside";
  const { source } = editor.text;
  const items = problems.map(({ severity, line, message, hint, fixes }) =>
    element(
      "div",
      { className: `message ${severity}` },
      element("button", { className: "tag", onclick: () => editor.goToLine(line) }, `line ${line}`),
      element(
        "div",
        {},
        ...prose(message),
        hint && element("p", { className: "hint" }, ...prose(hint)),
        ...fixes.map((fix) =>
          element(
            "button",
            { onclick: () => editor.text.source === source && editor.apply(fix) },
            ...prose(fix.title),
          ),
        ),
      ),
    ),
  );
  fill(byId("messages"), ...items);
}

export function addMessage(severity: Problem["severity"], text: string): void {
  byId("messages").append(
    element("div", { className: `message ${severity}` }, element("div", {}, ...prose(text))),
  );
}

/** Results that no longer follow from the text are dimmed, and cannot be clicked. */
export function markStale(isStale: boolean): void {
  for (const id of ["queries", "tables"]) byId(id).inert = isStale;
}

export function clearResults(): void {
  for (const id of ["messages", "queries", "tables"]) fill(byId(id));
}

export function showOutcome(
  { tables, printed, warnings, failure }: Outcome,
  compiled: Compiled,
  asking: Asking,
): void {
  for (const warning of warnings) addMessage("warning", warning);
  if (failure !== undefined) addMessage("error", failure);
  const queries =
    failure !== undefined ? [] : compiled.language === "eyelog" ? [GOAL] : compiled.queries;
  fill(byId("queries"), ...queries.map((query) => queryForm(query, asking)));
  const cards = tables.map((table) =>
    card(table.name, sizeOf(table), tableView(table, asking.explain)),
  );
  const output =
    printed === undefined
      ? undefined
      : card(
          "Output",
          "",
          printed
            ? element("pre", {}, printed)
            : element("p", { className: "empty" }, "Nothing was printed."),
        );
  fill(byId("tables"), ...cards, output);
  markStale(false);
}
