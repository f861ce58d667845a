// One stratified Datalog program, written in both Eclair and Eyelog.
const VARIABLES = ["a", "b", "c", "d"];
const VALUES = 5;
const TESTS = { neq: "!=", lt: "<", le: "<=", eq: "=" };

export function randomDatalog(dice) {
  // A relation may call those of its own level or below, and negate those below.
  const relations = dice.times(5, (at) => ({
    name: `r${at}`,
    arity: 1 + dice.below(2) + Number(dice.chance(40)),
    level: at < 2 ? 0 : 1 + dice.below(2),
  }));
  const facts = relations.flatMap((relation) =>
    dice.times(relation.level === 0 ? 3 + dice.below(8) : 1 + dice.below(2), () => ({
      head: { ...relation, args: dice.times(relation.arity, () => dice.below(VALUES)) },
      body: [],
    })),
  );
  const rules = relations
    .filter(({ level }) => level > 0)
    .flatMap((relation) =>
      dice.times(1 + dice.below(3), () => randomRule(dice, relation, relations)),
    );
  for (const relation of relations.filter(({ arity, level }) => arity === 2 && level > 0)) {
    const [head, ...body] = ["ac", "ab", "bc"].map((names) => ({ ...relation, args: [...names] }));
    if (dice.chance(50)) rules.push({ head, body: dice.shuffle(body) });
  }
  const added = facts.filter(() => dice.chance(20));
  const written = dice.shuffle([...facts.filter((fact) => !added.includes(fact)), ...rules]);
  const memoized = relations.filter(() => dice.chance(15));
  return {
    relations,
    eclair: [
      ...relations.map(
        ({ name, arity }) => `@def ${name}(${dice.times(arity, () => "u32")}) output.`,
      ),
      ...[...facts, ...rules].map(inEclair),
    ].join("\n"),
    eyelog: (box) =>
      [
        ...memoized.map(({ name, arity }) => `memoize(${name}, ${arity}).`),
        ...written.map((clause) => inEyelog(clause, box)),
      ].join("\n"),
    added: (box) => added.map((clause) => inEyelog(clause, box)),
  };
}

function randomRule(dice, relation, relations) {
  const atom = (candidates, names) => {
    const callee = dice.pick(candidates);
    const value = () =>
      names.length === 0 || dice.chance(10) ? dice.below(VALUES) : dice.pick(names);
    return { ...callee, args: dice.times(callee.arity, value) };
  };
  const callable = relations.filter(({ level }) => level <= relation.level);
  const body = dice.times(1 + dice.below(3), () => atom(callable, VARIABLES));
  const bound = VARIABLES.filter((name) => body.some(({ args }) => args.includes(name)));
  if (bound.length > 0 && dice.chance(30))
    body.push({ test: dice.pick(Object.keys(TESTS)), args: [dice.pick(bound), dice.pick(bound)] });
  const lower = relations.filter(({ level }) => level < relation.level);
  if (dice.chance(25)) body.push({ ...atom(lower, bound), isNegated: true });
  return { head: atom([relation], bound), body };
}

function inEclair({ head, body }) {
  const literal = ({ name, args, test, isNegated }) =>
    test ? args.join(` ${TESTS[test]} `) : `${isNegated ? "!" : ""}${name}(${args})`;
  return clauseText(literal(head), body.map(literal));
}

function inEyelog({ head, body }, box) {
  const literal = ({ name, args, test, isNegated }) => {
    const goal = `${test ?? name}(${args.map((arg) => box(String(arg).toUpperCase()))})`;
    return isNegated ? `not(${goal})` : goal;
  };
  return clauseText(literal(head), body.map(literal));
}

function clauseText(head, body) {
  return body.length === 0 ? `${head}.` : `${head} :- ${body.join(", ")}.`;
}
