import { formatTerm } from "#runtime/eyelog/v1.js";
import { first, MAX_ROWS, type Started } from "./started.js";

type Term = Parameters<typeof formatTerm>[0];

interface Program {
  triples(): Term[][];
  query(goal: string): Iterable<Record<string, Term>>;
}

/** A search that keeps building terms would otherwise fill the tab's memory before it is stopped. */
const LIMITS = { steps: 2e7 };

export function startEyelog(load: () => unknown): Started {
  const program = (load() as { createProgram(options: object): Program }).createProgram({
    limits: LIMITS,
  });
  const triples = program.triples();
  const rows = triples.slice(0, MAX_ROWS).map((triple) => triple.map(formatTerm));
  const table = {
    name: "triple",
    columns: ["subject", "predicate", "object"],
    rows,
    size: triples.length,
  };
  return {
    outcome: { tables: triples.length > 0 ? [table] : [], warnings: [] },
    ask(_, [goal]) {
      // A goal may have endless answers, so one more than is shown stands for "and more".
      const answers = first(MAX_ROWS + 1, program.query(goal!.trim().replace(/\.$/, "")));
      const columns = Object.keys(answers[0] ?? {});
      if (columns.length === 0) return { result: answers.length > 0 };
      const rows = answers
        .slice(0, MAX_ROWS)
        .map((answer) => Object.values(answer).map(formatTerm));
      return {
        result: {
          name: "answers",
          columns,
          rows,
          size: answers.length > MAX_ROWS ? Infinity : rows.length,
        },
      };
    },
  };
}
