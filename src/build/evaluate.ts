import { createRequire } from "node:module";
import { resolve } from "node:path";
import { compileFunction } from "node:vm";
import type { Script } from "../language.js";

/** Runs a CommonJS bundle as though it were the file `filename`, and returns its exports. */
export function evaluateBundle(code: string, filename: string): object {
  const module = { exports: {} };
  const run = compileFunction(code, ["module", "exports", "require"], { filename });
  run(module, module.exports, createRequire(resolve(filename)));
  return module.exports;
}

export function evaluateScript({ code, source }: Script): object {
  return evaluateBundle(code, `${source}.js`);
}
