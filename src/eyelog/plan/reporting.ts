// For `phyllo explain`, rewrites clauses so that they report their own use:
//
//   p(X) :- q(X), lt(X, 3).
//
// becomes, as clause 7,
//
//   p(X) :- passed(7, 0, p(X), 0, _), q(X), passed(7, 1, p(X), q(X), A),
//           lt(X, 3), passed(7, 2, p(X), lt(X, 3), B), proved(7, p(X), goals(A, B), values(X)).
import type { Written } from "#runtime/eyelog/proofs/explain.js";
import { positionAt, type Span, textOf } from "../../diagnostics/source.js";
import { PASSED, PROVED } from "../builtins.js";
import type { Clause, Goal, Pattern, Predicate, Variable } from "../program.js";
import { termOfGoal } from "./searches.js";

const MAX_TEXT_LENGTH = 2000;

export class Reporting {
  /** Each clause that has been rewritten, by its number. */
  readonly written: Written[] = [];

  rewrite(clause: Clause, { name }: Predicate): Clause {
    const { body, span } = clause;
    const named = clause.variables.filter((variable) => variable.name !== "_");
    const number = this.written.push(writtenForm(clause, named)) - 1;
    const integer = (value: number): Pattern => ({ kind: "constant", value });
    const tuple = (name: string, args: readonly Pattern[]): Pattern => ({
      kind: "compound",
      name,
      args,
    });
    const head = tuple(name, clause.head);
    const frozen = body.map((): Variable => ({ kind: "variable", name: "Goal", occurrences: [] }));
    const ignored: Variable = { kind: "variable", name: "_", occurrences: [] };
    const passed = (count: number, goal: Pattern, result: Variable): Goal => ({
      kind: "builtin",
      builtin: PASSED,
      args: [integer(number), integer(count), head, goal, result],
      span,
    });
    const args = [
      integer(number),
      head,
      tuple("goals", frozen),
      tuple("values", body.length > 0 ? named : []),
    ];
    return {
      ...clause,
      variables: [...clause.variables, ...frozen, ignored],
      body: [
        ...(body.length > 0 ? [passed(0, integer(0), ignored)] : []),
        ...body.flatMap((goal, at) => [goal, passed(at + 1, termOfGoal(goal), frozen[at]!)]),
        { kind: "builtin", builtin: PROVED, args, span },
      ],
    };
  }
}

function writtenForm({ body, span }: Clause, named: readonly Variable[]): Written {
  const place = [span.source.name, positionAt(span.source, span.start).line] as const;
  if (body.length === 0) return place;
  const goals = body.map((goal) => oneLine(goal.span));
  return [...place, oneLine(span), goals, named.map(({ name }) => name)];
}

/** Without comments or line breaks. Quoted text stays as it is. */
function oneLine(span: Span): string {
  const text = textOf(span).replace(
    /('(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")|(?:\s|%[^\n\r]*)+/g,
    (_, quoted?: string) => quoted ?? " ",
  );
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)} ...` : text;
}
