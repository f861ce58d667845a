// Facts for permissions.eclair, and its queries as a careful programmer would write them by hand.
import { type Facts, rows as exactly } from "../eclair/random.js";
import { type Application, asParsed, type Data, numbersFrom, type Queries } from "./application.js";
import { at, closure, grouped, groupedBothWays, type Pairs } from "./by-hand.js";
import { loadDataScript } from "./datascript.js";

type Check = { user: string; item: string };

/** At scale 1: 100,000 users, 2,000 nested groups, 50,000 folders and a million documents. Group 0 is everyone. */
function generate(scale: number, seed: number): Data {
  const below = numbersFrom(seed);
  const scaled = (count: number): number => Math.ceil(count * scale);
  const [users, groups, folders, documents] = [
    scaled(100_000),
    scaled(2000),
    scaled(50_000),
    scaled(1_000_000),
  ];
  const rows = <Item>(count: number, row: (index: number) => Item): Item[] =>
    exactly(Math.ceil(count), row);
  const named = (kind: string) => (id: number) => `${kind}:${id}`;
  const [user, group, folder, doc] = [named("user"), named("group"), named("folder"), named("doc")];
  const facts = {
    member: rows(users * 3, (index) => [
      user(Math.floor(index / 3)),
      group(index % 3 === 0 ? 0 : 1 + below(groups - 1)),
    ]),
    subgroup: rows(groups - 10, (index) => [
      group(index + 10),
      group(Math.floor((index + 10) / 10)),
    ]),
    inside: [
      ...rows(folders - 1, (id) => [folder(id + 1), folder(id >> 2)]),
      ...rows(documents, (id) => [doc(id), folder(below(folders))]),
    ],
    group_viewer: [
      [folder(21), group(0)],
      ...rows(folders / 5, () => [
        folder(folders / 100 + below(folders * 0.99)),
        group(1 + below(groups - 1)),
      ]),
    ],
    user_viewer: rows(documents, (id) => [doc(id), user(below(users))]),
    ban: rows(users / 100, () => [doc(below(documents)), user(below(users))]),
  };
  return asParsed({
    facts,
    questions: rows(20_000, () => ({ user: user(below(users)), item: doc(below(documents)) })),
  });
}

function byHand(facts: Facts): Queries {
  const pairs = facts as unknown as Record<string, Pairs>;
  const [groupsOf, membersOf] = groupedBothWays(pairs.member!);
  const [parentsOf, subgroupsOf] = groupedBothWays(pairs.subgroup!);
  const [foldersOf, itemsIn] = groupedBothWays(pairs.inside!);
  const [viewingGroups, itemsOfGroup] = groupedBothWays(pairs.group_viewer!);
  const [viewingUsers, itemsOfUser] = groupedBothWays(pairs.user_viewer!);
  const bansOn = grouped(pairs.ban!);
  const allowed = (user: string, item: string): boolean => !bansOn.get(item)?.includes(user);
  return {
    may_read({ user, item }: Check) {
      if (!allowed(user, item)) return false;
      const groups = closure(at(groupsOf, user), parentsOf);
      for (const place of closure([item], foldersOf)) {
        if (
          at(viewingUsers, place).includes(user) ||
          at(viewingGroups, place).some((group) => groups.has(group))
        )
          return true;
      }
      return false;
    },
    readable({ user }: Check) {
      const roots = [...closure(at(groupsOf, user), parentsOf)].flatMap((group) =>
        at(itemsOfGroup, group),
      );
      return [...closure([...roots, ...at(itemsOfUser, user)], itemsIn)]
        .filter((item) => allowed(user, item))
        .map((item) => ({ item }));
    },
    readers({ item }: Check) {
      const places = [...closure([item], foldersOf)];
      const groups = [
        ...closure(
          places.flatMap((place) => at(viewingGroups, place)),
          subgroupsOf,
        ),
      ];
      const users = new Set([
        ...places.flatMap((place) => at(viewingUsers, place)),
        ...groups.flatMap((group) => at(membersOf, group)),
      ]);
      return [...users].filter((user) => allowed(user, item)).map((user) => ({ user }));
    },
  };
}

/** DataScript runs clauses in the order written, so each direction has rules of its own. */
const RULES = `[
  [(up ?a ?b) [(identity ?a) ?b]]
  [(up ?a ?b) [?a "inside" ?f] (up ?f ?b)]
  [(down ?a ?b) [(identity ?a) ?b]]
  [(down ?a ?b) [?c "inside" ?a] (down ?c ?b)]
  [(above ?a ?b) [(identity ?a) ?b]]
  [(above ?a ?b) [?a "subgroup" ?p] (above ?p ?b)]
  [(below ?a ?b) [(identity ?a) ?b]]
  [(below ?a ?b) [?c "subgroup" ?a] (below ?c ?b)]
  [(viewer ?f ?u) [?f "user_viewer" ?u]]
  [(viewer ?f ?u) [?f "group_viewer" ?g] (below ?g ?h) [?u "member" ?h]]
  [(viewed ?u ?f) [?f "user_viewer" ?u]]
  [(viewed ?u ?f) [?u "member" ?g] (above ?g ?h) [?f "group_viewer" ?h]]]`;

function withDataScript(facts: Facts): Queries {
  const ask = loadDataScript(facts, RULES);
  const [user, item, allowed] = ['[?u "name" ?user]', '[?i "name" ?item]', '(not [?i "ban" ?u])'];
  const check = `[:find ?u :in $ % ?user ?item :where ${user} ${item} (up ?i ?f) (viewer ?f ?u) ${allowed}]`;
  const items = `[:find ?item :in $ % ?user :where ${user} (viewed ?u ?f) (down ?f ?i) ${allowed} ${item}]`;
  const users = `[:find ?user :in $ % ?item :where ${item} (up ?i ?f) (viewer ?f ?u) ${allowed} ${user}]`;
  return {
    may_read: (question: Check) => ask(check, question.user, question.item).length > 0,
    readable: (question: Check) => ask(items, question.user).map(([name]) => ({ item: name })),
    readers: (question: Check) => ask(users, question.item).map(([name]) => ({ user: name })),
  };
}

export const permissions: Application = {
  name: "permissions",
  generate,
  byHand,
  counts: { may_read: 20_000, readable: 50, readers: 1000 },
  dataScript: { scale: 0.01, load: withDataScript },
};
