// `phyllo/jest`: a transform that lets tests, and the code under test, import programs.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import otherProcess from "../other-process/call.cjs";
import type { CachedModule } from "./cached.js";
import { fallbackRuntime } from "./load.js";
import type { PluginOptions } from "../public-types.js";

export type { PluginOptions };

/** The parts of Jest's interface that matter here, so that these types need no Jest. */
type Step<Result> = (
  text: string,
  file: string,
  jest: { readonly supportsStaticESM?: boolean; readonly instrument?: boolean },
) => Result;

export interface Transformer {
  readonly getCacheKey: Step<string>;
  readonly process: Step<{ code: string }>;
}

const COMPILER = fileURLToPath(new URL("./cached.js", import.meta.url));

function createTransformer(options: PluginOptions = {}): Transformer {
  // For `require`, Jest cannot wait for a promise, so the compiler runs in another process.
  const compile: Step<CachedModule> = (_, file, { supportsStaticESM }) => {
    const moduleFormat = supportsStaticESM ? "esm" : "cjs";
    const runtime = options.runtime ?? fallbackRuntime(file);
    const settings = { ...options, moduleFormat, runtime };
    const reply = otherProcess.call(COMPILER, "cachedModule", [file, settings]);
    return otherProcess.resultOf(reply) as CachedModule;
  };
  return {
    // Only the compiler knows which files a program imports, so the key is made from its output.
    getCacheKey: (text, file, jest) =>
      createHash("sha256")
        .update(JSON.stringify([file, jest.instrument, compile(text, file, jest)]))
        .digest("hex"),
    process(text, file, jest) {
      const { code, messages } = compile(text, file, jest);
      if (code === undefined) throw Object.assign(new Error(messages), { stack: "" });
      if (messages !== "") console.warn(messages);
      return { code };
    },
  };
}

export default { createTransformer };
