// Where a program's output goes. A bundle has its own copy of the runtime, so the two sides meet
// at a registered symbol.
import type { Int } from "./int.js";

interface Output {
  write(text: string): void;
}

interface Globals {
  [key: symbol]: Output | undefined;
  readonly process?: { readonly stdout?: Output };
  readonly console: { log(format: string, line: string): void };
}

const OUTPUT = /* @__PURE__ */ Symbol.for("phyllo.eclexia.output");
const globals = globalThis as unknown as Globals;

/** Runs `work`, and sends all that Eclexia code prints meanwhile to `write`. */
export function redirectOutput<T>(write: (text: string) => void, work: () => T): T {
  const earlier = globals[OUTPUT];
  globals[OUTPUT] = { write };
  try {
    return work();
  } finally {
    globals[OUTPUT] = earlier;
  }
}

let unfinishedLine = "";

/** A console shows only whole lines, so the last one waits until the program has returned. */
function writeToConsole(text: string): void {
  const wasFinished = unfinishedLine === "";
  const lines = text.split("\n");
  lines[0] = unfinishedLine + lines[0];
  unfinishedLine = lines.pop()!;
  for (const line of lines) globals.console.log("%s", line);
  if (wasFinished && unfinishedLine !== "")
    void Promise.resolve().then(() => unfinishedLine !== "" && writeToConsole("\n"));
}

function write(text: string): void {
  const target = globals[OUTPUT] ?? globals.process?.stdout;
  if (target) target.write(text);
  else writeToConsole(text);
}

export function print(...parts: readonly (string | Int | boolean)[]): void {
  write(parts.join(" "));
}

export function println(...parts: readonly (string | Int | boolean)[]): void {
  write(`${parts.join(" ")}\n`);
}
