// Each workload as someone who knows PostgreSQL would write it. The indexes are built beforehand, and
// not timed. The query makes the same output tables, with `hand_` before their names.

export interface Rival {
  /** The workload whose facts it reads, and whose program it runs unless it has one of its own. */
  readonly workload: string;
  readonly program?: string;
  /** The columns of each input, which are all `u32`. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly outputs: readonly string[];
  readonly indexes: string;
  readonly query: string;
}

const EDGES = { inputs: { edge: ["from", "to"] }, indexes: `CREATE INDEX ON edge ("from");` };

export const RIVALS: Readonly<Record<string, Rival>> = {
  closure: {
    workload: "closure",
    ...EDGES,
    outputs: ["path"],
    query: `CREATE TABLE hand_path AS
      WITH RECURSIVE p AS (
        SELECT "from", "to" FROM edge
        UNION SELECT p."from", edge."to" FROM p JOIN edge ON edge."from" = p."to"
      ) TABLE p;`,
  },
  "same-generation": {
    workload: "same-generation",
    inputs: { parent: ["parent", "child"] },
    outputs: ["peer"],
    indexes: "CREATE INDEX ON parent (parent);",
    query: `CREATE TABLE hand_peer AS
      WITH RECURSIVE p AS (
        SELECT x.child AS a, y.child AS b FROM parent x JOIN parent y USING (parent) WHERE x.child <> y.child
        UNION SELECT x.child, y.child FROM p JOIN parent x ON x.parent = p.a JOIN parent y ON y.parent = p.b
      ) TABLE p;`,
  },
  reach: {
    workload: "reach",
    inputs: { ...EDGES.inputs, source: ["node"] },
    outputs: ["reached", "stranded"],
    indexes: EDGES.indexes,
    query: `CREATE TABLE hand_reached AS
      WITH RECURSIVE r AS (
        SELECT node FROM source
        UNION SELECT edge."to" FROM r JOIN edge ON edge."from" = r.node
      ) TABLE r;
      ANALYZE hand_reached;
      CREATE TABLE hand_stranded AS
      SELECT DISTINCT "from" AS node FROM edge WHERE NOT EXISTS (SELECT FROM hand_reached WHERE node = "from");`,
  },
  "mutual-recursion": {
    workload: "chain",
    program: `@def next(from: u32, to: u32) input. @def odd(from: u32, to: u32) output. @def even(u32, u32).
      odd(x, y) :- next(x, y).
      odd(x, z) :- even(x, y), next(y, z).
      even(x, z) :- odd(x, y), next(y, z).`,
    inputs: { next: ["from", "to"] },
    outputs: ["odd"],
    indexes: `CREATE INDEX ON next ("from");`,
    query: `CREATE TABLE hand_odd AS
      WITH RECURSIVE p AS (
        SELECT "from", "to", true AS is_odd FROM next
        UNION SELECT p."from", next."to", NOT is_odd FROM p JOIN next ON next."from" = p."to"
      ) SELECT "from", "to" FROM p WHERE is_odd;`,
  },
};
