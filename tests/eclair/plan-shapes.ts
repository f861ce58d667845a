// Random programs of the shapes that one optimization each is for, which the general generator seldom makes.
import { programText } from "./program-text.js";
import { atom, VALUES, WILDCARD } from "./random-body.js";

const [k, x, y, z, w, n] = [..."kxyzwn"].map((variable) => ({ variable }));
const input = (name, types) => ({ name, types, input: true, level: 0 });
const rule = (head, ...body) => ({ heads: [head], body });
const equals = (left, right) => ({ operator: "=", left, right });

function subjectOf(dice, relations, rules) {
  const program = { relations, rules };
  return { ...program, ...programText(program, dice.shuffle) };
}

/** A relation that is an equivalence or only just fails to be one, and a rule that reads it. */
function equivalenceSubject(dice) {
  const type = dice.pick(["u32", "u32", "string"]);
  const [edge, pair] = ["edge", "pair"].map((name) => input(name, [type, type]));
  const link = { name: "link", types: [type, type], level: 1 };
  const same = { name: "same", types: [type, type], output: dice.chance(50), level: 2 };
  const eitherWay = (...args) => (dice.chance(70) ? args : args.toReversed());
  const derive = (head, ...body) => rule(atom(same, head), ...body);
  const forward = derive([x, y], atom(edge, [x, y]));
  const backward = derive([y, x], atom(edge, [x, y]));
  const reversal = derive([y, x], atom(same, [x, y]));
  const chain = (next) =>
    derive(eitherWay(x, z), atom(same, eitherWay(x, y)), atom(next, eitherWay(y, z)));
  const linked = derive([x, y], atom(link, [x, y]));
  const definition = dice.pick([
    [forward, reversal, chain(same)],
    [forward, reversal, chain(same), derive([x, x], atom(same, [x, WILDCARD]))],
    [forward, reversal, chain(same), derive([x, x], atom(pair, [x, WILDCARD]))],
    [forward, backward, chain(same)],
    [linked, chain(link)],
    [linked, chain(same)],
    [forward, chain(same)],
    [forward, reversal, chain(edge)],
    [forward, backward, chain(edge)],
    [forward, reversal, chain(same), chain(pair)],
    [forward, reversal, chain(same), derive([x, z], atom(same, [x, y]), atom(same, [z, w]))],
    [forward, reversal, derive([x, z], atom(same, [x, z]), atom(same, [z, y]))],
  ]);
  const links = [
    rule(atom(link, [x, y]), atom(edge, [x, y])),
    rule(atom(link, [y, x]), atom(dice.pick([edge, edge, link, pair]), [x, y])),
  ];

  const constant = { constant: dice.pick(VALUES[type]), type };
  const read = (left, right, negated) => atom(same, eitherWay(left, right), negated);
  const inside = dice.pick([
    [read(x, z)],
    [read(x, z), read(y, z)],
    [read(x, z), atom(pair, [z, w])],
    [read(x, z), atom(pair, [x, w])],
    [read(z, w)],
    [read(z, z)],
    [read(z, w), atom(pair, [w, WILDCARD])],
    [atom(pair, [z, WILDCARD]), read(dice.pick([x, constant]), z, true)],
    [{ branches: [[read(x, z)], [atom(pair, [y, z])]] }],
  ]);
  const outer = atom(pair, [x, y]);
  const [result, resultType, ...body] = dice.pick([
    [y, type, outer, read(x, dice.pick([x, y, y, WILDCARD, constant]), dice.chance(50))],
    [z, type, outer, read(y, z)],
    [y, type, read(x, y)],
    [n, "u32", outer, equals(n, { aggregate: "count", body: inside, type: "u32" })],
    [n, "u32", outer, equals(n, { aggregate: "count", body: inside, type: "u32" })],
    [n, type, outer, equals(n, { aggregate: "min", value: z, body: inside, type })],
  ]);
  const out = { name: "out", types: [type, resultType], output: true, level: 3 };
  const rules = [...links, ...definition, rule(atom(out, [x, result]), ...body)];
  return subjectOf(dice, [edge, pair, link, same, out], rules);
}

/** An aggregate over the rows on one side of a limit. */
function runningTotalSubject(dice) {
  const type = dice.pick(["u32", "u32", "i32", "f64", "string"]);
  const valueType = dice.pick(["u32", "i32", "f64"]);
  const asked = input("asked", ["string", type, type]);
  const scored = input("scored", ["string", type, valueType]);
  const operator = dice.pick(["<", "<=", ">", ">="]);
  // Two columns give more different limits than one, so that groups get sorted.
  const combined = { operator: dice.pick([..."+-"]), left: x, right: z, type };
  const limit = type === "string" || dice.chance(20) ? x : combined;
  const body = [
    atom(scored, [dice.chance(25) ? k : WILDCARD, y, w]),
    dice.chance(50) ? { operator, left: y, right: limit } : { operator, left: limit, right: y },
    ...dice.pick([
      [],
      [],
      [atom(asked, [WILDCARD, y, WILDCARD], dice.chance(50))],
      [{ operator: "!=", left: y, right: dice.pick([z, { constant: VALUES[type][1], type }]) }],
    ]),
  ];
  const aggregate = dice.pick(["count", "count", "sum", "min", "max", "mean"]);
  const resultType = { count: "u32", mean: "f64" }[aggregate] ?? valueType;
  const value = aggregate === "count" ? undefined : w;
  const out = { name: "out", types: ["string", type, type, resultType], output: true, level: 1 };
  const total = equals(n, { aggregate, value, body, type: resultType });
  return subjectOf(
    dice,
    [asked, scored, out],
    [rule(atom(out, [k, x, z, n]), atom(asked, [k, x, z]), total)],
  );
}

/** Projections and joins on wide keys, whose rows are then an output, counted, or only joined. */
function pipelineSubject(dice) {
  const types = ["u32", "u32", "u32", "u32"].slice(0, dice.pick([3, 4]));
  const [item, moved] = [input("item", types), input("moved", [...types, "u32"])];
  const stage = { name: "stage", types: ["u32", "u32"], output: dice.chance(25), level: 1 };
  const out = { name: "out", types: ["u32", "u32"], output: true, level: 2 };
  const row = [x, y, z, w].slice(0, types.length);
  // Seven values in four columns would hardly ever match, so `copy` gives the join some rows.
  const copy = { name: "copy", types: moved.types, level: 0.5 };
  const key = row.map((term, column) => (column < 2 || dice.chance(70) ? term : WILDCARD));
  const stageRule = () =>
    dice.chance(50)
      ? rule(atom(stage, [dice.pick(row), dice.pick(row)]), atom(item, row))
      : rule(atom(stage, [dice.pick(row), k]), atom(item, row), atom(copy, [...key, k]));
  const count = { aggregate: "count", body: [atom(stage, [x, WILDCARD])], type: "u32" };
  return subjectOf(
    dice,
    [item, moved, copy, stage, out],
    [
      rule(atom(copy, [...row, k]), atom(moved, [...row, k])),
      rule(atom(copy, [...row, z]), atom(item, row)),
      ...dice.times(dice.pick([1, 1, 2]), stageRule),
      dice.chance(50)
        ? rule(atom(out, [x, n]), atom(stage, [x, WILDCARD]), equals(n, count))
        : rule(atom(out, [x, z]), atom(stage, [x, y]), atom(stage, [y, z])),
    ],
  );
}

/** Several clauses that branch off from one variable, in recursion or not. */
function starSubject(dice) {
  const [pair, triple] = [input("pair", ["u32", "u32"]), input("triple", ["u32", "u32", "u32"])];
  const out = { name: "out", types: triple.types, output: true, level: 1 };
  const branch = (end) =>
    dice.chance(40)
      ? atom(pair, dice.shuffle([x, end]))
      : atom(dice.pick([triple, out]), dice.shuffle([x, end, dice.pick([y, y, WILDCARD])]));
  return subjectOf(
    dice,
    [pair, triple, out],
    [
      rule(atom(out, [x, y, dice.pick([x, y])]), atom(pair, [x, y])),
      rule(atom(out, dice.shuffle([y, z, w])), atom(pair, [x, y]), branch(z), branch(w)),
    ],
  );
}

/** For each optimization that `plan-shapes.test.ts` has to reach: programs, how many, and rounds of changes. */
export const SHAPES = {
  "union-find": [equivalenceSubject, 120, 3],
  "running-totals": [runningTotalSubject, 60, 12],
  "row-list": [pipelineSubject, 20, 4],
  "look-ahead": [starSubject, 30, 3],
  buckets: [pipelineSubject, 20, 4],
};
