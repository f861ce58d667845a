import { ValueError } from "../errors.js";
import { exportTerm, importTerm } from "./api/convert.js";
import type { Bindings, Options, Program, Triple } from "./api/program.js";
import type { Term as PublicTerm, Value } from "./api/terms.js";
import { NumberedAnswers } from "./answers.js";
import { callableIn, isBuiltIn } from "./call.js";
import type { Definition } from "./definition.js";
import { Database } from "./facts/database.js";
import { DEFAULT_LIMITS, limitError, type Limits, withOverrides } from "./limits.js";
import type { Host } from "./meter.js";
import { Query } from "./query.js";
import { freeze, isFrozenGround } from "./terms/copy.js";
import { indicator, print, type SizeGuard } from "./terms/print.js";
import { Reader } from "./terms/read.js";
import {
  argumentsOf,
  type Cons,
  isCompound,
  nameOf,
  type Struct,
  type Term,
  Var,
} from "./terms/term.js";
import { TermSet } from "./terms/term-set.js";

const PUBLIC_GOAL = "triple(S, P, O)";

/** A program as the command line sees it. Applications see `Program`. */
export interface Instance extends Program {
  /** Starts on a goal, or else on the triples, among which a repetition may then be skipped. */
  search(goal: string | undefined, host: Host): NumberedAnswers;
  /** Each `name/arity` that has clauses or is built in. */
  callable(): string[];
}

type Source = string | PublicTerm | TemplateStringsArray;
type VariableMaker = (name: string) => Term;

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
      database.add(groundFacts(database, limits, facts, placeholders)),
    search: (goal, host) =>
      new NumberedAnswers(start(goal ?? PUBLIC_GOAL, host, goal !== undefined)),
    callable: () => callableIn(database.latest),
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
  return (distinct.terms as Struct[]).map(({ args }) => [
    exported(args[0]!),
    exported(args[1]!),
    exported(args[2]!),
  ]);
}

function groundFacts(
  database: Database,
  limits: Limits,
  facts: Source | Iterable<Source>,
  placeholders: readonly Value[],
): (Cons | Struct)[] {
  const guard: SizeGuard = {
    checkSize(parts) {
      if (parts > limits.size) throw limitError(limits, "size", "add");
    },
  };
  const names: string[] = [];
  const variableNamed: VariableMaker = (name) => new Var(names.push(name) - 1);
  const isSingle =
    typeof facts === "string" || isTemplate(facts) || !(Symbol.iterator in Object(facts));
  const sources = isSingle ? [facts as Source] : [...(facts as Iterable<Source>)];
  const terms = sources.flatMap((source) =>
    typeof source === "string" || isTemplate(source)
      ? readerOf(source, placeholders, guard, variableNamed).facts()
      : importTerm(source, guard, variableNamed),
  );
  return terms.map((term) => {
    const refuse = (reason: string): never => {
      const text = print(term, guard, ({ age }) => names[age]!);
      throw new ValueError(
        `cannot add ${text.length > 200 ? `${text.slice(0, 200)}...` : text}: ${reason}`,
      );
    };
    const fact = freeze(term, guard);
    if (!isCompound(fact)) return refuse("a fact has arguments in parentheses, as in p(a) or p()");
    if (!isFrozenGround(fact)) return refuse("it has a variable in it");
    const [name, arity] = [nameOf(fact), argumentsOf(fact).length];
    if (isBuiltIn(database.latest, `${name}/${arity}`))
      return refuse(`${indicator(name, arity)} is built in`);
    return fact;
  });
}

function readerOf(
  source: string | TemplateStringsArray,
  placeholders: readonly Value[],
  guard: SizeGuard,
  variableNamed: VariableMaker,
): Reader {
  if (typeof source === "string") return new Reader([source], variableNamed);
  const terms = placeholders.map((value) => importTerm(value, guard, variableNamed));
  return new Reader(source.raw, variableNamed, terms);
}

function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && "raw" in value;
}
