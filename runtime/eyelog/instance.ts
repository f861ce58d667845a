import { ValueError } from "../errors.js";
import { exportTerm, importTerm } from "./api/convert.js";
import type { Bindings, Options, Program, Triple } from "./api/program.js";
import { isTemplate, readerOf, type Source, type VariableMaker } from "./api/source.js";
import type { Term as PublicTerm, Value } from "./api/terms.js";
import { NumberedAnswers } from "./answers.js";
import { callableIn } from "./call.js";
import type { Definition } from "./definition.js";
import { addFacts } from "./facts/add.js";
import { Database } from "./facts/database.js";
import { DEFAULT_LIMITS, type Limits, withOverrides } from "./limits.js";
import type { Host } from "./meter.js";
import { Query } from "./query.js";
import { freeze } from "./terms/copy.js";
import { Reader } from "./terms/read.js";
import type { Struct, Term } from "./terms/term.js";
import { arrayOf } from "./terms/term-list.js";
import { TermSet } from "./terms/term-set.js";

const PUBLIC_GOAL = "triple(S, P, O)";

/** A program as the command line sees it. Applications see `Program`. */
export interface Instance extends Program {
  /** Starts on a goal, or else on the triples, among which a repetition may then be skipped. */
  search(goal: string | undefined, host: Host): NumberedAnswers;
  /** Each `name/arity` that has clauses or is built in. */
  callable(): string[];
}

export function instantiate(definition: Definition, options: Options = {}): Program {
  const limits = withOverrides(DEFAULT_LIMITS, options.limits);
  const database = new Database(definition);
  const start = (goal: string, host: Host, keepsDuplicates: boolean): Query =>
    new Query(database.latest, { ...host, limits }, keepsDuplicates, (variableNamed) =>
      new Reader([goal], variableNamed).goal(),
    );

  const instance: Instance = {
    query: (goal: Source, ...rest: readonly unknown[]) =>
      bindingsOf(openQuery(database, limits, goal, rest)),
    triples: () => triplesOf(start(PUBLIC_GOAL, {}, false)),
    add: (facts: Source | Iterable<Source>, ...placeholders: readonly Value[]) =>
      addFacts(database, limits, facts, placeholders),
    search: (goal, host) =>
      new NumberedAnswers(start(goal ?? PUBLIC_GOAL, host, goal !== undefined)),
    callable: () => callableIn(database),
  };
  return instance;
}

function openQuery(
  database: Database,
  limits: Limits,
  goal: Source,
  rest: readonly unknown[],
): Query {
  const values = new Map(isTemplate(goal) ? [] : Object.entries(rest[0] ?? {}));
  const unused = new Set(values.keys());
  const query = new Query(database.latest, { limits }, true, (ownVariable, m) => {
    const variableNamed: VariableMaker = (name) => {
      unused.delete(name);
      return values.has(name)
        ? importTerm(values.get(name) as Value, m, ownVariable)
        : ownVariable(name);
    };
    return typeof goal === "string" || isTemplate(goal)
      ? readerOf(goal, rest as Value[], m, variableNamed).goal()
      : importTerm(goal, m, variableNamed);
  });
  for (const name of unused) throw new ValueError(`the goal has no variable called ${name}`);
  return query;
}

function* bindingsOf(query: Query): Generator<Bindings, void> {
  const { m, variables, nameOf } = query;
  while (query.advance())
    yield Object.fromEntries(
      Array.from(variables, ([name, term]) => [name, exportTerm(term, m, nameOf)]),
    );
}

/** Nothing is converted until the search is over, as the answers of an endless one keep growing. */
function triplesOf(query: Query): Triple[] {
  const { m, goal } = query;
  const distinct = new TermSet();
  while (query.advance()) {
    const { visited } = m;
    if (distinct.add(freeze(goal, m))) m.keep(visited);
    if (distinct.terms.length > m.limits.answers) m.exceed("answers");
  }
  const exported = (term: Term): PublicTerm => exportTerm(term, m, ({ age }) => `_${age + 1}`);
  return (arrayOf(distinct.terms) as Struct[]).map(({ args }) => [
    exported(args[0]!),
    exported(args[1]!),
    exported(args[2]!),
  ]);
}
