import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Settings } from "../suite.js";

export interface Workload {
  readonly program: string;
  /** The same program as SWI-Prolog would have it. */
  readonly prolog: string;
  /** A file that both can read. */
  readonly facts: string;
}

const size = (value: number): string => `size(${Math.max(Math.round(value), 1)}).\n`;

/** Each gives its facts. The work grows roughly in proportion to the scale. */
export const WORKLOADS: Readonly<Record<string, (settings: Settings) => string>> = {
  reverse: ({ scale }) => size(1500 * scale),
  // Each further queen costs about five times as much.
  queens: ({ scale }) => size(12 + Math.log(scale) / Math.log(5)),
  zebra: ({ scale }) => size(1000 * scale),
  takeuchi: ({ scale }) => size(800 * scale),
  interpreter: ({ scale }) => size(60 * scale),
  jugs: ({ scale }) => size(100_000 * scale),
  closure: ({ scale, seed }) => randomEdges(Math.round(2000 * Math.sqrt(scale)), seed),
};

export function prepare(name: string, settings: Settings): Workload {
  const facts = join(settings.folder, `${name}-facts.pl`);
  writeFileSync(facts, WORKLOADS[name]!(settings));
  const [program, prolog] = ["pl", "prolog"].map((extension) =>
    fileURLToPath(new URL(`programs/${name}.${extension}`, import.meta.url)),
  ) as [string, string];
  return { program, prolog: existsSync(prolog) ? prolog : program, facts };
}

function randomEdges(nodes: number, seed: number): string {
  let state = seed;
  const node = (): string => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return `n${Math.floor((state / 2 ** 32) * nodes)}`;
  };
  return Array.from({ length: nodes * 2 }, () => `edge(${node()}, ${node()}).\n`).join("");
}
