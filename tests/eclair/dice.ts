import fc from "fast-check";

const SEED = Number(process.env.PHYLLO_SEED ?? 1);
const EFFORT = Number(process.env.PHYLLO_EFFORT ?? 1);

/** Runs `check` with `count` different dice. `salt` keeps tests from seeing the same ones. */
export function forAllDice(count, salt, check) {
  return fc.assert(
    fc.asyncProperty(fc.gen(), (gen) => check(diceFrom(gen))),
    {
      seed: SEED * 1000 + salt,
      numRuns: count * EFFORT,
      unbiased: true,
      endOnFailure: true,
      // The draws say nothing; the error holds the program and its facts.
      reporter: ({ failed, errorInstance }) => {
        if (failed) throw errorInstance;
      },
    },
  );
}

function diceFrom(gen) {
  const below = (bound) => gen(fc.nat, 2 ** 20) % bound;
  return {
    below,
    times: (count, make) => Array.from({ length: count }, (_, index) => make(index)),
    pick: (items) => items[below(items.length)],
    chance: (percent) => below(100) < percent,
    shuffle: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
