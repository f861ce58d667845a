// Programs without recursion, whose heads and goals are of every shape that the emitter tells apart.
import { atom, compound, formatTerm, number, string, variable } from "phyllo/runtime/eyelog/v1";

const CONSTANTS = [atom("a"), atom("[]"), number(0), number(1), number(2), string("a")];

export function randomClauses(dice) {
  const predicates = dice.times(4, (at) => ({ name: `p${at}`, arity: dice.below(4) }));
  const term = (names, depth = 2) => {
    if (dice.chance(55)) return variable(dice.pick(names));
    if (depth === 0 || dice.chance(50)) return dice.pick(CONSTANTS);
    const [name, arity] = dice.pick([
      [".", 2],
      [".", 2],
      ["f", 1],
      ["f", 2],
      ["f", 0],
    ]);
    return compound(name, ...dice.times(arity, () => term(names, depth - 1)));
  };
  const call = ({ name, arity }, names) => compound(name, ...dice.times(arity, () => term(names)));

  const names = ["A", "B", "C", "D", "E"];
  const operand = () => (dice.chance(60) ? variable(dice.pick(names)) : number(dice.below(3)));
  const goal = (callable, depth) => {
    const inner = () =>
      dice.chance(50)
        ? goal(callable, depth - 1)
        : compound(",", goal(callable, depth - 1), goal(callable, depth - 1));
    const roll = dice.below(depth > 0 ? 12 : 9);
    if (roll < 4 && callable.length > 0) return call(dice.pick(callable), names);
    if (roll < 6) return compound(dice.pick(["eq", "eq", "neq"]), term(names), term(names));
    if (roll < 7) return compound("between", 0, 2, operand());
    if (roll < 8) return compound("add", operand(), 1, operand());
    if (roll < 9) return compound(dice.pick(["lt", "le", "gt", "ge", "neq"]), operand(), operand());
    if (roll < 11) return compound(dice.pick(["not", "once"]), inner());
    return compound("findall", term(names, 1), inner(), variable(dice.pick(names)));
  };

  // The first predicate sometimes has enough clauses to be kept as rows.
  const clauses = predicates.flatMap((predicate, at) =>
    dice.times(at === 0 && dice.chance(15) ? 32 : 1 + dice.below(4), () => ({
      head: call(predicate, names),
      body: dice.times(dice.below(4), () => goal(predicates.slice(0, at), 2)),
    })),
  );
  const text = clauses.map(({ head, body }) =>
    body.length === 0
      ? `${formatTerm(head)}.`
      : `${formatTerm(head)} :- ${body.map(formatTerm).join(", ")}.`,
  );
  const goals = dice.times(10, () => call(dice.pick(predicates), ["_P", "_Q", "_R"]));
  return { clauses, text: text.join("\n"), goals };
}
