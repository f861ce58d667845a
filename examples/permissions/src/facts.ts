import type { Program } from "./permissions.eclair";

export type Relation = keyof Program["input"];
export type Row = readonly [string, string];
export type Facts = Record<Relation, readonly Row[]>;

/** What a column holds. Columns of one kind suggest each other's values. */
export type Kind = "user" | "team" | "item";

export interface Wording {
  readonly title: string;
  readonly verb: string;
  readonly kinds: readonly [Kind, Kind];
  /** What the form calls the columns, where their kinds do not tell them apart. */
  readonly fields?: readonly [string, string];
}

export const WORDING: Record<Relation, Wording> = {
  grant: { title: "Grants", verb: "may read", kinds: ["team", "item"] },
  ban: { title: "Bans", verb: "is denied", kinds: ["user", "item"] },
  member: { title: "Members", verb: "is in", kinds: ["user", "team"] },
  subteam: {
    title: "Teams",
    verb: "is part of",
    kinds: ["team", "team"],
    fields: ["team", "parent"],
  },
  contains: {
    title: "Folders",
    verb: "holds",
    kinds: ["item", "item"],
    fields: ["folder", "item"],
  },
};

export const RELATIONS = Object.keys(WORDING) as Relation[];

export const SAMPLE: Facts = {
  grant: [
    ["staff", "handbook"],
    ["engineering", "product"],
    ["finance", "accounts"],
  ],
  ban: [["contractor", "roadmap"]],
  member: [
    ["accountant", "finance"],
    ["contractor", "engineering"],
    ["developer", "engineering"],
    ["intern", "staff"],
  ],
  subteam: [
    ["engineering", "staff"],
    ["finance", "staff"],
  ],
  contains: [
    ["accounts", "budget"],
    ["accounts", "payroll"],
    ["handbook", "holidays"],
    ["product", "roadmap"],
    ["product", "specs"],
    ["specs", "api"],
  ],
};

/** Every user, team or item that the facts mention, in order. */
export function namesOf(facts: Facts, kind: Kind): string[] {
  const names = RELATIONS.flatMap((relation) =>
    facts[relation].flatMap((row) => row.filter((_, i) => WORDING[relation].kinds[i] === kind)),
  );
  return [...new Set(names)].sort((a, b) => a.localeCompare(b));
}
