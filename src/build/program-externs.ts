// The functions of a program in one language, as the externs of a program in another.
import { hasErrors } from "../diagnostics/diagnostic.js";
import { InputError, messageOf, RunError } from "../diagnostics/failure.js";
import { type LoadedProgram, loadProgram } from "./sources.js";
import type { CheckedProgram, ExternProvider } from "../language.js";
import { type Built, buildWithCache } from "./cache.js";
import { evaluateScript } from "./evaluate.js";

/** Checks that `provider` has the functions that `user` declares. */
export function matchExterns(
  user: CheckedProgram,
  provider: CheckedProgram,
  file: string,
): ExternProvider {
  if (!provider.provideExterns)
    throw new InputError(`${file} has no functions to serve as externs`);
  return provider.provideExterns(user.externs ?? []);
}

/** `userCode` is the bundle of `user`, which changes whenever its externs could. */
export async function loadProgramExterns(
  file: string,
  user: LoadedProgram,
  userCode: string,
): Promise<Built<object>> {
  const loaded = loadProgram({ file }, undefined);
  const build = async (provider: CheckedProgram): Promise<Built<string>> => {
    const { analyze } = await import("./compile.js");
    const { bundleProgram } = await import("./bundle.js");
    const matched = matchExterns((await analyze(user)).program!, provider, file);
    const { diagnostics } = matched;
    if (hasErrors(diagnostics)) return { diagnostics };
    return { product: (await bundleProgram(loaded, matched, { format: "cjs" })).code, diagnostics };
  };
  const built = await buildWithCache(loaded, { externsOf: [user.sources, userCode] }, build);
  const code = built.product?.product;
  const diagnostics = [...built.diagnostics, ...(built.product?.diagnostics ?? [])];
  return { product: code === undefined ? undefined : started(code, file), diagnostics };
}

function started(code: string, file: string): object {
  try {
    return (evaluateScript({ code, source: file }) as { externs: object }).externs;
  } catch (error) {
    throw new RunError(`${file} failed as it started: ${messageOf(error)}`, { cause: error });
  }
}
