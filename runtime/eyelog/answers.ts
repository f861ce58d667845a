import type { Query } from "./query.js";
import { freeze } from "./terms/copy.js";
import { print } from "./terms/print.js";
import type { Term, Var } from "./terms/term.js";

export interface Answers {
  readonly count: number;
  /** The goal as the answer at `position` instantiates it. */
  print(position: number): string;
}

/**
 * Answers stay terms until the search is over. Those of an endless search tend to share their
 * parts, and so reach a limit long before their text would.
 */
export function collect(query: Query): Answers {
  const { m } = query;
  const answers: Term[] = [];
  const names = new Map<number, readonly string[]>();
  while (query.advance()) {
    const variables: Var[] = [];
    const frozen = freeze(query.goal, m, variables);
    if (variables.length > 0) names.set(answers.length, variables.map(query.namer()));
    if (answers.push(frozen) > m.limits.answers) m.exceed("answers");
  }
  return {
    count: answers.length,
    print: (position) => print(answers[position]!, m, ({ age }) => names.get(position)![age]!),
  };
}
