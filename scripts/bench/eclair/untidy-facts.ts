// Facts for the workloads that look like real data: strings, skew, scattered ids and wide rows.
import { type Dice, type Facts, type Row, rows, scatter } from "./random.js";

export const UNTIDY: Readonly<Record<string, (dice: Dice) => Facts>> = {
  "call-graph": (dice) =>
    merged(rows(dice.scaled(12), (library) => libraryFacts(dice, `lib${library}`))),
  ontology: (dice) => merged(rows(dice.scaled(4), (module) => ontologyFacts(dice, module))),
  cliques: (dice) => ({
    knows: rows(dice.scaled(4), (town) => {
      const person = (): number => scatter(town * 30_000 + dice.skewed(30_000, 3.2));
      return rows(120_000, () => [person(), person()].sort((a, b) => a - b)).filter(
        ([a, b]) => a !== b,
      );
    }).flat(),
  }),
  exposure: (dice) => {
    const [services, images] = [dice.scaled(6000), dice.scaled(3000)];
    const pack = (id: number): string => `pkg:npm/package-${id}`;
    const library = (id: number): string => `pkg:deb/lib${id}`;
    return {
      owns: rows(services, (id) => [`team/${dice.skewed(dice.scaled(400), 2)}`, `service/${id}`]),
      deploys: rows(services * 4, (id) => [
        `service/${id >> 2}`,
        `image:${dice.skewed(images, 3)}`,
        dice.below(12),
      ]),
      installs: rows(images * 50, (id) => [`image:${id % images}`, pack(dice.skewed(20_000, 4))]),
      requires: rows(160_000, (id) => [pack(id >> 3), library(dice.skewed(10_000, 3))]),
      advisory: rows(8000, (id) => [
        library(dice.below(10_000)),
        `ADV-${id}`,
        dice.below(10),
        dice.below(2),
      ]),
    };
  },
};

function merged(parts: readonly Facts[]): Facts {
  return Object.fromEntries(
    Object.keys(parts[0]!).map((name) => [name, parts.flatMap((part) => part[name]!)]),
  );
}

function libraryFacts(dice: Dice, library: string): Facts {
  const [methods, types, signatures, locals] = [900, 60, 150, 8];
  const method = (id: number): string => `<${library}.Class${id % types}: method${id}()>`;
  const type = (id: number): string => `${library}.Class${id}`;
  const signature = (id: number): string => `${library}.signature${id}`;
  const variable = (owner: number, id = dice.below(locals)): string => `${method(owner)}/r${id}`;
  const field = (): string => `${library}.field${dice.skewed(40, 2)}`;
  const site = (owner: number, id: number): string => `${method(owner)}/call${id}`;
  const heap = (owner: number): string => `${method(owner)}/new`;
  const each = (count: number, row: (owner: number, id: number) => Row): Row[] =>
    rows(methods * count, (index) => row(index % methods, Math.floor(index / methods)));
  const ancestors = (id: number): number[] => (id === 0 ? [0] : [id, ...ancestors((id - 1) >> 2)]);
  return {
    entry: rows(20, (id) => [method(id)]),
    alloc: each(1, (m) => [variable(m), heap(m), method(m)]),
    move: each(4, (m) => [variable(m), variable(m), method(m)]),
    cast: each(1, (m) => [variable(m), variable(m), type(dice.skewed(types, 3)), method(m)]),
    load: each(1, (m) => [variable(m), variable(m), field(), method(m)]),
    store: each(1, (m) => [variable(m), field(), variable(m), method(m)]),
    virtual_call: each(1, (m) => [
      site(m, 0),
      variable(m),
      signature(dice.skewed(signatures, 2)),
      method(m),
    ]),
    static_call: each(2, (m, id) => [site(m, id + 1), method(dice.skewed(methods, 2)), method(m)]),
    argument: each(3, (m, id) => [site(m, id), dice.below(2), variable(m)]),
    parameter: each(2, (m, id) => [method(m), id, variable(m, id + 1)]),
    receives: each(2, (m, id) => [site(m, id), variable(m)]),
    returns: each(1, (m) => [method(m), variable(m)]),
    this: each(1, (m) => [method(m), variable(m, 0)]),
    heap_type: each(1, (m) => [heap(m), type(dice.skewed(types, 2))]),
    subtype: rows(types, (id) =>
      ancestors(id).map((ancestor) => [type(id), type(ancestor)]),
    ).flat(),
    dispatch: rows(types * signatures, (id) => [
      type(id % types),
      signature(Math.floor(id / types)),
      method(dice.below(methods)),
    ]).filter(() => dice.next() < 0.1),
  };
}

function ontologyFacts(dice: Dice, module: number): Facts {
  const [concepts, roles] = [12_000, 30];
  const concept = (id: number): string =>
    `http://example.org/onto/${module}#C${scatter(id).toString(36)}`;
  const role = (id: number): string => `http://example.org/onto/${module}#role${id}`;
  const above = (id: number): string => concept(Math.floor(id * (0.1 + 0.4 * dice.next())));
  const specific = (): number => 500 + dice.below(concepts - 500);
  const general = (): string => concept(100 + dice.skewed(3000, 2));
  return {
    concept: rows(concepts, (id) => [concept(id)]),
    is_a: rows(concepts * 1.3, (index) => [concept(index % concepts), above(index % concepts)]),
    both: rows(3000, specific).map((id) => [above(id), general(), concept(id)]),
    has_some: rows(6000, specific).map((id) => [
      concept(id),
      role(dice.skewed(roles, 2)),
      above(id),
    ]),
    some_implies: rows(600, () => [role(dice.below(roles)), general(), general()]),
    subrole: rows(roles / 2, (id) => [role(id + roles / 2), role(dice.below(roles / 2))]),
    composes: rows(6, (id) => [role(id), role(dice.below(6)), role(id)]),
  };
}
