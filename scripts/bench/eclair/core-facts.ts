// Facts for the ten core workloads. `expected.tsv` holds their answers at scale 1 and seed 1.
import { type Dice, type Facts, rows, scatter } from "./random.js";

export const CORE: Readonly<Record<string, (dice: Dice) => Facts>> = {
  closure: (dice) => ({ edge: dice.pairsInBlocks(dice.scaled(4), 1200, 3000) }),
  chain: (dice) => ({
    next: rows(dice.scaled(2) * 1800, (index) => [index, index + 1] as const)
      .filter(([, to]) => to % 1800 !== 0)
      .map((pair) => pair.map(scatter)),
  }),
  "same-generation": (dice) => ({
    parent: rows(dice.scaled(3) * 3000, (index) => index)
      .filter((id) => id % 3000 !== 0)
      .flatMap((id) => {
        const base = id - (id % 3000);
        const parent = base + Math.floor((id - base - 1) / 2.2);
        const parents = dice.next() < 0.1 && parent > base ? [parent, parent - 1] : [parent];
        return parents.map((each) => [each, id]);
      }),
  }),
  "points-to": (dice) => ({
    address_of: dice.pairsInBlocks(dice.scaled(30), 1000, 300),
    assign: dice.pairsInBlocks(dice.scaled(30), 1000, 750),
    load: dice.pairsInBlocks(dice.scaled(30), 1000, 130),
    store: dice.pairsInBlocks(dice.scaled(30), 1000, 130),
  }),
  "value-flow": (dice) => ({
    assign: dice.pairsInBlocks(dice.scaled(120), 150, 85),
    deref: dice.pairsInBlocks(dice.scaled(120), 150, 55),
  }),
  triangles: (dice) => {
    const people = dice.scaled(60_000);
    const popular = (): number => (dice.skewed(people, 3) * 7919) % people;
    return {
      follows: rows(dice.scaled(600_000), () => [popular(), popular()].sort((a, b) => a - b)),
    };
  },
  access: (dice) => {
    const [users, teams, items] = [dice.scaled(20_000), dice.scaled(2000), dice.scaled(100_000)];
    const user = (id: number): string => `user-${id}@example.org`;
    const team = (id: number): string => `team/${id}`;
    const item = (id: number): string => `doc:${scatter(id).toString(36)}`;
    return {
      member: rows(users * 2, (index) => [user(index >> 1), team(dice.below(teams))]),
      subteam: rows(teams, (id) => [team(id), team(id - (id % 50) + ((id % 50) >> 2))]),
      holds: rows(items, (id) => [item(id - (id % 100) + ((id % 100) >> 2)), item(id)]),
      grant: rows(teams * 4, () => [team(dice.below(teams)), item(dice.below(items))]),
      ban: rows(users, () => [user(dice.below(users)), item(dice.below(items))]),
      suspended: rows(Math.ceil(users / 20), () => [user(dice.below(users))]),
    };
  },
  reach: (dice) => ({
    edge: dice.pairsInBlocks(1, dice.scaled(1_000_000), dice.scaled(2_000_000)),
    source: rows(8, (id) => [id]),
  }),
  routes: (dice) => {
    const nodes = dice.scaled(20_000);
    return {
      road: rows(nodes * 4, (index) => [
        index >> 2,
        ((index >> 2) + nodes - 40 + dice.below(81)) % nodes,
        1 + dice.below(15),
      ]),
      depot: rows(dice.scaled(300), () => [dice.below(nodes)]),
    };
  },
  orders: (dice) => {
    const [customers, purchases] = [dice.scaled(50_000), dice.scaled(400_000)];
    const [products, suppliers, regions] = [
      dice.scaled(40_000),
      dice.scaled(1000),
      dice.scaled(25),
    ];
    return {
      customer: rows(customers, (id) => [id, dice.below(regions)]),
      purchase: rows(purchases, (id) => [id, dice.below(customers), dice.below(365)]),
      line: rows(purchases * 3, (index) => [Math.floor(index / 3), dice.below(products)]),
      product: rows(products, (id) => [id, dice.below(suppliers)]),
      supplier: rows(suppliers, (id) => [id, dice.below(regions)]),
      recalled: rows(dice.scaled(400), () => [dice.below(products)]),
    };
  },
};
