// Compiled programs, kept so that a second `run` loads neither TypeScript nor esbuild. The cache
// only saves time, so any failure to read or write it is passed over.
import envPaths from "env-paths";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import { diskHost } from "../files/disk.js";
import type { LoadedProgram } from "./sources.js";
import type { CheckedProgram } from "../language.js";
import { dependenciesOf } from "./dependencies.js";
import { buildId } from "./installation.js";

export interface Built<Product> {
  /** Absent if there is an error among the diagnostics. */
  readonly product?: Product;
  readonly diagnostics: readonly Diagnostic[];
  /** The files that the program imports, or tries to. */
  readonly dependencies?: readonly string[];
}

interface Entry<Product> extends Built<Product> {
  /** Only analysis finds the imports, so they cannot be part of the key. */
  readonly imported: readonly (readonly [file: string, digest: string])[];
  /** Where the files really were. Once a link is moved, the same import leads to another file. */
  readonly places: readonly (readonly [file: string, place: string])[];
  /** Files that would change the program if they existed, as `math.ecl` does for `use math::sin`. */
  readonly absent: readonly string[];
}

const MAX_ENTRIES = 256;
const DIGEST_LENGTH = 64;
const ENTRY_NAME = /^[0-9a-f]{64}\.entry$/;

/**
 * What `build` makes of a program, which must survive JSON. `settings` is all that it depends on
 * other than the compiler, the sources and their imports.
 */
export async function buildWithCache<Product>(
  { language, sources }: LoadedProgram,
  settings: unknown,
  build: (program: CheckedProgram) => Promise<Product>,
): Promise<Built<Product>> {
  const key = digest(JSON.stringify([buildId(), language.name, sources, settings]));
  const cached = readEntry<Product>(key);
  if (cached) return cached;

  const frontend = await language.loadFrontend();
  const analysis = frontend.analyze(sources, diskHost);
  const { program, diagnostics, imported = [] } = analysis;
  const dependencies = dependenciesOf(analysis);
  if (!program) return { diagnostics, dependencies };
  const files = imported.length > 0 ? [...sources, ...imported] : [];
  const entry = {
    product: await build(program),
    diagnostics,
    dependencies,
    imported: imported.map(stamp),
    absent: analysis.unreadable ?? [],
    places: files.map(({ name }) => [name, diskHost.identify(name)] as const),
  };
  await writeEntry(key, entry);
  return entry;
}

function stamp({ name, text }: SourceFile): [file: string, digest: string] {
  return [name, digest(text)];
}

function readEntry<Product>(key: string): Entry<Product> | undefined {
  try {
    const text = readFileSync(entryPath(key), "utf8");
    const payload = text.slice(DIGEST_LENGTH);
    if (!text.startsWith(digest(key + payload))) return undefined;
    const entry = JSON.parse(payload) as Entry<Product>;
    const isFresh =
      !entry.absent.some((file) => existsSync(file)) &&
      entry.places.every(([file, was]) => diskHost.identify(file) === was) &&
      entry.imported.every(([file, was]) => digest(diskHost.read(file).text) === was);
    return isFresh ? entry : undefined;
  } catch {
    return undefined;
  }
}

async function writeEntry(key: string, entry: Entry<unknown>): Promise<void> {
  const { writeAtomically } = await import("../files/atomic.js");
  try {
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    const payload = JSON.stringify(entry);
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
