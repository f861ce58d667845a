// Recursive programs over lists, Peano numbers and integers, in the styles that become direct
// functions, with enough slips in them that many calls have to be given up.
import { parseTerm } from "phyllo/runtime/eyelog/v1";

/** How clauses split on their first argument: the pattern, its guards, and what is smaller. */
const SPLITS = [
  [["[]"], ["[H | T]", "", "T"]],
  [["[]"], ["[H]"], ["[H, K | T]", "", "[K | T]"]],
  [["[]"], ["[H | T]", "lt(H, 1)", "T"], ["[H | T]", "ge(H, 1)", "T"]],
  [["[]"], ["[H | T]", "eq(H, B)", "T"], ["[H | T]", "neq(H, B)", "T"]],
  [["[B | _]"], ["[H | T]", "", "T"]],
  [["[]"], ["[H | T]", "item(H, K)", "T"], ["[H | T]", "not(item(H, _))", "T"]],
  [
    ["[]"],
    ["[H | T]", "once(item(H, K)), eq(K, a)", "T"],
    ["[H | T]", "item(H, K), eq(K, 1)", "T"],
  ],
  [["[]"], ["[H | T]", "member(H, T)", "T"], ["[H | T]", "not_member(H, T)", "T"]],
  [["0"], ["s(T)", "", "T"], ["f(H, T)", "", "T"]],
  [["0"], ["H", "gt(H, 0), add(H, -1, T)", "T"]],
  [
    ["H", "lt(H, 1)"],
    ["H", "gt(H, 0), hop(H, T)", "T"],
  ],
  [["[]"], ["H", "part(H, K, T)", "T"]],
  [["0"], ["[H | T]", "part(H, B, K)", "T"]],
  [["[]"], ["[H | J]", "body(H, K), append(K, J, T)", "T"]],
];
const FACTS =
  "item(0, a). item(1, a). item(1, 1). item(a, f(0, 0)). hop(1, 0). hop(2, 1). hop(3, 1). hop(3, 2).";
/** Clauses that a caller's first goal is unfolded with. */
const TABLES = [
  "part([H | T], H, T)",
  "part(s(T), s, T)",
  "part([H, H | T], f(H, _), T)",
  "part(N, a, M) :- gt(N, 0), add(N, -1, M)",
  "body(0, [])",
  "body(2, [1, 0])",
  "body(N, [M]) :- gt(N, 0), add(N, -1, M)",
];
const INPUTS = [
  "[]",
  "[1]",
  "[0, 1, 2]",
  "[2, 2, 0]",
  "[1, a, 0]",
  "[0, _P, 1]",
  "[1 | _Q]",
].concat(["0", "2", "3", "s(s(0))", "f(1, s(0))", "s(_P)"]);

export function randomRecursion(dice) {
  const predicates = dice.times(3, (at) => ({ name: `p${at}`, outputs: dice.below(3) }));
  const lines = predicates.flatMap((predicate, at) => {
    const clauses = dice
      .pick(SPLITS)
      .map((split) => clause(dice, predicate, predicates.slice(0, at), split));
    return dice.chance(30) ? dice.shuffle(clauses) : clauses;
  });
  // Callers, which tell the compiler the modes to expect.
  for (const { name, outputs } of predicates) {
    const goal = `${name}(${["A", "B", ...["X", "Y"].slice(0, outputs)]})`;
    lines.push(`triple(A, B, ${name}) :- item(A, B), ${goal}, once(${goal.replace(/[XY]/g, "_")})`);
  }
  const goals = dice.times(24, () => {
    const { name, outputs } = dice.pick(predicates);
    const results = ["_Q", "_R"]
      .slice(0, outputs)
      .map((own) => (dice.chance(85) ? own : dice.pick(["_P", "_Q", "[]", "[_R | _P]"])));
    const goal = `${name}(${[dice.pick(INPUTS), dice.pick(["0", "1", "[]", "[1]", "_P"]), ...results]})`;
    return parseTerm(dice.pick([goal, goal, `once(${goal})`, `not(${goal})`]));
  });
  const all = [...FACTS.split(/\.\s*/).filter(Boolean), ...TABLES, ...lines];
  return { clauses: all.map(parseClause), text: all.map((line) => `${line}.`).join("\n"), goals };
}

function clause(dice, { name, outputs }, lower, [pattern, guard = "", smaller]) {
  const known = [...new Set(`${pattern} ${guard} B`.match(/\b[A-Z]\b/g))];
  let count = 0;
  const some = () => (dice.chance(85) ? dice.pick(known) : dice.pick(["0", "1", "a", "[]"]));
  const fresh = (amount) => dice.times(amount, () => `V${count++}`);
  const call = (callee, first, results) => `${callee}(${[first, some(), ...results]})`;
  const extra = () => {
    const [result] = fresh(1);
    const callee = lower.length > 0 && dice.chance(50) && dice.pick(lower);
    const results = callee ? fresh(callee.outputs) : [result];
    const goal = callee
      ? call(callee.name, some(), results)
      : dice.pick([
          `add(${some()}, 1, ${result})`,
          `eq(${result}, f(${some()}, ${some()}))`,
          `eq(${some()}, [${result} | _W])`,
          `append(${some()}, [${some()}], ${result})`,
          `length(${some()}, ${result})`,
          `item(${some()}, ${result})`,
        ]);
    if (dice.chance(20)) return `not(${goal})`;
    known.push(...results);
    return dice.chance(20) ? `once(${goal})` : goal;
  };

  const body = [guard, ...dice.times(dice.below(3) >> 1, extra)];
  const results = smaller ? fresh(outputs) : dice.times(outputs, some);
  const heads = results.map((result) =>
    dice.pick([result, result, `[${some()} | ${result}]`, `s(${result})`]),
  );
  if (smaller)
    body.push(
      dice.chance(15) ? `once(${call(name, smaller, results)})` : call(name, smaller, results),
    );
  if (dice.chance(20)) body.push(extra());
  const goals = body.filter(Boolean);
  return `${name}(${[pattern, "B", ...heads]})${goals.length > 0 ? ` :- ${goals.join(", ")}` : ""}`;
}

/** In the form that the naive interpreter takes: lists as cells, and each `_` with a name. */
function parseClause(text) {
  let count = 0;
  const [head, body] = text.replace(/\b_\b/g, () => `U${count++}`).split(" :- ");
  return { head: parseTerm(head), body: body ? [parseTerm(body)] : [] };
}
