// A whole run through a module, from arrays of strings to arrays of strings, beside the same by hand.
import { CORE } from "../eclair/core-facts.js";
import { moduleOf } from "../eclair/in-process.js";
import { Dice, type Facts } from "../eclair/random.js";
import type { Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import { asParsed } from "./application.js";
import { at, closure, grouped, type Pairs } from "./by-hand.js";
import { duration, mediansInTurns } from "./timing.js";

const SCALES = [0.001, 0.01, 0.1, 1];

export const moduleRows: Suite = {
  name: "module",
  async run({ scale, seed, runs }) {
    const { run } = await moduleOf({ file: "fixtures/workloads/access.eclair" });
    const row = startTable(
      "access at scale",
      "Rows",
      "toArray()",
      "toObjects()",
      "By hand",
      "toArray() is",
    );
    for (const share of SCALES) {
      const { facts } = asParsed({
        facts: CORE.access!(new Dice(seed, scale * share)),
        questions: [],
      });
      const { size } = run(facts).can_read!;
      if (size !== canRead(facts).length) throw new Error("The numbers of rows differ");
      const jobs = [
        () => run(facts).can_read!.toArray(),
        () => run(facts).can_read!.toObjects(),
        () => canRead(facts),
      ];
      // A small run is repeated, as a server would, until the engine has compiled it.
      const [tuples, objects, byHand] = mediansInTurns(
        jobs,
        Math.max(runs + 2, Math.round(2 / share) + 1),
      );
      const durations = [tuples!, objects!, byHand!].map(duration);
      row(
        `${Number((scale * share).toPrecision(3))}`,
        size.toLocaleString("en"),
        ...durations,
        times(byHand! / tuples!),
      );
    }
  },
};

function canRead(facts: Facts): [string, string][] {
  const pairs = facts as unknown as Record<string, Pairs>;
  const [member, subteam, holds, grant, ban] = ["member", "subteam", "holds", "grant", "ban"].map(
    (name) => grouped(pairs[name]!),
  );
  const suspended = new Set(pairs.suspended!.map(([user]) => user));
  const rows: [string, string][] = [];
  for (const [user, teams] of member!) {
    if (suspended.has(user)) continue;
    const banned = closure(at(ban!, user), holds!);
    const granted = [...closure(teams, subteam!)].flatMap((team) => at(grant!, team));
    for (const item of closure(granted, holds!)) if (!banned.has(item)) rows.push([user, item]);
  }
  return rows;
}
