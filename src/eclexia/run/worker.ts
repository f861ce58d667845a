// The thread in which `phyllo run` runs a program.
import { compileFunction } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { execute, type Outcome } from "./execute.js";
import { type PipeMemory, writerOf } from "./pipe.js";

export interface Job {
  /** A CommonJS bundle that requires nothing. */
  readonly code: string;
  readonly file: string;
  readonly pipe: PipeMemory;
}

export type Message = "full" | Outcome;

const { code, file, pipe } = workerData as Job;
const send = (message: Message): void => parentPort!.postMessage(message);

function load(): object {
  const module = { exports: {} };
  compileFunction(code, ["module", "exports"])(module, module.exports);
  return module.exports;
}

send(
  execute(
    load,
    file,
    writerOf(pipe, () => send("full")),
  ),
);
