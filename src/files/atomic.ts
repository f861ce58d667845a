// Writes every file beside its place first, so that a failure leaves the old ones as they were.
import { write, writeSync } from "node:fs";
import { onFile } from "../diagnostics/failure.js";
import { whenReady } from "./descriptors.js";
import { Staging } from "./staging.js";

export interface FileContent {
  readonly path: string;
  readonly chunks: Iterable<string | Uint8Array>;
}

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function writeAtomically(files: readonly FileContent[]): void {
  const staging = new Staging();
  try {
    for (const { path, chunks } of files) {
      const descriptor = staging.open(path);
      for (const chunk of chunks)
        onFile("write", path, () => writeRest(descriptor, bytesOf(chunk), 0));
    }
    staging.commit();
  } finally {
    staging.discard();
  }
}

/**
 * The same for large files. Another thread writes each chunk while this one makes the next, which
 * therefore must not overwrite it. A signal that ends the process removes what has been written.
 */
export async function streamAtomically(files: readonly FileContent[]): Promise<void> {
  const staging = new Staging();
  const stopListening = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, end));
  function end(signal: NodeJS.Signals): void {
    staging.discard();
    stopListening();
    process.kill(process.pid, signal);
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  try {
    for (const { path, chunks } of files) await stream(path, staging.open(path), chunks);
    staging.commit();
  } finally {
    staging.discard();
    stopListening();
  }
}

async function stream(
  path: string,
  descriptor: number,
  chunks: FileContent["chunks"],
): Promise<void> {
  // It resolves to what remains to be done here, so that a fault is never thrown with no one waiting.
  let writing = Promise.resolve(() => {});
  try {
    for (const chunk of chunks) {
      onFile("write", path, await writing);
      const bytes = bytesOf(chunk);
      writing = new Promise((resolve) =>
        write(descriptor, bytes, 0, bytes.length, null, (error, written) =>
          // After a fault, trying again either gets past it or throws it.
          resolve(() => writeRest(descriptor, bytes, error ? 0 : written)),
        ),
      );
    }
    onFile("write", path, await writing);
  } finally {
    await writing;
  }
}

function writeRest(descriptor: number, bytes: Uint8Array, start: number): void {
  for (let at = start; at < bytes.length;) at += whenReady(() => writeSync(descriptor, bytes, at));
}

function bytesOf(chunk: string | Uint8Array): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}
