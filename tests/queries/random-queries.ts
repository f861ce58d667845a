// Queries over a random program, as data: { name, parameters, results, body, order, limit }.
// A parameter or result is { variable, type }, and a sort key { column, descending }.
import { solutions } from "../eclair/naive.js";
import { programText } from "../eclair/program-text.js";
import { atom, BodyMaker, WILDCARD } from "../eclair/random-body.js";
import { compareValues } from "./order.js";

const MOST_PATTERNS = 8;

export function randomQueries(dice, { relations, palette }) {
  const derived = relations.filter(({ level }) => level > 0);
  const queries = [
    ...[dice.pick(relations), ...derived].flatMap((relation) => patternsOver(relation, dice)),
    ...dice.times(3, () => freeQuery(relations, palette, dice)),
  ];
  return queries.map((query, position) => ({
    ...query,
    ...ordering(query, dice),
    name: `q${position}`,
  }));
}

/** One for every set of known columns, or for a few sets if the relation is wide. */
function patternsOver(relation, dice) {
  const sets = 2 ** relation.types.length;
  const masks = dice.times(Math.min(sets, MOST_PATTERNS), (i) =>
    sets <= MOST_PATTERNS ? i : dice.below(sets),
  );
  return masks.map((mask) => {
    const columns = relation.types.map((type, column) => ({ variable: `c${column}`, type }));
    const parameters = columns.filter((_, column) => mask & (1 << column));
    const results = columns.filter((each) => !parameters.includes(each) && dice.chance(80));
    const args = columns.map((each) =>
      [...parameters, ...results].includes(each) ? each : WILDCARD,
    );
    return { parameters, results, body: [atom(relation, args)] };
  });
}

/** Any rule body, in which some variables have their values from the start. */
function freeQuery(relations, palette, dice) {
  const maker = new BodyMaker(dice, relations, relations, palette);
  const parameters = dice.times(dice.below(3), () => {
    const type = dice.pick(dice.pick(relations).types);
    return { ...maker.fresh(type), type };
  });
  const body = maker.body();
  // A variable that a clause has narrowed is known both as a `T?` and as a `T`.
  const types = new Map(
    Object.entries(maker.bound)
      .toReversed()
      .flatMap(([type, names]) => names.map((name) => [name, type])),
  );
  const results = Array.from(types, ([variable, type]) => ({ variable, type })).filter(
    ({ variable }) => !parameters.some((each) => each.variable === variable) && dice.chance(40),
  );
  return { parameters, results, body };
}

function ordering({ results }, dice) {
  if (results.length === 0 || dice.chance(60)) return { order: [] };
  const columns = dice.shuffle([...results.keys()]).slice(0, dice.below(3));
  const order = columns.map((column) => ({ column, descending: dice.chance(50) }));
  return { order, limit: dice.chance(60) ? dice.below(4) : undefined };
}

/** The query as a rule of the naive evaluator. */
export function asRule({ name, parameters, results, body }) {
  return { heads: [atom({ name }, [...parameters, ...results])], body };
}

export function queryText(query, reorder) {
  const { name, parameters, results, order, limit } = query;
  const fields = (list) =>
    `(${list.map(({ variable, type }) => `${variable}: ${type}`).join(", ")})`;
  const { text } = programText({ relations: [], rules: [asRule(query)] }, reorder);
  const body = / :- (.*)\.$/m.exec(text)[1];
  const keys = order.map(
    ({ column, descending }) => results[column].variable + (descending ? " desc" : ""),
  );
  return [
    `@query ${name}${fields(parameters)}`,
    ...(results.length > 0 ? [`-> ${fields(results)}`] : []),
    `:- ${body}`,
    ...(keys.length > 0 ? [`order by ${keys.join(", ")}`] : []),
    ...(limit === undefined ? [] : [`limit ${limit}`]),
    ".",
  ].join(" ");
}

/** Every answer as a tuple, in the query's order, and before any limit. */
export function answersTo({ results, body, order }, args, model) {
  const matches = solutions(body, args, { rowsOf: (name) => model[name] });
  const rows = matches.map((match) => results.map(({ variable }) => match[variable]));
  const keys = [...order, ...results.map((_, column) => ({ column }))];
  const compare = (a, b) =>
    keys
      .map(({ column, descending }) => compareValues(a[column], b[column]) * (descending ? -1 : 1))
      .find(Boolean) ?? 0;
  return rows.sort(compare).filter((row, i) => i === 0 || compare(row, rows[i - 1]) !== 0);
}
