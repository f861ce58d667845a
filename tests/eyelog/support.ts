import { formatTerm } from "phyllo/runtime/eyelog/v1";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load } from "../support/modules.js";

export const loadEyelog = (text) => load(text, { language: "eyelog" });

export async function programOf(text, options) {
  return (await loadEyelog(text)).createProgram(options);
}

/** Each answer as the values of the goal's variables, but for those that start with `_`. */
export function answersTo(program, goal) {
  return Array.from(program.query(goal), (bindings) => {
    const shown = Object.entries(bindings).filter(([name]) => !name.startsWith("_"));
    return shown.length === 0 ? "yes" : shown.map(([, term]) => formatTerm(term)).join(" & ");
  });
}

/**
 * Makes a test of a table with a line `GOAL => ANSWER ; ANSWER` for each case, or `GOAL => no`.
 * Each goal is run as a query, and also compiled as the body of a clause.
 */
export function cases(title, clauses, table) {
  const rows = table
    .split("\n")
    .map((line) => line.trim().split(/ +=> /))
    .filter(([goal]) => goal !== "");
  const headOf = (goal, number) => {
    const unquoted = goal.replace(/"(\\.|[^"])*"|'(\\.|[^'])*'/g, "");
    return `case${number}(${[...new Set(unquoted.match(/\b[A-Z]\w*/g))].join(", ")})`;
  };
  test(title, async () => {
    const compiled = rows.map(([goal], number) => `${headOf(goal, number)} :- ${goal}.`);
    const program = await programOf([clauses, ...compiled].join("\n"));
    const faults = rows.flatMap(([goal, expected], number) =>
      [goal, headOf(goal, number)].flatMap((form) => {
        const found = answersTo(program, form).join(" ; ") || "no";
        return found === expected ? [] : [`${form} in ${goal} gave ${found}, not ${expected}`];
      }),
    );
    assert.equal(faults, []);
  });
}
