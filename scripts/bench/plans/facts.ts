// Facts for small programs that each show one thing which made a real program slow.
import { type Dice, type Facts, type Row, rows } from "../eclair/random.js";

const SITES = 4;

/** An id of two columns, as replicated data has: a time, and the site that made the id. */
const wideId = (number: number): Row => [number, number % SITES];

function shuffled<Item>(dice: Dice, items: Item[]): Item[] {
  for (let at = items.length - 1; at > 0; at--) {
    const other = dice.below(at + 1);
    [items[at], items[other]] = [items[other]!, items[at]!];
  }
  return items;
}

function visible(dice: Dice): Facts {
  const length = 5500;
  const lists = dice.scaled(1);
  const at = (list: number, position: number): Row => wideId(list * (length + 1) + position);
  return {
    next: rows(lists, (list) =>
      rows(length, (position) => [...at(list, position), ...at(list, position + 1)]),
    ).flat(),
    keep: rows(lists, (list) => [0, length - 1, length].map((kept) => at(list, kept))).flat(),
  };
}

function stages(dice: Dice): Facts {
  const count = dice.scaled(200_000);
  const targets = shuffled(dice, rows(count, wideId));
  return {
    item: rows(count, (id) => [...wideId(id), dice.below(count)]),
    moved: targets.map((target, id) => [...wideId(id), ...target]),
  };
}

function triples(dice: Dice): Facts {
  const [classes, properties, things] = [2000, 200, dice.scaled(100_000)];
  const someClass = (): string => `class${dice.below(classes)}`;
  const thing = (): string => `thing${dice.below(things)}`;
  const tree = (name: string, size: number, predicate: string): Row[] =>
    rows(size - 1, (i) => [`${name}${i + 1}`, predicate, `${name}${Math.floor(i / 4)}`]);
  return {
    stated: [
      ...tree("class", classes, "subClassOf"),
      ...tree("property", properties, "subPropertyOf"),
      ...rows(properties / 2, (i) => [`property${i * 2}`, "domain", someClass()]),
      ...rows(properties / 2, (i) => [`property${i * 2 + 1}`, "range", someClass()]),
      ...rows(things, (i) => [`thing${i}`, "type", someClass()]),
      ...rows(things * 2, () => [thing(), `property${dice.below(properties)}`, thing()]),
    ],
  };
}

function duplicates(dice: Dice, blocks = dice.scaled(10), size = 200): Facts {
  return {
    matches: dice.pairsInBlocks(blocks, size, size * 2),
    suspected: rows(blocks * size, () => rows(2, () => dice.below(blocks * size))),
  };
}

function ranks(dice: Dice, count = dice.scaled(30_000)): Facts {
  return { score: rows(count, (i) => [`player${i}`, dice.below(4), dice.below(count)]) };
}

export const STAND_INS = { visible, stages, triples, duplicates, ranks };

/** Sizes at which going pair by pair would take hours. */
export const BEYOND_THE_PEER = [
  {
    name: "duplicates",
    size: "100,000 records, nearly all alike",
    generate: (dice: Dice) => duplicates(dice, 1, 100_000),
  },
  { name: "ranks", size: "a million players", generate: (dice: Dice) => ranks(dice, 1_000_000) },
];
