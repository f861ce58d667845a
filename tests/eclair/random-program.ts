// Random programs as data, which `programText` prints and the naive evaluator reads.
// Expressions: { variable }, { value }, { operator, left, right }, { extern, args } or WILDCARD.
// Clauses: { relation, args, negated }, { extern, args, negated } or { operator, left, right }.
import fc from "fast-check";

export const WILDCARD = { wildcard: true };

const VALUES = { u32: [0, 1, 2, 3, 33, 2 ** 31, 2 ** 32 - 1], string: ["", "a", "b", "é*/"] };
const NAMES = { u32: ["x", "y", "z", "w", "at", "end"], string: ["s", "t", "store"] };

export const EXTERNS = {
  mix: (a, b) => (a + b) % 4,
  tag: (text) => (text === "a" ? "b" : "a"),
  odd: (n) => n % 2 === 1,
};
const EXTERN_DECLARATIONS =
  "@extern mix(u32, u32) u32. @extern tag(string) string. @extern odd(u32).";

/** Choices drawn from `fc.gen()`. */
export function diceFrom(gen) {
  const below = (bound) => gen(fc.nat, 2 ** 20) % bound;
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  return {
    below,
    times,
    pick: (items) => items[below(items.length)],
    chance: (percent) => below(100) < percent,
    shuffle: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

export function randomRow(dice, { types }) {
  return types.map((type) => dice.pick(VALUES[type]));
}

/** Relations read their own level or lower ones, and negate only lower ones. */
export function randomProgram(dice) {
  const types = () =>
    dice.times(dice.pick([1, 2, 2, 2, 3, 3, 5]), () => (dice.chance(80) ? "u32" : "string"));
  const pair = ["u32", "u32"];
  const relations = [
    ...dice.times(3, (i) => ({
      name: `in${i}`,
      types: i === 0 ? pair : types(),
      level: 0,
      input: true,
      output: dice.chance(10),
    })),
    ...dice.times(2 + dice.below(3), (i) => ({
      name: `r${i}`,
      types: dice.chance(50) ? pair : types(),
      level: 1 + dice.below(3),
      input: dice.chance(10),
      output: i === 0 || dice.chance(75),
    })),
  ];
  const rules = relations
    .filter(({ level }) => level > 0)
    .flatMap((head) => rulesFor(head, relations, dice));
  return { relations, rules };
}

function rulesFor(head, relations, dice) {
  const lower = relations.filter(({ level }) => level < head.level);
  const visible = relations.filter(({ level }) => level <= head.level);
  const fact = () => ({
    head: atom(
      head,
      randomRow(dice, head).map((value) => ({ value })),
    ),
    body: [],
  });
  const further = () => {
    if (head.types.join() === "u32,u32" && dice.chance(60)) return graphRule(head, visible, dice);
    return dice.chance(15) ? fact() : randomRule(head, visible, lower, dice);
  };
  const first =
    dice.chance(25) && head.types.join() === "u32,u32"
      ? graphRule(head, lower, dice)
      : randomRule(head, lower, lower, dice);
  return [first, ...dice.times(dice.pick([0, 1, 1, 2, 3]), further)];
}

const atom = (relation, args, negated = false) => ({ relation: relation.name, args, negated });

/** The shapes that the planner looks for, which chance alone would seldom give. */
function graphRule(head, readable, dice) {
  const edges = readable.filter(({ types }) => types.join() === "u32,u32");
  const shape = dice.pick([
    "xz",
    "zx",
    "xy yz",
    "xy yz",
    "yx yz",
    "xy yz xz",
    "yx yw wz",
    "xy yw wa az",
    "xy xw xz yw yz wz",
  ]);
  const closes = edges.includes(head) && dice.chance(30);
  const over = (relation, names) =>
    atom(
      relation,
      [...names].map((variable) => ({ variable })),
    );
  return {
    head: over(head, "xz"),
    body: shape.split(" ").map((names) => over(closes ? head : dice.pick(edges), names)),
  };
}

function randomRule(head, readable, negatable, dice) {
  const bound = { u32: [], string: [] };
  const constant = (type) => ({ value: dice.pick(VALUES[type]) });
  const known = (type) =>
    bound[type].length > 0 && dice.chance(90)
      ? { variable: dice.pick(bound[type]) }
      : constant(type);
  const computed = (type) => {
    if (type === "string") return { extern: "tag", args: [known(type)] };
    const operand = () =>
      dice.chance(20) ? computed(type) : dice.chance(30) ? constant(type) : known(type);
    if (dice.chance(20)) return { extern: "mix", args: [operand(), operand()] };
    return {
      operator: dice.pick(["+", "-", "+", "-", "*", "/"]),
      left: operand(),
      right: operand(),
    };
  };
  const value = (type) => (dice.chance(25) ? computed(type) : known(type));
  const argument = (type) => {
    if (dice.chance(22))
      return dice.pick([
        () => WILDCARD,
        () => WILDCARD,
        () => constant(type),
        () => computed(type),
      ])();
    bound[type].push(dice.pick(NAMES[type]));
    return { variable: bound[type].at(-1) };
  };
  const condition = (index) => {
    const type = dice.chance(80) ? "u32" : "string";
    const kind = dice.pick(["compare", "compare", "negate", "negate", "assign", "constraint"]);
    if (kind === "constraint")
      return { extern: "odd", args: [value("u32")], negated: dice.chance(50) };
    if (kind === "negate") {
      const relation = dice.pick(negatable);
      return atom(
        relation,
        relation.types.map((each) => (dice.chance(20) ? WILDCARD : value(each))),
        true,
      );
    }
    if (kind === "compare") {
      const operator = dice.pick(
        type === "u32" ? ["=", "!=", "!=", "<", "<=", ">", ">="] : ["=", "!="],
      );
      return { operator, left: value(type), right: value(type) };
    }
    // Results stay among finitely many values, so that recursion ends.
    const source =
      type === "u32" ? { extern: "mix", args: [value(type), known(type)] } : value(type);
    const [left, right] = dice.shuffle([
      { variable: `v${index}` },
      dice.chance(50) ? source : known(type),
    ]);
    bound[type].push(`v${index}`);
    return { operator: "=", left, right };
  };

  const atoms = dice
    .times(dice.pick([1, 1, 2, 2, 2, 3, 4]), () => dice.pick(readable))
    .map((relation) => atom(relation, relation.types.map(argument)));
  const conditions = dice.times(dice.pick([0, 0, 1, 1, 2, 3]), condition);
  const args = head.types.map((type) => (dice.chance(15) ? computed(type) : known(type)));
  const mayRecur = readable.includes(head);
  const bounds = args
    .filter((arg) => mayRecur && arg.operator)
    .map((left) => ({ operator: "<", left, right: { value: 5 } }));
  return { head: atom(head, args), body: [...atoms, ...conditions, ...bounds] };
}

/** `reorder` shuffles the declarations and each rule's clauses. */
export function programText({ relations, rules }, reorder = (items) => items) {
  const definitions = relations.map(
    ({ name, types, input, output }) =>
      `@def ${name}(${types.join(", ")})${input ? " input" : ""}${output ? " output" : ""}.`,
  );
  const texts = rules.map(
    ({ head, body }) =>
      `${show(head)}${body.length > 0 ? " :- " : ""}${reorder(body)
        .map((clause) => show(clause, true))
        .join(", ")}.`,
  );
  return reorder([EXTERN_DECLARATIONS, ...definitions, ...texts]).join("\n");
}

function show(node, isClause = false) {
  if (node === WILDCARD) return "_";
  if ("variable" in node) return node.variable;
  if ("value" in node) return JSON.stringify(node.value);
  if (node.args)
    return `${node.negated ? "!" : ""}${node.relation ?? node.extern}(${node.args.map((arg) => show(arg)).join(", ")})`;
  const text = `${show(node.left)} ${node.operator} ${show(node.right)}`;
  return isClause ? text : `(${text})`;
}
