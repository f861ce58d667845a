// Facts for the workloads that use aggregates and best values.
import { type Dice, type Facts, rows } from "./random.js";

export const EXTENSIONS: Readonly<Record<string, (dice: Dice) => Facts>> = {
  "group-by": (dice) => {
    const [stores, products] = [dice.scaled(1000), dice.scaled(100_000)];
    return {
      sale: rows(dice.scaled(2_000_000), (id) => [
        id,
        dice.below(stores),
        dice.skewed(products, 2),
        1 + dice.below(10_000),
      ]),
    };
  },
  "shortest-paths": (dice) => {
    const towns = dice.scaled(250_000);
    return {
      road: rows(towns * 4, (index) => [index >> 2, dice.below(towns), 1 + dice.below(100_000)]),
    };
  },
};
