import { Client } from "../../lsp-client.js";
import type { Suite } from "../suite.js";
import { startTable } from "../table.js";

const SIZE = 1000;
/** What is typed at the end of each program, a character at a time. It is mostly half a rule. */
const TYPED = {
  eclair: "r1(x, z) :- r0(x, y), r0(y, z), x != z.",
  eyelog: "r1(X, Z) :- r0(X, Y), r0(Y, Z), neq(X, Z).",
  eclexia: "fn last(x: Int) -> Int { f1(x, x) + 1 }",
};

const PROGRAMS: Record<keyof typeof TYPED, () => string[]> = {
  eclair: () => [
    "@def r0(from: u32, to: u32) input.",
    ...groups(4, (self, earlier) => [
      `@def r${self}(from: u32, to: u32) output.`,
      `r${self}(x, y) :- r${earlier(1)}(x, y), x != y.`,
      `r${self}(x, z) :- r${earlier(2)}(x, y), r${earlier(3)}(y, z), !r${earlier(4)}(z, x).`,
      `r${self}(x, w + 1) :- r${earlier(5)}(x, y), r${earlier(6)}(y, z), r${earlier(7)}(z, w), w < 100.`,
      `r${self}(x, z) :- r${self}(x, y), r${earlier(8)}(y, z).`,
    ]),
  ],
  eyelog: () => [
    "r0(1, 2).",
    ...groups(2, (self, earlier) => [
      `r${self}(X, Z) :- r${earlier(1)}(X, Y), r${earlier(2)}(Y, Z), not(r${earlier(3)}(Z, X)).`,
      `r${self}(X, [Y | Z]) :- r${self}(X, Y), r${earlier(4)}(Y, Z).`,
    ]),
  ],
  eclexia: () => [
    "fn f0(a: Int, b: Int) -> Int { a + b }",
    ...groups(1, (self, earlier) => [
      `fn f${self}(a: Int, b: Int) -> Int { f${earlier(1)}(a, b + 1) * 2 }`,
    ]),
  ],
};

/** From sending a keystroke to receiving its diagnostics, over the real protocol. */
const keystrokes: Suite = {
  name: "editor",
  async run() {
    const row = startTable(
      "1,000 rules or functions",
      "Opening",
      "Median keystroke",
      "Slowest",
      "Completion",
    );
    for (const language of Object.keys(TYPED) as (keyof typeof TYPED)[]) {
      const client = new Client();
      await client.initialize();
      const uri = "untitled:program";
      const lines = PROGRAMS[language]();
      const opening = await timed(() => client.open(uri, `${lines.join("\n")}\n`, language));
      const [typing, completing]: [number[], number[]] = [[], []];
      for (const [character, text] of [...TYPED[language]].entries()) {
        const position = { line: lines.length, character };
        typing.push(
          await timed(() => client.change(uri, text, { start: position, end: position })),
        );
        const after = {
          textDocument: { uri },
          position: { ...position, character: character + 1 },
        };
        completing.push(await timed(() => client.request("textDocument/completion", after)));
      }
      await client.stop();
      const figures = [opening, median(typing), Math.max(...typing), median(completing)];
      row(language, ...figures.map((milliseconds) => `${milliseconds.toFixed(0)} ms`));
    }
  },
};

export const suites = [keystrokes];

/** `earlier` picks one of the groups before `self`, a different one for each salt. */
function groups(
  size: number,
  make: (self: number, earlier: (salt: number) => number) => string[],
): string[] {
  return Array.from({ length: SIZE / size }, (_, index) =>
    make(index + 1, (salt) => (salt * 7919) % (index + 1)),
  ).flat();
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}
