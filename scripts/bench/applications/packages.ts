// Facts for packages.eclair, and its queries by hand. Unlike folders, dependencies are no tree: a few
// packages are needed by nearly all, by many paths.
import { Dice, type Facts, rows } from "../eclair/random.js";
import { type Application, asParsed, type Data, type Queries } from "./application.js";
import { at, closure, groupedBothWays, type Pairs } from "./by-hand.js";
import { loadDataScript } from "./datascript.js";

type Asked = { package: string; other: string; n: number };

/** At scale 1: 200,000 packages, each of which depends on up to seven older ones. */
function generate(scale: number, seed: number): Data {
  const dice = new Dice(seed, scale);
  const count = dice.scaled(200_000);
  const name = (id: number): string => `package-${id}`;
  const dependencies = rows(count, (id) => rows(id && dice.below(8), () => dice.skewed(id, 2)));
  const facts = {
    depends: dependencies.flatMap((list, id) => list.map((other) => [name(id), name(other)])),
    size: rows(count, (id) => [name(id), 1 + dice.skewed(5000, 4)]),
    application: rows(Math.ceil(count / 10), (id) => [name(count - 1 - id)]),
  };
  const questions = rows(2000, () => {
    const id = dice.below(count);
    // A walk of a few steps makes it likely that the other package is needed.
    let other = id;
    for (let step = 0; step < 3; step++) other = dependencies[other]!.at(-1) ?? other;
    return { package: name(id), other: name(other), n: 10 };
  });
  return asParsed({ facts, questions });
}

function byHand(facts: Facts): Queries {
  const [dependenciesOf, dependentsOf] = groupedBothWays(facts.depends as unknown as Pairs);
  const sizes = new Map(facts.size as [string, number][]);
  const applications = new Set(facts.application!.map(([app]) => app));
  const needed = (start: string): Set<string> => closure(at(dependenciesOf, start), dependenciesOf);
  return {
    weight(question: Asked) {
      const all = needed(question.package);
      let kilobytes = 0;
      for (const other of all) kilobytes += sizes.get(other)!;
      return [{ packages: all.size, kilobytes }];
    },
    heaviest: (question: Asked) =>
      heaviest(
        Array.from(needed(question.package), (other) => ({ other, kilobytes: sizes.get(other)! })),
        question.n,
      ),
    affected: (question: Asked) =>
      [...closure(at(dependentsOf, question.package), dependentsOf)]
        .filter((app) => applications.has(app))
        .map((app) => ({ app })),
    distance(question: Asked) {
      const depths = new Map(at(dependenciesOf, question.package).map((other) => [other, 1]));
      for (const [next, steps] of depths) {
        if (next === question.other) return [{ steps }];
        for (const other of at(dependenciesOf, next))
          if (!depths.has(other)) depths.set(other, steps + 1);
      }
      return [];
    },
  };
}

function heaviest(all: { other: string; kilobytes: number }[], n: number): object[] {
  return all.sort((a, b) => b.kilobytes - a.kilobytes || (a.other < b.other ? -1 : 1)).slice(0, n);
}

const RULES = `[
  [(needs ?p ?d) [?p "depends" ?d]]
  [(needs ?p ?d) [?p "depends" ?q] (needs ?q ?d)]
  [(needed ?d ?p) [?p "depends" ?d]]
  [(needed ?d ?p) [?q "depends" ?d] (needed ?q ?p)]]`;

function withDataScript(facts: Facts): Queries {
  const ask = loadDataScript(facts, RULES);
  const sized = ':in $ % ?name :where [?p "name" ?name] (needs ?p ?d) [?d "size" ?k]';
  const apps =
    '[:find ?app :in $ % ?name :where [?d "name" ?name] (needed ?d ?p) [?p "application"] [?p "name" ?app]]';
  return {
    weight(question: Asked) {
      const [[packages, kilobytes] = [0, 0]] = ask(
        `[:find (count ?d) (sum ?k) ${sized}]`,
        question.package,
      );
      return [{ packages, kilobytes }];
    },
    heaviest(question: Asked) {
      const all = ask(`[:find ?other ?k ${sized} [?d "name" ?other]]`, question.package) as [
        string,
        number,
      ][];
      return heaviest(
        all.map(([other, kilobytes]) => ({ other, kilobytes })),
        question.n,
      );
    },
    affected: (question: Asked) => ask(apps, question.package).map(([app]) => ({ app })),
  };
}

export const packages: Application = {
  name: "packages",
  generate,
  byHand,
  counts: { weight: 1000, heaviest: 1000, affected: 500, distance: 2000 },
  dataScript: { scale: 0.005, load: withDataScript },
};
