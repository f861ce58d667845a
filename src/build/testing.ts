// `phyllo/testing`: snapshots of generated modules, for any test runner.
import { AssertionError } from "node:assert";
import { fileURLToPath } from "node:url";
import { compile, type CompileOptions, renderDiagnostic, type Source } from "../index.js";
import { compareGenerated, updateGenerated } from "./generated-files.js";
import { isSwitchedOn } from "./options.js";

export interface SnapshotOptions extends Omit<CompileOptions, "emit" | "sourcemap" | "outFile"> {
  /** TypeScript unless given. */
  readonly emit?: "ts" | "js" | "dts";
  /** Writes the snapshot instead of comparing. It defaults to `PHYLLO_UPDATE_SNAPSHOTS=1`. */
  readonly update?: boolean;
}

/** Rejects with a diff unless the file `snapshot` holds the module that the program compiles to. */
export async function assertSnapshot(
  input: Source | readonly Source[],
  snapshot: string | URL,
  options: SnapshotOptions = {},
): Promise<void> {
  const { update = isSwitchedOn("PHYLLO_UPDATE_SNAPSHOTS") } = options;
  const path = typeof snapshot === "string" ? snapshot : fileURLToPath(snapshot);
  const { code: text, diagnostics } = await compile(input, { ...options, outFile: path });
  if (text === undefined) {
    const message = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n");
    throw new AssertionError({ message });
  }
  if (update) return void updateGenerated([{ path, text }]);
  const difference = await compareGenerated({ path, text });
  if (!difference) return;
  const summary = `${path} is ${difference.state}; set PHYLLO_UPDATE_SNAPSHOTS=1 to write it`;
  throw new AssertionError({
    message: difference.state === "stale" ? `${summary}\n\n${difference.diff}` : summary,
  });
}
