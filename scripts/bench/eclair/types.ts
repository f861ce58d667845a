import type { Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import { inMilliseconds, instanceOf, millisecondsOf } from "./in-process.js";

const ROWS = 400_000;

interface Variant {
  readonly type: string;
  /** The type that it is compared with. */
  readonly peer: string;
  /** Gives the same value for the same number, and another for another. */
  readonly valueOf: (key: number) => unknown;
  /** For a type with few values, how many. It then labels the edges, which join on the label too. */
  readonly few?: number;
}

const scattered = (key: number): number => Math.imul(key, 0x9e3779b1) >>> 0;
const text = (key: number): string => `id${scattered(key)}`;
const wide = (key: number): bigint => BigInt.asIntN(64, BigInt(key) * 0x9e3779b97f4a7c15n);

const VARIANTS: readonly Variant[] = [
  { type: "bool", peer: "u32", valueOf: (key) => key === 1, few: 2 },
  { type: "Kind", peer: "string", valueOf: (key) => "abc"[key], few: 3 },
  { type: "Id", peer: "string", valueOf: text },
  { type: "string?", peer: "string", valueOf: text },
  { type: "u32?", peer: "u32", valueOf: scattered },
  { type: "i64", peer: "u32", valueOf: wide },
  { type: "u64", peer: "u32", valueOf: (key) => BigInt.asUintN(64, wide(key)) },
];

/** One join with each type as its key, against the same join on `u32` or `string`. */
export const types: Suite = {
  name: "types",
  async run({ runs }) {
    const row = startTable(
      "Key",
      "Run",
      "With adding",
      "Peer",
      "Run",
      "With adding",
      "ratio",
      "with adding",
    );
    for (const variant of VARIANTS) {
      const { type, peer, few } = variant;
      const valueOf = peer === "string" ? text : few ? (key: number) => key : scattered;
      const best = [variant, { type: peer, peer, valueOf, few }].map((each) => ({
        each,
        run: Infinity,
        all: Infinity,
      }));
      for (let turn = 0; turn < Math.max(runs, 3); turn++) {
        for (const figures of best) {
          const [adding, run] = await timeJoin(figures.each);
          figures.run = Math.min(figures.run, run);
          figures.all = Math.min(figures.all, adding + run);
        }
      }
      const [ours, theirs] = best.map(({ run, all }) => [run, all].map(inMilliseconds));
      const ratios = [best[0]!.run / best[1]!.run, best[0]!.all / best[1]!.all].map(times);
      row(type, ...ours!, peer, ...theirs!, ...ratios);
    }
  },
};

async function timeJoin({ type, valueOf, few }: Variant): Promise<[adding: number, run: number]> {
  const [node, label] = few ? ["u32", type] : [type, "u32"];
  const source = `@type Id = string. @type Kind = "a" | "b" | "c".
    @def edge(${node}, ${node}, ${label}) input. @def far(${node}, ${node}) output.
    far(a, d) :- edge(a, b, k), edge(b, c, k), edge(c, d, k).`;
  const nodeOf = (key: number): unknown => (few ? scattered : valueOf)(key % (ROWS / 2));
  const rows = Array.from({ length: ROWS }, (_, i) => [
    nodeOf(i),
    nodeOf(scattered(i) >>> 3),
    few ? valueOf((scattered(i + 1) >>> 8) % few) : 0,
  ]);
  const program = await instanceOf(source, {}, {});
  return [millisecondsOf(() => program.input.edge!.addAll(rows)), millisecondsOf(program.run)];
}
