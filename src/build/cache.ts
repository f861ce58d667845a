// Compiled programs, kept so that a second `run` loads neither TypeScript nor esbuild. The cache
// only saves time, so any failure to read or write it is passed over.
import envPaths from "env-paths";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { buildId } from "./installation.js";

export interface CachedProgram {
  /** A CommonJS bundle. */
  readonly code: string;
  readonly warnings: readonly Diagnostic[];
}

const MAX_ENTRIES = 256;
const DIGEST_LENGTH = 64;
const ENTRY_NAME = /^[0-9a-f]{64}\.entry$/;

/** `inputs` is all that the compiled program depends on, other than the compiler itself. */
export function cacheKey(inputs: unknown): string {
  return digest(JSON.stringify([buildId(), inputs]));
}

export function readCache(key: string): CachedProgram | undefined {
  try {
    const entry = readFileSync(entryPath(key), "utf8");
    const payload = entry.slice(DIGEST_LENGTH);
    return entry.startsWith(digest(key + payload))
      ? (JSON.parse(payload) as CachedProgram)
      : undefined;
  } catch {
    return undefined;
  }
}

export async function writeCache(key: string, program: CachedProgram): Promise<void> {
  const { writeAtomically } = await import("../files/atomic.js");
  try {
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    const payload = JSON.stringify(program);
    writeAtomically([{ path: entryPath(key), chunks: [digest(key + payload), payload] }]);
    evictOldest();
  } catch {
    // The next run compiles again.
  }
}

function evictOldest(): void {
  const names = readdirSync(cacheFolder()).filter((name) => ENTRY_NAME.test(name));
  if (names.length <= MAX_ENTRIES) return;
  const entries = names
    .map((name) => join(cacheFolder(), name))
    .map((path) => ({ path, time: statSync(path).mtimeMs }));
  for (const { path } of entries.sort((a, b) => b.time - a.time).slice(MAX_ENTRIES)) rmSync(path);
}

function cacheFolder(): string {
  return process.env.PHYLLO_CACHE_DIR || envPaths("phyllo", { suffix: "" }).cache;
}

function entryPath(key: string): string {
  return join(cacheFolder(), `${key}.entry`);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
