// `phyllo/testing`: snapshots of generated modules, for any test runner.
import { AssertionError } from "node:assert";
import { fileURLToPath } from "node:url";
import { compile, type CompileOptions, renderDiagnostic, type Source } from "../index.js";
import { compareGenerated, updateGenerated } from "./generated-files.js";
import { isSwitchedOn } from "./options.js";

export interface GenerateOptions extends Omit<CompileOptions, "emit" | "sourcemap"> {
  /** TypeScript unless given. */
  readonly emit?: "ts" | "js" | "dts";
}

export interface SnapshotOptions extends Omit<GenerateOptions, "outFile"> {
  /** Writes the snapshot instead of comparing. It defaults to `PHYLLO_UPDATE_SNAPSHOTS=1`. */
  readonly update?: boolean;
}

/**
 * The module that a program compiles to, for a runner's own matcher such as `toMatchSnapshot`.
 * It rejects with the program's errors, if there are any.
 */
export async function generatedCode(
  input: Source | readonly Source[],
  options: GenerateOptions = {},
): Promise<string> {
  const { code, diagnostics } = await compile(input, options);
  if (code !== undefined) return code;
  const message = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n");
  throw new AssertionError({ message });
}

/** Rejects with a diff unless the file `snapshot` holds the module that the program compiles to. */
export async function assertSnapshot(
  input: Source | readonly Source[],
  snapshot: string | URL,
  options: SnapshotOptions = {},
): Promise<void> {
  const { update = isSwitchedOn("PHYLLO_UPDATE_SNAPSHOTS") } = options;
  const place = String(snapshot);
  const path = place.startsWith("file:") ? fileURLToPath(place) : place;
  const text = await generatedCode(input, { ...options, outFile: path });
  if (update) return void updateGenerated([{ path, text }]);
  const difference = await compareGenerated({ path, text });
  if (!difference) return;
  const summary = `${path} is ${difference.state}; set PHYLLO_UPDATE_SNAPSHOTS=1 to write it`;
  throw new AssertionError({
    message: difference.state === "stale" ? `${summary}\n\n${difference.diff}` : summary,
  });
}
