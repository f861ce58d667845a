import { atom, BodyMaker, randomPalette, VALUES } from "./random-body.js";

const PAIR = ["u32", "u32"];
const isPair = ({ types }) => types.join() === PAIR.join();
const variables = (names) => [...names].map((variable) => ({ variable }));
const number = (constant) => ({ constant, type: "u32" });

export function randomRow(dice, { types }) {
  return types.map((type) => dice.pick(VALUES[type]));
}

/** Relations read their own level or lower ones, and negate only lower ones. */
export function randomProgram(dice, palette = randomPalette(dice)) {
  const types = () =>
    dice.times(dice.pick([1, 2, 2, 2, 3, 3, 5]), () =>
      dice.chance(palette.isRich ? 35 : 70) ? "u32" : dice.pick(palette.types),
    );
  const inputs = dice.times(3, (i) => ({
    name: `in${i}`,
    types: i === 0 ? PAIR : types(),
    level: 0,
    input: true,
    output: dice.chance(10),
  }));
  const derived = dice.times(2 + dice.below(3), (i) => {
    const relation = {
      name: `r${i}`,
      types: dice.chance(50) ? PAIR : types(),
      level: 1 + dice.below(3),
    };
    // A relation of best values has a level to itself, as its recursion must be monotonic.
    const best = dice.chance(15) &&
      !relation.types.at(-1).endsWith("?") && {
        best: dice.pick(["min", "max"]),
        level: relation.level + (i + 1) / 10,
      };
    return { ...relation, ...best, input: dice.chance(10), output: i === 0 || dice.chance(75) };
  });
  const relations = [...inputs, ...derived];
  return {
    palette,
    relations,
    rules: derived.flatMap((head) => rulesFor(head, relations, palette, dice)),
  };
}

function rulesFor(head, relations, palette, dice) {
  const lower = relations.filter(({ level }) => level < head.level);
  const visible = head.best ? lower : relations.filter(({ level }) => level <= head.level);
  const fact = () => ({
    heads: [
      atom(
        head,
        randomRow(dice, head).map((constant, column) => ({ constant, type: head.types[column] })),
      ),
    ],
    body: [],
  });
  const further = () => {
    if (isPair(head) && dice.chance(60))
      return head.best ? bestRule(head, lower, dice) : graphRule(head, visible, dice);
    if (head.best && dice.chance(50)) return passingRule(head, lower, dice);
    return dice.chance(15) ? fact() : randomRule(head, visible, lower, palette, dice);
  };
  const first =
    isPair(head) && dice.chance(25)
      ? graphRule(head, lower, dice)
      : randomRule(head, lower, lower, palette, dice);
  return [first, ...dice.times(dice.pick([0, 1, 1, 2, 3]), further)];
}

/** The shapes that the planner looks for, which chance alone would seldom give. */
function graphRule(head, readable, dice) {
  const edges = readable.filter(isPair);
  const shape = dice.pick([
    "xz",
    "zx",
    "xy yz",
    "xy yz",
    "yx yz",
    "xy yz xz",
    "yx yw wz",
    "yx yw wz",
    "yx yw wa az",
    "xy yw wa az",
    "xy xw xz yw yz wz",
  ]);
  const closes = edges.includes(head) && dice.chance(30);
  return {
    heads: [atom(head, variables("xz"))],
    body: shape.split(" ").map((names) => atom(closes ? head : dice.pick(edges), variables(names))),
  };
}

/** Passes a best value along edges, without wrapping around. */
function bestRule(head, lower, dice) {
  const [cost] = variables("c");
  const step = (operator, by) => ({ operator, left: cost, right: number(by), type: "u32" });
  const [onward, bound] =
    head.best === "min" ? [step("+", 1), step("<", 40)] : [step("-", 1), step(">", 0)];
  const body = [
    atom(head, variables("xc")),
    atom(dice.pick(lower.filter(isPair)), variables("xy")),
    bound,
  ];
  return {
    heads: [atom(head, [...variables("y"), dice.pick([cost, onward, step("/", 2)])])],
    body,
  };
}

/** Passes a best value of any type on unchanged, to keys that another relation gives. */
function passingRule(head, lower, dice) {
  const keyTypes = head.types.slice(0, -1);
  const named = (letter) => (type, i) => ({ variable: `${letter}${i}`, type });
  const ofType = (type, choices) => dice.pick(choices.filter((each) => each.type === type));
  const keys = keyTypes.map(named("k"));
  const link = dice.pick(lower);
  const linked = link.types.map(named("v")).map((own) => ofType(own.type, [own, ...keys]));
  const onward = keyTypes.map((type) => ofType(type, [...keys, ...linked]));
  const value = { variable: "c" };
  return {
    heads: [atom(head, [...onward, value])],
    body: [atom(head, [...keys, value]), atom(link, linked)],
  };
}

function randomRule(head, readable, finished, palette, dice) {
  const maker = new BodyMaker(dice, readable, finished, palette);
  const body = maker.body();
  const mayRecur = readable.includes(head);
  const peers = readable.filter(({ level }) => level === head.level);
  const heads = [head, ...(mayRecur && dice.chance(15) ? [dice.pick(peers)] : [])].map(
    (relation) => {
      const argument = (type) => {
        if (
          !dice.chance(15) ||
          (mayRecur && type !== "u32" && (palette.isRich || type !== "string"))
        )
          return maker.known(type);
        const value = maker.computed(type);
        if (mayRecur && type === "u32") body.push({ operator: "<", left: value, right: number(5) });
        return value;
      };
      return atom(relation, relation.types.map(argument));
    },
  );
  return { heads, body };
}
