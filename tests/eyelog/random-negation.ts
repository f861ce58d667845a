// Programs whose recursion passes through `not` and `once`, with their well-founded model.
const VALUES = [0, 1, 2];
const NAMES = ["p", "q", "r"];

export function randomNegation(dice) {
  const edges = dice.times(2 + dice.below(4), () => [dice.pick(VALUES), dice.pick(VALUES)]);
  const facts = dice.times(1 + dice.below(2), () => [dice.pick(NAMES), dice.pick(VALUES)]);
  // Each rule is `head(X) :- edge(X, Y), ...`, with up to two goals about X or Y.
  const rules = dice.times(2 + dice.below(5), () => ({
    head: dice.pick(NAMES),
    body: dice.times(1 + dice.below(2), () => ({
      name: dice.pick(NAMES),
      variable: dice.pick(["X", "Y", "Y"]),
      form: dice.pick(["call", "call", "open", "not", "not", "once"]),
    })),
  }));

  // In one predicate and in boxes, the program is neither stratified nor Datalog.
  const goalOf = (name, value) => `t(${name}, box(${value}))`;
  const literal = ({ name, variable, form }, at) => {
    if (form === "open")
      return `t(N${at}, B${at}), eq(t(N${at}, B${at}), ${goalOf(name, variable)})`;
    return form === "call" ? goalOf(name, variable) : `${form}(${goalOf(name, variable)})`;
  };
  const text = [
    ...edges.map((edge) => `edge(${edge}).`),
    ...dice.shuffle([
      ...facts.map((fact) => `${goalOf(...fact)}.`),
      ...rules.map(
        ({ head, body }) => `${goalOf(head, "X")} :- edge(X, Y), ${body.map(literal).join(", ")}.`,
      ),
    ]),
  ].join("\n");

  /** The least model, if `not` reads `assumed`. */
  const consequences = (assumed) => {
    const model = new Set(facts.map((fact) => goalOf(...fact)));
    for (let size = -1; size < model.size;) {
      size = model.size;
      for (const { head, body } of rules) {
        for (const [X, Y] of edges) {
          const holds = ({ name, variable, form }) => {
            const goal = goalOf(name, { X, Y }[variable]);
            return form === "not" ? !assumed.has(goal) : model.has(goal);
          };
          if (body.every(holds)) model.add(goalOf(head, X));
        }
      }
    }
    return model;
  };
  let certain = new Set();
  for (let round = 0; round < 10; round++) certain = consequences(consequences(certain));
  const goals = NAMES.flatMap((name) => VALUES.map((value) => goalOf(name, value)));
  return { text, goals, certain, possible: consequences(certain) };
}
