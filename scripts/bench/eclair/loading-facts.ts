// Facts for the workloads whose time goes into reading files.
import { type Dice, type Facts, type Row, rows, scatter } from "./random.js";

/** About 100 characters, most of which it shares with others. */
function method(id: number): string {
  return `<org.example.platform.module${id % 50}.internal.Service${id >> 3}: java.lang.Object handle${id & 7}(java.lang.String,int)>`;
}

function calls(dice: Dice): Row[] {
  const methods = dice.scaled(60_000);
  return rows(dice.scaled(300_000), () => [
    method(dice.below(methods)),
    method(dice.skewed(methods, 2)),
  ]);
}

export const LOADING: Readonly<Record<string, (dice: Dice) => Facts>> = {
  "long-strings": (dice) => ({ calls: calls(dice) }),
  "unread-columns": (dice) => ({
    request: rows(dice.scaled(500_000), (id) => [
      `request-${scatter(id).toString(16)}`,
      `user${dice.below(20_000)}`,
      `https://shop.example.org/catalogue/${dice.below(1e6)}/reviews?page=${dice.below(50)}`,
      `Mozilla/5.0 (X11; Linux x86_64) Browser/${dice.below(200)}.0`,
      dice.next() < 0.01 ? 403 : 200,
    ]),
  }),
  "unread-input": (dice) => ({ calls: calls(dice), entry: rows(10, (id) => [method(id)]) }),
};
