import { CycleError } from "../limits.js";
import type { Machine } from "../machine.js";
import { excerptOf, indicator, print } from "../terms/print.js";
import { argumentsOf, isCompound, isStruct, nameOf, type Struct } from "../terms/term.js";

/** Each of the frozen `searches` waits for the next, and the last for the first. */
export function cycleError(m: Machine, searches: readonly Struct[]): CycleError {
  const { name, args } = searches[0]!;
  let goal = args[name === "findall" ? 1 : 0]!;
  while (isStruct(goal, ",", 2)) goal = goal.args[0]!;
  const predicate = isCompound(goal)
    ? indicator(nameOf(goal), argumentsOf(goal).length)
    : m.culprit();
  const texts = searches.map((search) => print(search, m, ({ age }) => `_${age + 1}`));
  return new CycleError(predicate, texts.map(excerptOf));
}
